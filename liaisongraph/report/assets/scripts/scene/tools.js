// The controls above the 3D view, and its legend.

import { legendEntries } from "../colours.js";
import { button, byId, fill, html, labelled, menu, partName, slider, swatch } from "../dom.js";
import { state, update, watch } from "../state.js";
import { VIEWS } from "./camera.js";

const LEGEND_ROWS = 7;
const COLOURINGS = [
  ["group", "Rigid group"],
  ["category", "Category"],
  ["finding", "Finding"],
];
const SYMBOLS = [
  ["moving", "Moving"],
  ["all", "All"],
  ["none", "None"],
];

function sectionTools() {
  const apply = () => {
    depth.hidden = !axis.value;
    update({ section: axis.value ? { axis: axis.value, share: Number(depth.value) } : null });
  };
  const axis = menu([["", "Off"], ...[..."xyz"].map((name) => [name, name.toUpperCase()])], () => {
    if (axis.value) update({ xray: false }); // glass has no cut face
    apply();
  });
  const depth = slider([0, 1, 0.5], apply, { "aria-label": "Position of the section", hidden: true });
  return html("div", { class: "cluster" }, labelled("Section", axis), depth);
}

function legend() {
  const list = html("ul", { id: "legend", "aria-label": "Legend" });
  watch(["colouring", "spot"], () => {
    const entries = legendEntries();
    const shown = entries.slice(0, entries.length > LEGEND_ROWS ? LEGEND_ROWS - 1 : undefined);
    fill(
      list,
      shown.map(({ name, colour }) => html("li", null, swatch(colour), partName(name))),
      shown.length < entries.length &&
        html("li", { class: "muted" }, `and ${entries.length - shown.length} more`),
    );
  });
  return list;
}

export function showViewTools(viewer) {
  const views = Object.entries(VIEWS).map(([view, [name]]) => [view, name]);
  const xray = html("input", { type: "checkbox", onchange: () => update({ xray: xray.checked }) });
  watch(["xray"], () => {
    xray.checked = state.xray;
  });
  const showAll = button("", () => update({ hidden: new Set() }));
  watch(["hidden"], () => {
    showAll.hidden = !state.hidden.size;
    fill(showAll, `Show ${state.hidden.size} hidden`);
  });
  fill(
    byId("view-tools"),
    labelled(
      "Colour",
      menu(COLOURINGS, (colouring) => update({ colouring })),
    ),
    html(
      "div",
      { class: "cluster" },
      labelled(
        "Joints",
        menu(SYMBOLS, (symbols) => update({ symbols })),
      ),
      slider([0.4, 3.4, 1], (symbolScale) => update({ symbolScale }), {
        "aria-label": "Size of the joint symbols",
        title: "Size of the joint symbols",
      }),
    ),
    sectionTools(),
    html("label", { title: "See through the largest rigid group (X)" }, xray, html("span", null, "X-ray")),
    html(
      "div",
      { class: "cluster spacer" },
      html("span", { class: "spacer" }),
      showAll,
      menu(views, (view) => viewer.look(view), { "aria-label": "View" }),
      button("Fit", () => viewer.fit(), { title: "Fit the selection, or everything (F)" }),
    ),
  );
  byId("viewport").append(legend());
}
