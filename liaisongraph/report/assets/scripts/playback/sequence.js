// Plays the assembly order: each step brings its parts in along its legs.

import { content, numbersOf, parts } from "../content.js";
import { screw, shift, toVector } from "../scene/space.js";
import { direction, listed } from "../words.js";

const SECONDS_EACH = 0.9;
const LONGEST = 90; // seconds
const MOVING_SHARE = 0.8; // of a step's time; then it rests

const eased = (share) => share * share * (3 - 2 * share);
const clamped = (share) => Math.max(0, Math.min(1, share));

/** Where a step's parts are, from their modelled place, when `share` of their way in is done. */
function approach({ legs }, share) {
  const matrix = new THREE.Matrix4();
  legs.forEach(({ point, direction: along, travel, angle }, number) => {
    const left = eased(clamped(share * legs.length - number)) - 1;
    const axis = toVector(along).normalize();
    matrix.multiply(
      travel === undefined
        ? screw(toVector(point), axis, (left * angle * Math.PI) / 180)
        : shift(axis.multiplyScalar(left * travel)),
    );
  });
  return matrix;
}

export function describeStep({ parts: placed, legs, tool, prepares }) {
  const way = legs.map(
    (leg) => `${leg.travel === undefined ? "rotated about" : "along"} ${direction(leg.direction)}`,
  );
  const notes = [way.join(", then "), tool && `with ${tool}`, prepares !== undefined && "in a sub-assembly"];
  return [listed(placed), ...notes].filter(Boolean).join(", ");
}

export function sequenceAnimation() {
  const { sequence } = content;
  if (!sequence)
    return { missing: "No assembly order is recorded. Add one with", command: "liaison sequence DIR" };
  const { steps, blockages } = sequence;
  if (!steps.length) return { missing: `No assembly order was found. ${blockages.join(" ")}` };
  const caveat = sequence.feasible ? "" : " Not every part has a clear way in.";
  return {
    seconds: Math.min(SECONDS_EACH * steps.length, LONGEST),
    steps: steps.length,
    wholeAssembly: true,
    at(share) {
      const now = Math.max(0, Math.ceil(share * steps.length - 1e-6) - 1);
      const done = clamped((share * steps.length - now) / MOVING_SHARE);
      const moves = new Map();
      // A sub-assembly is built where its own way in starts, so later steps move its parts too.
      steps.slice(now).forEach((step, ahead) => {
        const move = approach(step, ahead ? 0 : done);
        for (const part of step.parts)
          moves.set(part, move.clone().multiply(moves.get(part) ?? new THREE.Matrix4()));
      });
      const placed = new Set(steps.slice(0, now + 1).flatMap((step) => step.parts));
      return {
        moves,
        absent: new Set(share < 1 ? numbersOf(parts).filter((part) => !placed.has(part)) : []),
        arriving: new Set(share < 1 ? steps[now].parts : []),
        caption: `Step ${now + 1} of ${steps.length}: ${describeStep(steps[now])}.${caveat}`,
      };
    },
  };
}
