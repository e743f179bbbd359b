// Plays the assembly order: each step brings its parts in along its legs.

import { content, numbersOf, parts } from "../content.js";
import { screw, shift, toVector } from "../scene/space.js";
import { direction, listed } from "../words.js";

const SECONDS_EACH = 0.9;
const LONGEST = 90; // seconds
const MOVING_SHARE = 0.8; // of a step's time; then it rests

const eased = (share) => share * share * (3 - 2 * share);
const clamped = (share) => Math.max(0, Math.min(1, share));

/** The displacement by a share of one leg. */
function along({ point, direction: way, travel, angle }, share) {
  const axis = toVector(way).normalize();
  return travel === undefined
    ? screw(toVector(point), axis, (share * angle * Math.PI) / 180)
    : shift(axis.multiplyScalar(share * travel));
}

/** Where a step's parts are, from their modelled place, when `share` of their way in is done. */
function approach({ legs, aside }, share) {
  const matrix = new THREE.Matrix4();
  const done = aside ? clamped(3 * share - 1) : share; // between moving parts aside and moving them back
  legs.forEach((leg, number) => {
    matrix.multiply(along(leg, eased(clamped(done * legs.length - number)) - 1));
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
      const { aside } = steps[now];
      for (const part of aside?.parts ?? [])
        moves.set(part, along(aside.leg, eased(clamped(3 * Math.min(done, 1 - done)))));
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
