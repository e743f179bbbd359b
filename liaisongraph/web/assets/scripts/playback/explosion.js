// How far each part moves in the fully exploded view.

import { content, neighboursOf, parts } from "../content.js";
import { centreOf, corners, modelCentre, modelSize, solids, toVector } from "../scene/space.js";

const { Vector3 } = THREE;
const SPREAD = 1.4;
const GAP = 0.025 * modelSize;

const fromTheCentre = () => parts.map((_, part) => centreOf([part]).sub(modelCentre).multiplyScalar(SPREAD));

/** Each part backs out the way it came in, until it is clear of the earlier parts that it touches. */
function againstTheOrder(steps) {
  const offsets = parts.map(() => new Vector3());
  const placedFor = new Map(); // the sub-assembly in which a part now lies
  const heights = (part, out) => corners[part].map((corner) => corner.dot(out) + offsets[part].dot(out));
  for (const step of steps) {
    const slide = step.legs.findLast((leg) => leg.travel !== undefined);
    const isSupport = (other) =>
      placedFor.has(other) && placedFor.get(other) === step.prepares && !step.parts.includes(other);
    const supports = step.parts.flatMap((part) => neighboursOf[part]).filter(isSupport);
    if (slide && supports.length) {
      const out = toVector(slide.direction).negate();
      const top = (part) => Math.max(...heights(part, out));
      const highest = supports.reduce((a, b) => (top(b) > top(a) ? b : a));
      const bottom = Math.min(...step.parts.flatMap((part) => heights(part, out)));
      const lift = Math.max(top(highest) - bottom, 0) + GAP;
      const offset = offsets[highest].clone().projectOnPlane(out).addScaledVector(out, lift);
      for (const part of step.parts) offsets[part].add(offset);
    }
    for (const part of step.parts) placedFor.set(part, step.prepares);
  }
  return offsets;
}

let offsets;

export function explodedOffsets() {
  const { sequence } = content;
  offsets ??= sequence?.feasible && solids.length ? againstTheOrder(sequence.steps) : fromTheCentre();
  return offsets;
}
