// The corrections that picked faces place: a joint or a joining there, a tolerance, a measurement.

import { content, neighboursOf, parts } from "../content.js";
import { measure, onAxis } from "../measuring.js";
import { boxOf, modelSize, solids } from "../scene/space.js";
import { state } from "../state.js";
import { capital, exact } from "../words.js";
import {
  hasAxis,
  joiningCorrection,
  jointCorrection,
  jointOptions,
  methodOptions,
  nameOf,
  withoutEmpty,
} from "./actions.js";

const NEAR = 0.05; // of the model's size: a part this close to the point may be the other one
const MOST_PARTNERS = 30;
const FASTENERS = ["rivet", "bolt", "pin"];
const TOLERANCES = {
  offset: ["Offset, mm", ["plane", "cone", "torus", "freeform"]],
  diameter: ["Diameter, mm", ["cylinder", "sphere"]],
  position: ["Position zone, Ø mm", ["cylinder", "cone", "sphere", "torus"]],
  tilt: ["Tilt, degrees", ["plane", "cylinder", "cone", "torus"]],
};

const numbers = (vector, decimals) => vector.toArray().map((value) => Number(value.toFixed(decimals)) + 0);
const faceOf = ({ part, face }) => ({ part: nameOf(part), face });

function axisText(axis) {
  const along = axis.toArray().findIndex((value) => Math.abs(value) > 1 - 1e-10);
  return along < 0 ? numbers(axis, 6) : "xyz"[along];
}

/** On a round face the place is on its axis, or at its centre; on any other it is the picked point. */
function placeOf({ surface, point }) {
  if (surface.kind === "sphere") return { at: numbers(surface.origin, 3) };
  if (surface.kind === "freeform") return { at: numbers(point, 3) };
  return {
    at: numbers(surface.kind === "plane" ? point : onAxis(surface, point), 3),
    axis: axisText(surface.axis),
  };
}

/** The second face's part, or else the parts near the point: custom ones that touch this part first. */
function partnerField([{ part, point }, second]) {
  const rank = (other) => [neighboursOf[part].includes(other), !parts[other].category].filter(Boolean).length;
  const near = solids
    .map((other) => ({ other, away: boxOf([other]).distanceToPoint(point) }))
    .filter(
      ({ other, away }) => other !== part && (away < NEAR * modelSize || neighboursOf[part].includes(other)),
    )
    .sort((a, b) => rank(b.other) - rank(a.other) || a.away - b.away);
  const partners = second && second.part !== part ? [second.part] : near.map(({ other }) => other);
  const options = partners.slice(0, MOST_PARTNERS).map((other) => [other, parts[other].label]);
  return options.length > 0 && { name: "other", label: "With", options };
}

function jointHere([pick], partner) {
  const { at, axis } = placeOf(pick);
  const own = axis ? [["own", pick.surface.kind === "plane" ? "The face’s normal" : "The face’s axis"]] : [];
  const axes = [...own, ...[..."xyz"].map((name) => [name, `Along ${name.toUpperCase()}`])];
  return {
    title: "Joint here",
    fields: [
      partner,
      {
        name: "joint",
        label: "Kind",
        options: jointOptions().filter(([key]) => key !== "none" && key !== "fixed"),
      },
      { name: "axis", label: "Axis", options: axes, shownIf: hasAxis },
    ],
    build: (values) =>
      jointCorrection([pick.part, Number(values.other)], values.joint, {
        at,
        axis: values.axis === "own" ? axis : values.axis,
      }),
  };
}

function joiningHere([pick], partner) {
  const { kind, convex, radius } = pick.surface;
  const isHole = kind === "cylinder" && !convex;
  const isFastener = ({ method }) => FASTENERS.includes(method);
  return {
    title: "Welded, riveted here",
    fields: [
      partner,
      { name: "method", label: "Method", options: methodOptions(), value: isHole ? "rivet" : "weld" },
      {
        name: "diameter",
        label: "Ø, mm",
        type: "number",
        min: 0,
        value: isHole ? Number((2 * radius).toFixed(3)) : null,
        shownIf: isFastener,
      },
    ],
    build(values) {
      const place = isFastener(values) ? placeOf(pick) : { at: numbers(pick.point, 3) };
      const diameter = Number(values.diameter) || null;
      return joiningCorrection([pick.part, Number(values.other)], {
        method: values.method,
        ...place,
        diameter,
      });
    },
  };
}

function tolerance([pick, second]) {
  const suited = Object.entries(TOLERANCES).filter(([, [, kinds]]) => kinds.includes(pick.surface.kind));
  const hasTwoEnds = ({ kind }) => kind === "offset" || kind === "diameter";
  const datum = second?.part === pick.part && second.face !== pick.face ? second.face : null;
  const datums = [
    ["", "The part"],
    ["second", `Face ${datum}`],
  ];
  return {
    title: "Tolerance",
    fields: [
      { name: "kind", label: "On", options: suited.map(([kind, [label]]) => [kind, label]) },
      {
        name: "upper",
        label: "Value",
        type: "number",
        required: true,
        placeholder: "±, or the upper deviation",
      },
      { name: "lower", label: "Lower", type: "number", placeholder: "if it is not ±", shownIf: hasTwoEnds },
      datum !== null && { name: "from", label: "From", options: datums, value: "second" },
    ],
    build({ kind, upper, lower, from }) {
      const band = lower ? [Number(lower), Number(upper)] : Math.abs(upper);
      const words = lower ? `${upper}/${lower}` : `${kind === "position" ? "Ø" : "±"}${band}`;
      return {
        section: "tolerances",
        entry: withoutEmpty({ ...faceOf(pick), [kind]: band, from: from && datum }),
        label: `Face ${pick.face} of ${parts[pick.part].label}: ${kind} ${words}`,
        subject: `tolerance ${pick.part} ${pick.face} ${kind}`,
      };
    },
  };
}

/** Keeps what is being measured for the variation study, under a name that is not taken. */
function measurement(picks) {
  const { angle, distance, gap } = measure(picks, () => new THREE.Matrix4());
  const values = Object.entries({ angle: angle || undefined, distance, gap }).filter(
    ([, value]) => value !== undefined,
  );
  const taken = [...content.measurements, ...state.corrections.map(({ name }) => name)];
  const names = Array.from({ length: taken.length + 1 }, (_, at) => `measurement ${at + 1}`);
  const options = values.map(([kind, value]) => [
    kind,
    `${capital(kind)}, ${exact(value)}${kind === "angle" ? "°" : " mm"}`,
  ]);
  return {
    title: "Measurement",
    fields: [
      { name: "name", label: "Name", required: true, value: names.find((name) => !taken.includes(name)) },
      { name: "kind", label: "Of", options },
      { name: "within", label: "Limits, ±", type: "number", min: 0, placeholder: "optional" },
    ],
    build: ({ name, kind, within }) => ({
      section: "measurements",
      name,
      entry: withoutEmpty({ [kind]: picks.map(faceOf), within: within && Number(within) }),
      label: `Measurement “${name}”`,
      subject: `measurement ${name}`,
    }),
  };
}

export function faceActions(picks) {
  const partner = partnerField(picks);
  const [one, other] = picks;
  const isMeasurable =
    other &&
    (one.part !== other.part || one.face !== other.face) &&
    picks.every(({ surface }) => surface.kind !== "freeform");
  return [
    partner && jointHere(picks, partner),
    partner && joiningHere(picks, partner),
    tolerance(picks),
    isMeasurable && measurement(picks),
  ];
}
