// The kinematic diagram: a numbered node for each link, and a line with a symbol for each joint or transmission.

import { linkColourOf } from "../colours.js";
import { isAssumed, joints, linkOf, links, numbersOf } from "../content.js";
import { svg } from "../dom.js";
import { jointPath } from "../icons.js";
import { isAdding, isSelected, select } from "../selection.js";
import { state } from "../state.js";
import { clipped, figure, jointName, jointWords } from "../words.js";
import { Network } from "./network.js";
import { caption, INK, pickable } from "./sheet.js";

const RADIUS = 14;
const BOW = 34; // pixels by which a second joint of two links stands aside
const ASSUMED = "#b26a00";
const STROKES = {
  joint: { "stroke-width": 2 },
  transmission: { "stroke-width": 1.4, "stroke-dasharray": "10 3 2 3" },
  assumed: { "stroke-width": 2, "stroke-dasharray": "5 4" },
};

const labelOf = (link) => clipped(links[link].name, 20);

/** The hatched line that marks the frame in a kinematic diagram. */
function groundMark(x, y, width = 36) {
  const ticks = Array.from({ length: width / 6 }, (_, at) => `M${x - width / 2 + 6 * (at + 1)} ${y}l-5 6`);
  return svg("path", {
    d: `M${x - width / 2} ${y}h${width}${ticks.join("")}`,
    fill: "none",
    stroke: INK.text,
    "stroke-width": 1.1,
  });
}

function drawEdge(number, [x1, y1], [x2, y2], earlier) {
  const joint = joints[number];
  const aside = (Math.ceil(earlier / 2) * (earlier % 2 ? BOW : -BOW)) / Math.hypot(x2 - x1, y2 - y1);
  const [x, y] = [(x1 + x2) / 2 - aside * (y2 - y1), (y1 + y2) / 2 + aside * (x2 - x1)];
  const d = `M${x1} ${y1}Q${2 * x - (x1 + x2) / 2} ${2 * y - (y1 + y2) / 2} ${x2} ${y2}`;
  const stroke = STROKES[joint.transmission ? "transmission" : isAssumed(joint) ? "assumed" : "joint"];
  const outline = {
    fill: "none",
    "stroke-width": 1.3,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const ratio = joint.ratio && Math.max(Math.abs(joint.ratio), 1 / Math.abs(joint.ratio));
  return pickable(
    `${jointName(joint)}: ${jointWords(joint)}, ${joint.basis}`,
    () => select("joint", number),
    svg("path", { d, fill: "none", stroke: INK.paper, "stroke-opacity": 0, "stroke-width": 14 }),
    svg("path", { d, fill: "none", ...stroke }),
    svg("rect", {
      x: x - 12,
      y: y - 12,
      width: 24,
      height: 24,
      rx: 6,
      "stroke-width": 1.2,
      fill: isAssumed(joint) ? "#fff6e3" : INK.paper,
    }),
    svg("path", { d: jointPath(joint.kind), transform: `translate(${x - 8} ${y - 8})`, ...outline }),
    ratio
      ? caption(x + 17, y + 4, `${figure(ratio)} : 1`, { "text-anchor": "start", "font-size": 10.5 })
      : null,
  );
}

function drawNode(link, [x, y], isAbove) {
  const { name, ground } = links[link];
  return pickable(
    name,
    (event) => select("link", link, isAdding(event)),
    svg("circle", { cx: x, cy: y, r: RADIUS, fill: linkColourOf(link), stroke: INK.text }),
    svg("text", { x, y: y + 4, "text-anchor": "middle", "font-weight": 600 }, link + 1),
    ground && groundMark(x, y + RADIUS),
    caption(x, y + (isAbove || ground ? -RADIUS - 7 : RADIUS + 14), labelOf(link), { class: "label" }),
  );
}

function concerned() {
  const { kind, number, parts: chosen = [] } = state.selection ?? {};
  if (kind === "joint") return new Set(joints[number].links);
  return new Set(kind === "link" ? [number] : [...chosen].map((part) => linkOf[part]));
}

function highlight(nodes, edges) {
  const { selection } = state;
  const near = concerned();
  for (const [number, element] of edges) {
    const chosen = selection?.joints.has(number);
    const usual = isAssumed(joints[number]) ? ASSUMED : INK.line;
    element.setAttribute("stroke", isSelected("joint", number) ? INK.accent : usual);
    element.setAttribute("opacity", selection && !chosen ? 0.4 : 1);
    element.setAttribute("aria-pressed", isSelected("joint", number));
  }
  for (const [link, element] of nodes) {
    element.setAttribute("opacity", !selection || near.has(link) ? 1 : 0.5);
    element.setAttribute("stroke-width", near.has(link) ? 2.2 : 1);
    element.setAttribute("aria-pressed", near.has(link));
  }
}

export function kinematicTab() {
  const sample = (name) =>
    svg("line", { x2: 24, stroke: name === "assumed" ? ASSUMED : INK.line, ...STROKES[name] });
  return new Network({
    name: "Kinematic diagram",
    nodes: numbersOf(links),
    edges: joints.map((joint) => joint.links),
    labelOf,
    weightOf: (link) => links[link].volume,
    across: { least: 130, most: 220 },
    nodeHeight: 54,
    radius: RADIUS,
    drawNode,
    drawEdge,
    highlight,
    concerned,
    key: [...Object.keys(STROKES).map((name) => [name, sample(name)]), ["ground", groundMark(12, -2, 24)]],
  });
}
