// The assembly relationship diagram of one part and its neighbours, or of one liaison.
// Parts are dashed circles, features solid outlines; the three kinds of relation are drawn as in the key.

import { shownColourOf } from "../colours.js";
import { liaisons, liaisonsOf, numbersOf, otherEnd, parts } from "../content.js";
import { svg } from "../dom.js";
import { isSelected, select } from "../selection.js";
import { state, watch } from "../state.js";
import { clipped, pairName } from "../words.js";
import { caption, INK, pickable, Sheet } from "./sheet.js";

const ROW = 32;
const RADIUS = 19;
const MOST_NEIGHBOURS = 200;
// Distances from the middle line, in pixels.
const [INNER, OUTER, PART] = [66, 276, 345];
const BODY = "body"; // the base feature, which holds all others
const NESTING = "#9a5b00";

const line = (d, attributes) => svg("path", { d, fill: "none", stroke: INK.line, ...attributes });

function arrow([x1, y1], [x2, y2]) {
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const head = { d: "M0 0l-7-3v6z", fill: INK.faint, transform: `translate(${x2} ${y2}) rotate(${angle})` };
  return [line(`M${x1} ${y1}L${x2} ${y2}`, { stroke: INK.faint }), svg("path", head)];
}

const square = (x, y) =>
  svg("rect", { x: x - 3, y: y - 3, width: 6, height: 6, fill: INK.paper, stroke: NESTING });
const dot = (cx, cy) => svg("circle", { cx, cy, r: 2.4, fill: NESTING });

/** One part's features, each below the one that holds it. `side` is -1 on the left and 1 on the right. */
class Column {
  constructor(part, chains, side) {
    Object.assign(this, { part, side, top: 0 });
    const root = { label: BODY, depth: 0, held: new Map() };
    this.featureOf = (chain) =>
      chain.reduceRight((holder, label) => {
        if (!holder.held.has(label))
          holder.held.set(label, { label, holder, depth: holder.depth + 1, held: new Map() });
        return holder.held.get(label);
      }, root);
    chains.forEach(this.featureOf);
    const flattened = (feature) => [feature, ...[...feature.held.values()].flatMap(flattened)];
    this.features = flattened(root);
    this.height = Math.max(2, this.features.length) * ROW;
  }

  y(feature) {
    return (
      this.top + this.height / 2 + (this.features.indexOf(feature) - (this.features.length - 1) / 2) * ROW
    );
  }

  /** Held features are indented, which leaves room for the lines to their holders. */
  outerEdge(feature) {
    return this.side * (OUTER - 19 * Math.min(feature.depth, 3));
  }

  drawFeature(feature) {
    const [edge, inner, y] = [this.outerEdge(feature), this.side * INNER, this.y(feature)];
    const width = Math.abs(edge - inner);
    return pickable(
      `${feature.label} of ${parts[this.part].label}`,
      () => select("part", this.part),
      svg("rect", {
        x: Math.min(edge, inner),
        y: y - 11,
        width,
        height: 22,
        rx: 11,
        fill: INK.paper,
        stroke: INK.text,
      }),
      caption((edge + inner) / 2, y + 3.7, clipped(feature.label, Math.floor(width / 5.5)), {
        "font-size": 10.5,
      }),
    );
  }

  drawNesting(feature) {
    const x = this.outerEdge(feature.holder) - this.side * 10;
    const [from, to] = [this.y(feature.holder) + 11, this.y(feature) - 5];
    const d = `M${x} ${from}V${to}H${this.outerEdge(feature) - this.side}`;
    return [line(d, { stroke: NESTING }), square(x, to - 6), dot(x, from)];
  }

  draw() {
    const [x, y] = [this.side * PART, this.top + this.height / 2];
    const belonging = this.features.map((feature) => {
      const start = [this.outerEdge(feature), this.y(feature) + 2];
      const share = RADIUS / Math.hypot(start[0] - x, start[1] - y);
      return arrow(start, [x + (start[0] - x) * share, y + (start[1] - y) * share]);
    });
    const ring = { cx: x, cy: y, r: RADIUS, fill: shownColourOf(this.part), "fill-opacity": 0.55 };
    const name = caption(x + this.side * (RADIUS + 7), y + 4, clipped(parts[this.part].label, 26), {
      "text-anchor": this.side < 0 ? "end" : "start",
      "font-weight": 600,
    });
    return [
      belonging,
      pickable(
        parts[this.part].label,
        () => select("part", this.part),
        svg("circle", { ...ring, stroke: INK.text, "stroke-dasharray": "3 2.5" }),
        name,
      ),
      this.features.map((feature) => this.drawFeature(feature)),
      this.features.slice(1).map((feature) => this.drawNesting(feature)),
    ];
  }
}

/** The part to put on the left and the liaisons to draw; failing a selection, the best connected part's. */
function subject() {
  const chosen = [...(state.selection?.liaisons ?? [])];
  const candidates = new Set(chosen.length ? chosen : numbersOf(liaisons));
  const within = (part) => liaisonsOf[part].filter((number) => candidates.has(number));
  const ends = [...new Set([...candidates].flatMap((number) => liaisons[number].parts))];
  const counts = new Map(ends.map((end) => [end, within(end).length]));
  const hub =
    ends.find((end) => isSelected("part", end)) ?? ends.sort((a, b) => counts.get(b) - counts.get(a))[0];
  return [hub, hub === undefined ? [] : within(hub).slice(0, MOST_NEIGHBOURS)];
}

function joinings(number, left, right) {
  const liaison = liaisons[number];
  const near = liaison.parts.indexOf(left.part);
  const links = new Map();
  for (const { features, label, count } of liaison.relations) {
    const ends = [left.y(left.featureOf(features[near])), right.y(right.featureOf(features[1 - near]))];
    const key = ends.join();
    links.set(key, [ends, [...(links.get(key)?.[1] ?? []), count > 1 ? `${count} × ${label}` : label]]);
  }
  const taken = [];
  return [...links.values()].map(([[from, to], labels]) => {
    const level = to + 12 * taken.filter((y) => y === to).length;
    taken.push(to);
    return pickable(
      `${pairName(liaison)}: ${labels.join(", ")}`,
      () => select("liaison", number),
      line(`M${-INNER} ${from}C-40 ${from} -60 ${to} -20 ${to}H${INNER}`, {
        stroke: INK.accent,
        "stroke-width": 1.6,
      }),
      caption(INNER - 6, level + (level > to ? 1 : -4), clipped(labels.join(", "), 24), {
        "text-anchor": "end",
        "font-size": 10.5,
        fill: INK.accent,
      }),
    );
  });
}

function diagram() {
  const [hub, numbers] = subject();
  if (hub === undefined) return caption(0, 0, "There are no liaisons to draw.", { fill: INK.line });
  const chainsOf = (number, part) =>
    liaisons[number].relations.map(({ features }) => features[liaisons[number].parts.indexOf(part)]);
  const left = new Column(
    hub,
    numbers.flatMap((number) => chainsOf(number, hub)),
    -1,
  );
  let bottom = 0;
  const rights = numbers.map((number) => {
    const other = otherEnd(liaisons[number].parts, hub);
    // In the order of their partners, so that few lines cross.
    const heights = chainsOf(number, hub).map((chain) => left.y(left.featureOf(chain)));
    const chains = [...chainsOf(number, other).entries()]
      .sort(([a], [b]) => heights[a] - heights[b])
      .map(([, chain]) => chain);
    const column = Object.assign(new Column(other, chains, 1), { top: bottom });
    bottom += column.height + ROW / 2;
    return column;
  });
  // A tall diagram opens at its top, where its subject must then be.
  left.top = Math.min(ROW / 2, (bottom - ROW / 2 - left.height) / 2);
  return [
    left.draw(),
    rights.map((column) => column.draw()),
    numbers.map((number, at) => joinings(number, left, rights[at])),
  ];
}

export function relationshipsTab() {
  const sheet = new Sheet("Relationship diagram", 0.8);
  sheet.explain([
    ["belongs to", arrow([0, 0], [24, 0])],
    ["inter-feature", [line("M0 0h24", { stroke: NESTING }), square(13, 0), dot(2, 0)]],
    ["assembly or joining", line("M0 0h24", { stroke: INK.accent, "stroke-width": 1.6 })],
  ]);
  sheet.shown = () => {
    if (!sheet.element.isConnected) return;
    const hadFocus = sheet.element.contains(document.activeElement);
    sheet.show(diagram());
    sheet.fit();
    if (hadFocus) sheet.element.querySelector("[role=button]")?.focus();
  };
  watch(["selection", "colouring"], sheet.shown);
  return sheet;
}
