// The liaison graph: a node for each custom part and a line for each liaison.

import { shownColourOf } from "../colours.js";
import { isMoving, liaisons, liaisonsOf, numbersOf, otherEnd, parts } from "../content.js";
import { svg } from "../dom.js";
import { jointPath } from "../icons.js";
import { isSelected, select } from "../selection.js";
import { state, watch } from "../state.js";
import { clipped, pairName } from "../words.js";
import { labelWidth, thinOut } from "./labels.js";
import { layOut, spread } from "./layout.js";
import { caption, INK, pickable, Sheet } from "./sheet.js";

// Pixels to an edge length. A tall graph is flattened, since labels and the panel are wider than high.
const ACROSS = 240;
const DOWN = { least: 56, most: 110 };
const PANEL_ASPECT = 3.6;
const NODE_HEIGHT = 40; // with its label
const FEW = 12;
const STROKES = {
  fixed: { "stroke-width": 3 },
  moving: { "stroke-width": 1.2 },
  virtual: { "stroke-dasharray": "7 4" },
  presumed: { "stroke-dasharray": "2 3" },
};

const labelOf = (part) => clipped(parts[part].label, 28);

function placesOf(custom) {
  const spots = layOut(
    custom,
    liaisons.map((liaison) => liaison.parts),
  );
  const [width, height] = [0, 1].map((axis) => Math.max(1, ...[...spots.values()].map((spot) => spot[axis])));
  const down = Math.min(DOWN.most, Math.max(DOWN.least, ((width + 1) * ACROSS) / PANEL_ASPECT / height));
  const boxes = [...spots].map(([part, [x, y]]) => ({
    part,
    x: x * ACROSS,
    y: y * down,
    width: labelWidth(labelOf(part)),
  }));
  spread(boxes, NODE_HEIGHT);
  return new Map(boxes.map(({ part, x, y }) => [part, [Math.round(x), Math.round(y)]]));
}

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

function edge(liaison, number, places) {
  const [[x1, y1], [x2, y2]] = liaison.parts.map((end) => places.get(end));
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

/** In a small graph a label goes on the side that its lines leave free; a crowded one has room only below. */
function isLabelledAbove(part, places) {
  const drops = liaisonsOf[part].map(
    (number) => places.get(otherEnd(liaisons[number].parts, part))[1] - places.get(part)[1],
  );
  return places.size <= FEW && drops.reduce((sum, drop) => sum + drop, 0) > 0;
}

function node(part, places) {
  const [x, y] = places.get(part);
  return pickable(
    parts[part].label,
    () => select("part", part),
    svg("circle", { cx: x, cy: y, r: 9, stroke: INK.text }),
    caption(x, y + (isLabelledAbove(part, places) ? -15 : 23), labelOf(part), { class: "label" }),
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
  edges.forEach((element, number) => {
    const chosen = selection?.liaisons.has(number);
    element.setAttribute("stroke", chosen ? INK.accent : INK.line);
    element.setAttribute("opacity", selection && !chosen ? 0.3 : 1);
    element.setAttribute("aria-pressed", isSelected("liaison", number));
  });
  for (const [part, element] of nodes) {
    const chosen = Boolean(selection?.parts.has(part));
    element.setAttribute("opacity", !selection || near.has(part) ? 1 : 0.55);
    element.setAttribute("font-weight", chosen ? 600 : 400);
    element.setAttribute("stroke-width", chosen ? 2.2 : 1);
    element.setAttribute("aria-pressed", chosen);
    element.querySelector("circle").setAttribute("fill", shownColourOf(part));
  }
}

/** The selected parts' labels first, then their neighbours', then those of the largest parts. */
function rankedLabels(nodes) {
  const near = concerned();
  const rank = (part) => Number(near.has(part)) + Number(Boolean(state.selection?.parts.has(part)));
  return [...nodes.keys()]
    .sort((a, b) => rank(b) - rank(a) || (parts[b].volume ?? 0) - (parts[a].volume ?? 0))
    .map((part) => {
      const element = nodes.get(part).querySelector("text");
      const [x, y] = ["x", "y"].map((axis) => Number(element.getAttribute(axis)));
      return { element, x, y, width: labelWidth(element.textContent) };
    });
}

export function liaisonGraphTab() {
  const ends = new Set(liaisons.flatMap((liaison) => liaison.parts));
  const custom = numbersOf(parts).filter((part) => !parts[part].category || ends.has(part));
  const places = placesOf(custom);
  const nodes = new Map(custom.map((part) => [part, node(part, places)]));
  const edges = liaisons.map((liaison, number) => edge(liaison, number, places));
  const sheet = new Sheet("Liaison graph");
  const backing = [...places.values()].map(([cx, cy]) => svg("circle", { cx, cy, r: 9, fill: INK.paper }));
  sheet.show(edges, backing, [...nodes.values()]);
  sheet.explain(key());
  sheet.magnifier = (scale) => thinOut(rankedLabels(nodes), scale);
  watch(["selection", "colouring"], () => highlight(nodes, edges));
  watch(["selection"], () => sheet.focusOn([...concerned()].map((part) => nodes.get(part)).filter(Boolean)));
  return sheet;
}
