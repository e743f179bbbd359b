// Draws the picked points, and the measurement between them, over the 3D view.

import { fill, svg } from "../dom.js";
import { measure, sizesOf } from "../measuring.js";
import { state } from "../state.js";
import { exact } from "../words.js";

const text = ([x, y], words) => svg("text", { x, y: y - 9, "text-anchor": "middle" }, words);
const dot = ([cx, cy]) => svg("circle", { cx, cy, r: 3.5 });
const line = ([x1, y1], [x2, y2], className) => svg("line", { x1, y1, x2, y2, class: className });

function ofOne(pick, place) {
  const [[name, value, unit]] = sizesOf(pick);
  const words = { Diameter: `Ø${exact(value)}`, "Included angle": exact(value) + unit }[name];
  return [dot(place), words && text(place, words)];
}

function ofTwo({ angle, distance, ends, points }, onScreen) {
  const picked = points.map(onScreen);
  const [from, to] = angle ? picked : ends.map(onScreen);
  const nearer = (end) => picked.toSorted((a, b) => away(a, end) - away(b, end))[0];
  const away = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);
  return [
    !angle && [from, to].map((end) => line(nearer(end), end, "extension")),
    line(from, to, angle ? "extension" : null),
    [...picked, from, to].map(dot),
    text(
      [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2],
      angle ? `${exact(angle)}°` : `${exact(distance)} mm`,
    ),
  ];
}

export class Dimension {
  element = svg("svg", { id: "dimension", "aria-hidden": "true" });

  draw(rig, displacementOf) {
    const { faces, explosion } = state;
    const onScreen = (point) => rig.onScreen(point);
    const placeOf = ({ part, point }) => onScreen(point.clone().applyMatrix4(displacementOf(part)));
    if (faces.length === 2 && !explosion) fill(this.element, ofTwo(measure(faces, displacementOf), onScreen));
    else
      fill(
        this.element,
        faces.map((pick) => ofOne(pick, placeOf(pick))),
      );
  }
}
