// The tabs below the 3D view. A tab's content is { element, tools, shown() }, made when it is first opened.

import { arrowKeys, button, byId, fill, html } from "../dom.js";
import { icon } from "../icons.js";
import { state, update } from "../state.js";

const KEY_STEP = 40; // pixels
const SIZES = ["folded", "", "enlarged"];

function grip(dock, moved) {
  const resize = (height) => {
    moved();
    dock.style.setProperty("--height", `${Math.max(90, height)}px`);
    element.setAttribute(
      "aria-valuenow",
      Math.round((100 * dock.offsetHeight) / dock.parentNode.offsetHeight),
    );
  };
  const element = html("div", {
    class: "grip",
    role: "separator",
    tabindex: 0,
    "aria-label": "Height of the diagrams",
    "aria-valuenow": 33,
    onpointerdown: ({ pointerId }) => element.setPointerCapture(pointerId),
    onpointermove({ pointerId, clientY }) {
      if (element.hasPointerCapture(pointerId)) resize(dock.getBoundingClientRect().bottom - clientY);
    },
    onkeydown({ key }) {
      const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[key];
      if (step) resize(dock.offsetHeight + step);
    },
  });
  return element;
}

/** `tabs` maps each title to the function that makes its content. */
export function showDock(tabs) {
  const dock = byId("dock");
  const made = new Map();
  const panel = html("div", { role: "tabpanel" });
  const tools = html("div", { class: "cluster" });
  const sizer = (title, step) =>
    button(icon("chevron"), () => setSize(SIZES[SIZES.indexOf(dock.className) + step] ?? dock.className), {
      title,
      "aria-label": title,
    });
  const sizers = html(
    "div",
    { class: "cluster sizing" },
    sizer("Enlarge the panel", 1),
    sizer("Shrink the panel", -1),
  );
  const buttons = Object.keys(tabs).map((title) => button(title, () => open(title), { role: "tab" }));
  const list = html("div", { role: "tablist" }, buttons);

  function setSize(size) {
    dock.className = size;
    panel.hidden = tools.hidden = size === "folded";
  }

  function open(title) {
    if (panel.hidden) setSize("");
    update({ tab: title });
    for (const tab of buttons) {
      tab.setAttribute("aria-selected", String(tab.textContent === title));
      tab.tabIndex = tab.textContent === title ? 0 : -1;
    }
    if (!made.has(title)) made.set(title, tabs[title]());
    fill(panel, made.get(title).element).setAttribute("aria-label", title);
    fill(tools, made.get(title).tools);
    made.get(title).shown?.();
  }

  arrowKeys(list, "[role=tab]", ["ArrowLeft", "ArrowRight"]);
  fill(
    dock,
    grip(dock, () => setSize("")),
    html("div", { class: "toolbar" }, list, html("span", { class: "spacer" }), tools, sizers),
    panel,
  );
  open(Object.hasOwn(tabs, state.tab) ? state.tab : Object.keys(tabs)[0]);
}
