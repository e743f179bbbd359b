// The tabs below the 3D view. A tab's content is { element, tools, shown() }, made when it is first opened.

import { arrowKeys, button, byId, fill, html } from "../dom.js";

const KEY_STEP = 40; // pixels

function grip(dock) {
  const resize = (height) => {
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
  const fold = button("Hide", () => setFolded(!panel.hidden));
  const buttons = Object.keys(tabs).map((title) => button(title, () => open(title), { role: "tab" }));
  const list = html("div", { role: "tablist" }, buttons);

  function setFolded(folded) {
    panel.hidden = tools.hidden = dock.classList.toggle("folded", folded);
    fill(fold, folded ? "Show" : "Hide");
  }

  function open(title) {
    setFolded(false);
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
    grip(dock),
    html("div", { class: "toolbar" }, list, html("span", { class: "spacer" }), tools, fold),
    panel,
  );
  open(Object.keys(tabs)[0]);
}
