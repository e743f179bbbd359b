// The picked faces: their sizes, and the distance and angle between two of them.

import { PICKED_FACES } from "../colours.js";
import { parts } from "../content.js";
import { button, fill, html, swatch } from "../dom.js";
import { faceActions } from "../editing/face-actions.js";
import { correctSection } from "../editing/forms.js";
import { measure, sizesOf } from "../measuring.js";
import { state, update, watch } from "../state.js";
import { capital, direction, exact, faceWords, vector } from "../words.js";
import { facts, grow, small, title } from "./pieces.js";

const STILL = new THREE.Matrix4();
const length = (value) => value !== undefined && `${exact(value)} mm`;

// It follows a motion by itself, so that an open form below it is left alone.
const result = html("div", { id: "measurement" });

function showResult() {
  if (state.faces.length < 2) return;
  const found = measure(state.faces, (part) => state.pose?.moves.get(part) ?? STILL);
  const { angle, distance, gap, between, points } = found;
  const apart = points[1].clone().sub(points[0]);
  const headline = angle ? `Angle ${exact(angle)}°` : `Distance ${length(distance)}`;
  const how = `${capital(between)}${angle === 0 ? ", parallel" : ""}${state.pose ? ", as moved" : ""}`;
  fill(
    result,
    html(
      "div",
      { class: "verdict" },
      html("div", null, html("strong", null, headline), html("p", null, how)),
    ),
    facts({
      Distance: angle ? length(distance) : null,
      "Between surfaces": length(gap),
      "Between points": [length(apart.length()), small(vector(apart.toArray()))],
    }),
  );
}

watch(["pose"], showResult);

function faceSection(pick, number) {
  const { part, face, surface, point } = pick;
  const axisName = { plane: "Normal", cylinder: "Axis", cone: "Axis", torus: "Axis" }[surface.kind];
  return html(
    "section",
    { "aria-label": `Face ${number + 1}` },
    html("h3", null, swatch(PICKED_FACES[number]), " ", faceWords(surface)),
    facts({
      Face: grow(`${face} of ${parts[part].label}`),
      ...Object.fromEntries(sizesOf(pick).map(([name, value, unit]) => [name, exact(value) + unit])),
      ...(axisName && { [axisName]: direction(surface.axis.toArray()) }),
      Picked: vector(point.toArray()),
    }),
  );
}

export function faceDetails() {
  const { faces } = state;
  showResult();
  const hint = ["Pick a face in the 3D view.", "Pick another face to measure a distance or an angle."];
  return [
    button("Done", () => update({ measuring: false, faces: [] }), { class: "corner" }),
    title("Faces", ["Measure", "One face", "Two faces"][faces.length]),
    faces.length === 2 ? result : html("p", { class: "muted" }, hint[faces.length]),
    faces.map(faceSection),
    faces.length > 0 && correctSection(faceActions(faces)),
  ];
}
