// How far each part moves in the fully exploded view.

import { content, neighboursOf, parts } from "../content.js";
import { centreOf, corners, modelCentre, modelSize, solids, toVector } from "../scene/space.js";

const { Vector3 } = THREE;
const SPREAD = 1.4;
const GAP = 0.025 * modelSize;

const fromTheCentre = () => parts.map((_, part) => centreOf([part]).sub(modelCentre).multiplyScalar(SPREAD));

/** The box round some parts in a frame whose z axis is `out`. */
function boxAlong(out, chosen, offsets) {
  const turn = new THREE.Quaternion().setFromUnitVectors(out, new Vector3(0, 0, 1));
  const points = chosen.flatMap((part) => corners[part].map((corner) => corner.clone().add(offsets[part])));
  return new THREE.Box3().setFromPoints(points.map((point) => point.applyQuaternion(turn)));
}

/** Parts follow their seat sideways, and back out the way they came in until they are clear. */
function backOut(moving, out, placed, offsets) {
  const boxes = new Map(placed.map((part) => [part, boxAlong(out, [part], offsets)]));
  const seats = moving.flatMap((part) => neighboursOf[part]).filter((part) => boxes.has(part));
  const [seat] = seats.sort((a, b) => boxes.get(b).max.z - boxes.get(a).max.z);
  if (seat !== undefined)
    for (const part of moving) offsets[part].add(offsets[seat].clone().projectOnPlane(out));
  const way = boxAlong(out, moving, offsets);
  const bottom = way.min.z;
  way.expandByVector(new Vector3(-GAP / 20, -GAP / 20, Number.POSITIVE_INFINITY));
  const tops = [...boxes.values()].filter((box) => box.intersectsBox(way)).map((box) => box.max.z);
  for (const part of moving) offsets[part].addScaledVector(out, Math.max(bottom, ...tops) - bottom + GAP);
}

function fromTheSequence(steps) {
  const offsets = parts.map(() => new Vector3());
  const placedFor = new Map(); // the sub-assembly in which a part now lies
  for (const step of steps) {
    const slide = step.legs.findLast((leg) => leg.travel !== undefined);
    const isThere = (part) => placedFor.get(part) === step.prepares && !step.parts.includes(part);
    const out = slide && toVector(slide.direction).normalize().negate();
    if (out) backOut(step.parts, out, [...placedFor.keys()].filter(isThere), offsets);
    for (const part of step.parts) placedFor.set(part, step.prepares);
  }
  return offsets;
}

let offsets;

export function explodedOffsets() {
  const { sequence } = content;
  offsets ??= sequence?.feasible && solids.length ? fromTheSequence(sequence.steps) : fromTheCentre();
  return offsets;
}
