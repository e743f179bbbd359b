// The frame of a small plot: axes with round ticks, and the scales from values to pixels.

import { svg } from "../dom.js";
import { exact } from "../words.js";

/** About `count` round values that lie in a range. Angles get steps that divide a turn. */
function ticksOf([low, high], count, isAngle) {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const steps =
    isAngle && rough > 10 && rough < 360 ? [15, 30, 45, 90, 180, 360] : [1, 2, 5, 10].map((n) => n * decade);
  const step = steps.find((each) => each >= rough);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, at) => (first + at) * step);
}

export function rangeOf(values, margin = 0) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low) * margin || (high > low ? 0 : 1e-3);
  return [low - room, high + room];
}

/** `x` and `y` are { range, unit }; a `y` with no unit gets no ticks. `margins` are [top, right, bottom, left]. */
export function plotFrame([width, height], [top, right, bottom, left], x, y) {
  const scale =
    ([low, high], from, to) =>
    (value) =>
      from + ((value - low) / (high - low)) * (to - from);
  const [toX, toY] = [scale(x.range, left, width - right), scale(y.range, height - bottom, top)];
  const ticks = (axis, pixels, spacing) =>
    axis.unit ? ticksOf(axis.range, Math.max(2, pixels / spacing), axis.unit === "°") : [];
  const axes = [
    ticks(x, width - left - right, 64).map((value) => [
      svg("path", { class: "grid", d: `M${toX(value)} ${top}V${height - bottom + 3}` }),
      svg("text", { x: toX(value), y: height - bottom + 15, "text-anchor": "middle" }, exact(value, 6)),
    ]),
    ticks(y, height - top - bottom, 36).map((value) => [
      svg("path", { class: "grid", d: `M${left - 3} ${toY(value)}H${width - right}` }),
      svg("text", { x: left - 6, y: toY(value) + 3.5, "text-anchor": "end" }, exact(value, 6)),
    ]),
    svg("path", { class: "axis", d: `M${left} ${height - bottom}H${width - right}` }),
  ];
  return { toX, toY, axes, fromX: scale([left, width - right], ...x.range) };
}
