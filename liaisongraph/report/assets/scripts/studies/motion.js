// The motion study: a plot of each follower against the input. Dragging across a plot drives the model.

import { content } from "../content.js";
import { button, fill, html, notice, partName, svg } from "../dom.js";
import { drivenTo } from "../playback/mechanism.js";
import { frameOf } from "../playback/poses.js";
import { selectParts } from "../selection.js";
import { state, update, watch } from "../state.js";
import { counted, figure, quantity } from "../words.js";
import { missingStudy } from "./missing.js";
import { plotFrame, rangeOf } from "./plot.js";

const SIZE = [250, 140];
const MARGINS = [6, 14, 32, 42];
const MOST_PLOTS = 48;
const PROPORTIONAL = 1e-4; // of the stroke, by which a follower with a constant rate departs from its line

const { motion } = content;
const unitName = (unit) => (unit === "°" ? "degrees" : "mm");

/** The constant rate, where the follower has one; else its stroke. */
function summary({ values, unit }) {
  const input = motion.values;
  const [low, high] = rangeOf(values);
  const rate = (values.at(-1) - values[0]) / (input.at(-1) - input[0]);
  const isLinear = values.every(
    (value, at) => Math.abs(values[0] + rate * (input[at] - input[0]) - value) < PROPORTIONAL * (high - low),
  );
  if (!isLinear) return `${unit === "°" ? "angle" : "stroke"} ${figure(high - low)}${unit}`;
  if (unit === motion.unit) return `ratio ${figure(rate)}`;
  return unit === "°" ? `${figure(rate)}° for 1 mm` : `${figure(360 * rate)} mm for a turn`;
}

function plot(follower) {
  const { name, base, parts, values, unit } = follower;
  const range = rangeOf(motion.values);
  const { toX, toY, fromX, axes } = plotFrame(
    SIZE,
    MARGINS,
    { range, unit: motion.unit },
    { range: rangeOf(values, 0.06), unit },
  );
  const points = values.map((value, at) => `${toX(motion.values[at]).toFixed(1)},${toY(value).toFixed(1)}`);
  const cursor = svg("circle", { class: "cursor", r: 3.5 });
  const reading = html("output");
  const drive = ({ offsetX, buttons }) => {
    if (!buttons) return;
    const value = fromX((offsetX * SIZE[0]) / picture.clientWidth);
    update({ pose: drivenTo(Math.max(range[0], Math.min(range[1], value))) });
  };
  const picture = svg(
    "svg",
    {
      class: "plot draggable",
      viewBox: `0 0 ${SIZE.join(" ")}`,
      role: "img",
      "aria-label": `${name} against ${motion.name}`,
      onpointerdown: drive,
      onpointermove: drive,
    },
    axes,
    svg(
      "text",
      { x: SIZE[0] - MARGINS[1], y: SIZE[1] - 3, "text-anchor": "end" },
      `input, ${unitName(motion.unit)}`,
    ),
    motion.stops.map(({ at }) =>
      svg("path", { class: "limit", d: `M${toX(at)} ${MARGINS[0]}V${SIZE[1] - MARGINS[2]}` }),
    ),
    svg("polyline", { class: "curve", points: points.join(" ") }),
    cursor,
  );
  watch(["pose"], () => {
    const input = Math.max(range[0], Math.min(range[1], state.pose?.driven ?? 0));
    const [frame, share] = frameOf(motion.values, input);
    const value = values[frame] + share * (values[frame + 1] - values[frame]);
    cursor.setAttribute("transform", `translate(${toX(input)} ${toY(value)})`);
    fill(reading, quantity(value, unit));
  });
  return html(
    "figure",
    null,
    html(
      "figcaption",
      null,
      button([partName(name), reading], () => selectParts(parts), { class: "item" }),
      html("span", { class: "small", title: base }, `${summary(follower)}, on ${base}`),
    ),
    picture,
  );
}

export function motionTab() {
  if (!motion)
    return missingStudy("motion", "It drives a joint through its range, and plots each follower against it.");
  const { name, base, values, unit, followers, stops } = motion;
  if (values.length < 2) return { element: notice(`${name} cannot be moved from where it is.`) };
  const ends = [values[0], values.at(-1)].map((value) => quantity(value, unit)).join(" to ");
  const stopped = stops.map(({ at, cause }) => ` A ${cause} stops it at ${quantity(at, unit)}.`);
  const rest = followers.length - MOST_PLOTS;
  const element = html(
    "div",
    { class: "study" },
    html(
      "p",
      { class: "lead" },
      "Input: ",
      html("strong", null, name),
      ` on ${base}, ${ends}.`,
      stopped,
      !followers.length && " No other joint moves with it.",
    ),
    html("div", { class: "plots" }, followers.slice(0, MOST_PLOTS).map(plot)),
    rest > 0 && notice(`… and ${counted(rest, "more follower")}, which liaison motion lists.`),
  );
  return { element };
}
