// The bar at the top: totals, the search box and the help.

import { content, findings, liaisons, mechanism, parts } from "../content.js";
import { button, byId, fill, html } from "../dom.js";
import { icon, JOINT_PATHS } from "../icons.js";
import { update } from "../state.js";
import { capital, counted, figure } from "../words.js";
import { facts } from "./pieces.js";

const KEYS = {
  Tab: "Go to the next panel or control",
  "↑ ↓": "Pick in a list; rotate the 3D view",
  "← →": "Fold a branch; rotate the 3D view",
  "Shift + arrows": "Pan the 3D view",
  "+ −": "Zoom the 3D view or a diagram",
  "/": "Search",
  F: "Fit the selection, or everything",
  H: "Hide the selection, or show it again",
  X: "See through the largest body",
  M: "Pick faces, to measure or correct them",
  P: "Play or pause",
  Esc: "Stop playing and select nothing",
};
const POINTER = {
  Click: "Pick a part or a joint symbol",
  "Ctrl+click": "Add a part to those picked",
  Drag: "Rotate",
  "Right drag": "Pan",
  Wheel: "Zoom at the pointer",
  "Double click": "Fit",
};

function findingTotals() {
  const count = (severity) =>
    findings.filter((f) => f.severity === severity && f.waived === undefined).length;
  const nouns = { error: "error", warning: "warning", info: "note" };
  const totals = Object.entries(nouns).filter(([severity]) => count(severity));
  return totals.map(([severity, noun]) => counted(count(severity), noun)).join(", ") || "none";
}

function help() {
  const keys = Object.entries(KEYS).map(([key, use]) => [
    html("dt", null, html("kbd", null, key)),
    html("dd", null, use),
  ]);
  const joints = Object.keys(JOINT_PATHS).map((joint) => html("li", null, icon(joint), ` ${capital(joint)}`));
  const heading = (text) => html("h3", null, text);
  return [
    button("Close", () => byId("help").close(), { class: "corner" }),
    html("h2", null, "Using this report"),
    html(
      "p",
      null,
      "A link is the parts that move as one in use, and a joint connects two links. A liaison is all that relates two custom parts. Screws, keys and bearings belong to the liaisons that they make.",
    ),
    html(
      "div",
      { class: "columns" },
      html(
        "div",
        null,
        heading("Keys"),
        html("dl", { class: "facts" }, keys),
        heading("Pointer"),
        facts(POINTER),
      ),
      html("div", null, heading("Joints"), html("ul", { class: "plain" }, joints)),
    ),
    html(
      "p",
      { class: "muted" },
      `Lengths are in millimetres. Written by liaisongraph ${content.version}; drawn with three.js (MIT licence).`,
    ),
  ];
}

export function showMasthead() {
  const totals = {
    Findings: findingTotals(),
    Parts: figure(parts.length),
    ...(!mechanism && { Liaisons: figure(liaisons.length), Mobility: content.mobility }),
  };
  fill(byId("headline"), mechanism?.headline).title = mechanism?.headline ?? "";
  fill(
    byId("totals"),
    Object.entries(totals).map(([name, value]) =>
      html("div", null, html("dt", null, name), html("dd", null, value)),
    ),
  );
  fill(byId("help"), help());
  byId("show-help").addEventListener("click", () => byId("help").showModal());
  byId("search").addEventListener("input", ({ target }) => update({ search: target.value }));
  byId("search").addEventListener("keydown", ({ key }) => {
    const first = document.querySelector("#lists .row:not([aria-expanded])");
    if (key !== "Enter" || !first) return;
    first.focus();
    first.click();
  });
}
