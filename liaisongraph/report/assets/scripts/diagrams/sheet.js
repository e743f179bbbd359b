// A drawing that can be moved, zoomed and saved. All its styling is in attributes, so the file stands alone.

import { content } from "../content.js";
import { arrowKeys, button, download, fill, svg } from "../dom.js";

export const INK = { text: "#1b2430", line: "#586474", faint: "#8b97a7", accent: "#1763c0", paper: "#fff" };

const FONT = {
  "font-family": "Inter, 'Segoe UI', Helvetica, Arial, sans-serif",
  "font-size": 11.5,
  fill: INK.text,
};
const MARGIN = 14;
const LARGEST_FIT = 1.15;
const LEGIBLE = 0.7;
const DRAG_SLOP = 4;

// XML has no way to hold these characters.
const printable = (text) => text.replace(/\p{Cc}|\p{Cs}|[\ufffe\uffff]/gu, "\ufffd");

/** Text on a pale outline, so that it stays legible over lines. */
export function caption(x, y, text, attributes) {
  const halo = { stroke: INK.paper, "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
  return svg("text", { x, y, "text-anchor": "middle", ...halo, ...attributes }, printable(text));
}

export function pickable(label, onclick, ...children) {
  return svg("g", { role: "button", tabindex: -1, onclick }, svg("title", null, printable(label)), children);
}

function around(elements) {
  const boxes = elements.map((element) => element.getBBox());
  const [x, y] = ["x", "y"].map((start) => Math.min(...boxes.map((box) => box[start])));
  const reach = (start, size) => Math.max(...boxes.map((box) => box[start] + box[size]));
  return { x, y, width: reach("x", "width") - x, height: reach("y", "height") - y };
}

export class Sheet {
  drawing = svg("g", FONT);
  key = svg("g", { ...FONT, "font-size": 10.5, "pointer-events": "none" });
  view = { x: 0, y: 0, scale: 1 };
  /** How much larger labels are drawn at a scale. */
  magnifier = () => 1;

  /** `smallest` is the scale below which fitting stops, to keep text legible. */
  constructor(name, smallest = 0) {
    Object.assign(this, { name, smallest });
    this.element = svg(
      "svg",
      { class: "diagram", role: "group", "aria-label": name },
      this.drawing,
      this.key,
    );
    this.tools = [button("Fit", () => this.fit(0, [])), button("Export SVG", () => this.save())];
    arrowKeys(this.element, "[role=button]");
    new ResizeObserver(() => this.fit()).observe(this.element);
    this.listen();
  }

  show(...children) {
    fill(this.drawing, children).querySelector("[role=button]")?.setAttribute("tabindex", 0);
  }

  /** `entries` are pairs of a name and a sample drawn about (12, 0). */
  explain(entries) {
    let x = 0;
    const items = entries.map(([name, sample]) => {
      const item = svg(
        "g",
        { transform: `translate(${x})` },
        sample,
        caption(30, 3.5, name, { "text-anchor": "start", fill: INK.line }),
      );
      x += 44 + 5.6 * name.length;
      return item;
    });
    this.keyWidth = x;
    fill(this.key, svg("rect", { x: -MARGIN, y: -11, width: "100%", height: 25, fill: INK.paper }), items);
  }

  /** Shows the whole drawing or, where that would be illegible, the elements given. */
  focusOn(elements) {
    this.focused = elements;
    if (this.element.matches(":hover")) this.move({ scale: this.view.scale });
    else this.fit();
  }

  fit(smallest = this.smallest, focused = this.focused ?? []) {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const room = [width - 2 * MARGIN, height - 3 * MARGIN];
    const scaleFor = (box) => Math.min(room[0] / box.width, Math.max(smallest, room[1] / box.height));
    const whole = this.measure();
    const box = focused.length && scaleFor(whole) < LEGIBLE ? around(focused) : whole;
    const scale = Math.min(box === whole ? LARGEST_FIT : 0.9, scaleFor(box));
    const top = Math.max(0, (room[1] - scale * box.height) / 2) + MARGIN * 0.7;
    this.move({ scale, x: width / 2 - scale * (box.x + box.width / 2), y: top - scale * box.y });
    this.key.setAttribute("transform", `translate(${MARGIN} ${height - 12})`);
  }

  /** The drawing's box with its labels at their own size. */
  measure() {
    this.element.style.removeProperty("--magnify");
    return this.drawing.getBBox();
  }

  move(view) {
    const { x, y, scale } = Object.assign(this.view, view);
    if (view.scale) this.element.style.setProperty("--magnify", this.magnifier(scale));
    this.drawing.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  zoom(factor, left, top) {
    const { x, y, scale } = this.view;
    this.move({ scale: scale * factor, x: left + (x - left) * factor, y: top + (y - top) * factor });
  }

  /** Brings a node or a line into the middle if it is out of sight. */
  reveal(node) {
    const [inner, outer] = [node, this.element].map((each) => each.getBoundingClientRect());
    if (
      inner.left >= outer.left &&
      inner.right <= outer.right &&
      inner.top >= outer.top &&
      inner.bottom <= outer.bottom
    )
      return;
    const gap = (start, size) => outer[start] + outer[size] / 2 - inner[start] - inner[size] / 2;
    this.move({ x: this.view.x + gap("left", "width"), y: this.view.y + gap("top", "height") });
  }

  listen() {
    const { element } = this;
    let pressed;
    element.addEventListener("pointerdown", ({ x, y }) => {
      pressed = { left: x, top: y, ...this.view };
    });
    element.addEventListener("pointermove", ({ x, y, buttons, pointerId }) => {
      if (!buttons || !pressed || Math.hypot(x - pressed.left, y - pressed.top) < DRAG_SLOP) return;
      element.setPointerCapture(pointerId); // which also keeps the drag from ending in a click on a node
      this.move({ x: pressed.x + x - pressed.left, y: pressed.y + y - pressed.top });
    });
    element.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const { left, top } = element.getBoundingClientRect();
        this.zoom(
          Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 600),
          event.x - left,
          event.y - top,
        );
      },
      { passive: false },
    );
    element.addEventListener("keydown", ({ key }) => {
      const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[key];
      if (factor) this.zoom(factor, element.clientWidth / 2, element.clientHeight / 2);
    });
    element.addEventListener("keyup", ({ target }) => this.reveal(target));
  }

  save() {
    const box = this.measure();
    this.move({ scale: this.view.scale });
    const width = Math.ceil(Math.max(box.width, this.keyWidth) + 2 * MARGIN);
    const height = Math.ceil(box.height + 4 * MARGIN);
    const [drawing, key] = [this.drawing.cloneNode(true), this.key.cloneNode(true)];
    drawing.setAttribute("transform", `translate(${MARGIN - box.x} ${MARGIN - box.y})`);
    key.setAttribute("transform", `translate(${MARGIN} ${height - MARGIN})`);
    const paper = svg("rect", { width, height, fill: INK.paper });
    const file = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, drawing, key);
    const text = new XMLSerializer().serializeToString(file);
    download(`${content.name} ${this.name.toLowerCase()}.svg`, new Blob([text], { type: "image/svg+xml" }));
  }
}
