// The liaison graph: a node for each custom part and a line for each liaison.

import { shownColourOf } from "../colours.js";
import { isMoving, liaisons, numbersOf, parts } from "../content.js";
import { svg } from "../dom.js";
import { jointPath } from "../icons.js";
import { isAdding, isSelected, select } from "../selection.js";
import { state } from "../state.js";
import { clipped, pairName } from "../words.js";
import { Network } from "./network.js";
import { caption, INK, pickable } from "./sheet.js";

const RADIUS = 9;
const STROKES = {
  fixed: { "stroke-width": 3 },
  moving: { "stroke-width": 1.2 },
  virtual: { "stroke-dasharray": "7 4" },
  presumed: { "stroke-dasharray": "2 3" },
};

const labelOf = (part) => clipped(parts[part].label, 28);

function badge(joint, x, y) {
  const outline = {
    fill: "none",
    "stroke-width": 1.4,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  return svg(
    "g",
    { transform: `translate(${x - 8} ${y - 8})` },
    svg("circle", { cx: 8, cy: 8, r: 11, fill: INK.paper, stroke: "none" }),
    svg("path", { d: jointPath(joint), ...outline }),
  );
}

function drawEdge(number, [x1, y1], [x2, y2]) {
  const liaison = liaisons[number];
  const stroke = {
    ...STROKES[isMoving(liaison) ? "moving" : "fixed"],
    ...(liaison.virtual && STROKES.virtual),
    ...(liaison.presumed && STROKES.presumed),
  };
  return pickable(
    `${pairName(liaison)}: ${liaison.effective.joint}${liaison.presumed ? ", presumed" : ""}`,
    () => select("liaison", number),
    svg("line", { x1, y1, x2, y2, stroke: INK.paper, "stroke-opacity": 0, "stroke-width": 12 }),
    svg("line", { x1, y1, x2, y2, ...stroke }),
    liaison.effective.dof !== 0 && badge(liaison.effective.joint, (x1 + x2) / 2, (y1 + y2) / 2),
  );
}

function drawNode(part, [x, y], isAbove) {
  return pickable(
    parts[part].label,
    (event) => select("part", part, isAdding(event)),
    svg("circle", { cx: x, cy: y, r: RADIUS, stroke: INK.text }),
    caption(x, y + (isAbove ? -15 : 23), labelOf(part), { class: "label" }),
  );
}

function key() {
  const sample = (stroke) => svg("line", { x2: 24, stroke: INK.line, "stroke-width": 1.2, ...stroke });
  return Object.entries(STROKES).map(([name, stroke]) => [name, sample(stroke)]);
}

function concerned() {
  const { parts: chosen = [], liaisons: related = [] } = state.selection ?? {};
  return new Set([...chosen, ...[...related].flatMap((number) => liaisons[number].parts)]);
}

function highlight(nodes, edges) {
  const { selection } = state;
  const near = concerned();
  for (const [number, element] of edges) {
    const chosen = selection?.liaisons.has(number);
    element.setAttribute("stroke", chosen ? INK.accent : INK.line);
    element.setAttribute("opacity", selection && !chosen ? 0.3 : 1);
    element.setAttribute("aria-pressed", isSelected("liaison", number));
  }
  for (const [part, element] of nodes) {
    const chosen = Boolean(selection?.parts.has(part));
    element.setAttribute("opacity", !selection || near.has(part) ? 1 : 0.55);
    element.setAttribute("font-weight", chosen ? 600 : 400);
    element.setAttribute("stroke-width", chosen ? 2.2 : 1);
    element.setAttribute("aria-pressed", chosen);
    element.querySelector("circle").setAttribute("fill", shownColourOf(part));
  }
}

export function liaisonGraphTab() {
  const ends = new Set(liaisons.flatMap((liaison) => liaison.parts));
  return new Network({
    name: "Liaison graph",
    nodes: numbersOf(parts).filter((part) => !parts[part].category || ends.has(part)),
    edges: liaisons.map((liaison) => liaison.parts),
    labelOf,
    weightOf: (part) => parts[part].volume ?? 0,
    across: { least: 240, most: 240 },
    nodeHeight: 40,
    radius: RADIUS,
    drawNode,
    drawEdge,
    highlight,
    concerned,
    key: key(),
  });
}
