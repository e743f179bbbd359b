// The controls above the 3D view, and its legend.

import { hasCadColours, legendEntries } from "../colours.js";
import { mechanism } from "../content.js";
import { button, byId, fill, html, labelled, menu, partName, slider, swatch } from "../dom.js";
import { state, update, watch } from "../state.js";
import { VIEWS } from "./camera.js";

const LEGEND_ROWS = 7;
const COLOURINGS = [
  mechanism && ["link", "Link"],
  ["group", "Rigid group"],
  ["category", "Category"],
  ["finding", "Finding"],
  hasCadColours && ["cad", "As in CAD"],
].filter(Boolean);
const SYMBOLS = [
  mechanism && ["mechanism", "Mechanism"],
  ["moving", "Moving liaisons"],
  ["all", "All liaisons"],
  ["none", "None"],
].filter(Boolean);

function stateMenu(options, key) {
  return Object.assign(
    menu(options, (value) => update({ [key]: value })),
    { value: state[key] },
  );
}

export const toggleMeasuring = () => update({ measuring: !state.measuring, faces: [] });

function measureButton() {
  const element = button("Measure", toggleMeasuring, { title: "Pick faces, to measure or correct them (M)" });
  watch(["measuring"], () => element.setAttribute("aria-pressed", String(state.measuring)));
  return element;
}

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
    labelled("Colour", stateMenu(COLOURINGS, "colouring")),
    html(
      "div",
      { class: "cluster" },
      labelled("Joints", stateMenu(SYMBOLS, "symbols")),
      slider([0.4, 3.4, 1], (symbolScale) => update({ symbolScale }), {
        "aria-label": "Size of the joint symbols",
        title: "Size of the joint symbols",
      }),
    ),
    sectionTools(),
    html("label", { title: "See through the largest body (X)" }, xray, html("span", null, "X-ray")),
    html("div", { class: "cluster spacer" }, html("span", { class: "spacer" }), showAll, measureButton()),
  );
  const view = menu(views, (name) => viewer.look(name), { "aria-label": "View" });
  view.value = viewer.rig.view;
  const fit = button("Fit", () => viewer.fit(), { title: "Fit the selection, or everything (F)" });
  byId("viewport").append(legend(), html("div", { id: "camera-tools", class: "cluster" }, view, fit));
}
