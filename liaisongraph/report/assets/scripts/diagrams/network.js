// A diagram of nodes and edges that follows the selection. Of a large graph it draws the selection's surroundings.

import { html, svg } from "../dom.js";
import { state, watch } from "../state.js";
import { figure } from "../words.js";
import { labelWidth, thinOut } from "./labels.js";
import { layOut, spread } from "./layout.js";
import { INK, Sheet } from "./sheet.js";

const MOST_NODES = 400;
const DOWN = { least: 62, most: 110 }; // pixels to an edge length; a tall graph is flattened to fit the panel
const PANEL_ASPECT = 3.6;
const FEW = 12;

/**
 * `graph` is { name, nodes, edges, labelOf, weightOf, across, nodeHeight, drawNode, drawEdge, highlight,
 * concerned, key }. Edges are pairs of nodes, and `across` is the range of an edge's length in pixels.
 */
export class Network extends Sheet {
  nodes = new Map();
  note = html("span", { class: "muted" });

  constructor(graph) {
    super(graph.name);
    this.graph = graph;
    this.neighbours = new Map(graph.nodes.map((node) => [node, []]));
    for (const [a, b] of graph.edges) {
      this.neighbours.get(a).push(b);
      this.neighbours.get(b).push(a);
    }
    this.tools.unshift(this.note);
    this.explain(graph.key);
    this.magnifier = (scale) => thinOut(this.rankedLabels(), scale);
    watch(["selection"], () => this.follow());
    watch(["colouring"], () => graph.highlight(this.nodes, this.edges));
  }

  follow() {
    const concerned = [...this.graph.concerned()].filter((node) => this.neighbours.has(node));
    if (!this.edges || (concerned.length && !this.nodes.has(concerned[0]))) this.draw(this.around(concerned));
    this.graph.highlight(this.nodes, this.edges);
    this.focusOn(concerned.map((node) => this.nodes.get(node)).filter(Boolean));
  }

  /** All nodes if they are few enough; else those nearest to the given ones, or to the heaviest. */
  around(seeds) {
    const { nodes, weightOf } = this.graph;
    if (nodes.length <= MOST_NODES) return nodes;
    const found = new Set();
    for (const seed of seeds.length ? seeds : nodes.toSorted((a, b) => weightOf(b) - weightOf(a))) {
      const reached = new Set([seed]);
      for (const node of reached) {
        if (found.add(node).size >= MOST_NODES) return [...found];
        for (const next of this.neighbours.get(node)) reached.add(next);
      }
    }
    return [...found];
  }

  draw(shown) {
    const { graph } = this;
    const among = new Set(shown);
    const edges = [...graph.edges.entries()].filter(([, ends]) => ends.every((end) => among.has(end)));
    const places = this.placesOf(
      shown,
      edges.map(([, ends]) => ends),
    );
    const taken = new Map();
    const drawEdge = ([number, ends]) => {
      const [a, b] = ends.toSorted();
      const earlier = taken.get(`${a} ${b}`) ?? 0; // edges between the same two nodes, which this one must avoid
      taken.set(`${a} ${b}`, earlier + 1);
      return [number, graph.drawEdge(number, places.get(a), places.get(b), earlier)];
    };
    this.edges = new Map(edges.map(drawEdge));
    this.nodes = new Map(
      shown.map((node) => [node, graph.drawNode(node, places.get(node), this.isLabelledAbove(node, places))]),
    );
    const backing = [...places.values()].map(([cx, cy]) =>
      svg("circle", { cx, cy, r: graph.radius, fill: INK.paper }),
    );
    this.show([...this.edges.values()], backing, [...this.nodes.values()]);
    this.note.textContent =
      shown.length < graph.nodes.length ? `${shown.length} of ${figure(graph.nodes.length)}` : "";
  }

  placesOf(shown, edges) {
    const { labelOf, across: range, nodeHeight } = this.graph;
    const spots = layOut(shown, edges);
    const [width, height] = [0, 1].map((axis) =>
      Math.max(1, ...[...spots.values()].map((spot) => spot[axis])),
    );
    const across = Math.max(range.least, Math.min(range.most, 660 / width));
    const down = Math.min(DOWN.most, Math.max(DOWN.least, ((width + 1) * across) / PANEL_ASPECT / height));
    const boxes = [...spots].map(([node, [x, y]]) => ({
      node,
      x: x * across,
      y: y * down,
      width: labelWidth(labelOf(node)),
    }));
    spread(boxes, nodeHeight);
    return new Map(boxes.map(({ node, x, y }) => [node, [Math.round(x), Math.round(y)]]));
  }

  /** In a small graph a label goes on the side that its lines leave free; a crowded one has room only below. */
  isLabelledAbove(node, places) {
    if (places.size > FEW) return false;
    const drops = this.neighbours.get(node).map((other) => places.get(other)[1] - places.get(node)[1]);
    return drops.reduce((sum, drop) => sum + drop, 0) > this.graph.radius;
  }

  /** The selection's labels first, then those of the heaviest nodes. */
  rankedLabels() {
    const { concerned, weightOf } = this.graph;
    const near = state.selection ? concerned() : new Set();
    return [...this.nodes.keys()]
      .sort((a, b) => near.has(b) - near.has(a) || weightOf(b) - weightOf(a))
      .map((node) => {
        const element = this.nodes.get(node).querySelector(".label");
        const [x, y] = ["x", "y"].map((axis) => Number(element.getAttribute(axis)));
        return { element, x, y, width: labelWidth(element.textContent) };
      });
  }
}
