// Plays what the selected liaison leaves free, one independent motion after another.

import { isMoving, liaisons, liaisonsOf, numbersOf, otherEnd, parts } from "../content.js";
import { screw, shift, sizeOf, toVector } from "../scene/space.js";
import { selectedLiaison } from "../selection.js";
import { direction, pairName } from "../words.js";

const SECONDS_EACH = 2.6;
const SWING = Math.PI / 5;
const STROKE = 0.18; // of the smaller part's size

function reachedFrom(start, passes) {
  const reached = new Set([start]);
  for (const part of reached) {
    for (const number of liaisonsOf[part]) {
      if (passes(liaisons[number])) reached.add(otherEnd(liaisons[number].parts, part));
    }
  }
  return [...reached];
}

/** What goes along with one end: all of its side or, where a loop joins the sides, what is fixed to it. */
function sideOf(liaison, end) {
  const other = otherEnd(liaison.parts, end);
  const tests = [(each) => each !== liaison, (each) => !isMoving(each), (each) => each.dof === 0];
  return tests.map((passes) => reachedFrom(end, passes)).find((side) => !side.includes(other)) ?? [end];
}

function withFasteners(side) {
  const carried = (part) =>
    parts[part].holds?.length && parts[part].holds.every((held) => side.includes(held));
  return [...side, ...numbersOf(parts).filter(carried)];
}

function displacement({ point, turn, slide }, amount, stroke) {
  if (!turn) return shift(toVector(slide).multiplyScalar(amount * stroke));
  const angle = amount * (slide.some(Boolean) ? 4 * SWING : SWING);
  return screw(toVector(point), toVector(turn).normalize(), angle, toVector(slide).multiplyScalar(angle));
}

function describe({ turn, slide }) {
  if (!turn) return `translation along ${direction(slide)}`;
  return `${slide.some(Boolean) ? "screw motion along" : "rotation about"} ${direction(turn)}`;
}

/** Two gears roll on each other, each about its own axis. */
function meshAnimation(liaison, gears) {
  const fastest = Math.max(...gears.map(({ turns }) => Math.abs(turns)));
  const sides = gears.map(({ part }) => withFasteners(reachedFrom(part, (each) => !isMoving(each))));
  return {
    seconds: 2 * SECONDS_EACH,
    repeats: true,
    at(share) {
      const moves = gears.flatMap(({ frame, turns }, side) => {
        const angle = (2 * SWING * Math.sin(2 * Math.PI * share) * turns) / fastest;
        const move = screw(toVector(frame.point), toVector(frame.direction).normalize(), angle);
        return sides[side].map((part) => [part, move]);
      });
      return { moves: new Map(moves), caption: `${pairName(liaison)}: the teeth tie the two rotations.` };
    },
  };
}

export function freedomAnimation() {
  const liaison = selectedLiaison();
  if (!liaison) return { missing: "Pick a liaison to see how it can move." };
  const { freedoms, dof, effective } = liaison;
  const gears = liaison.meshes[0]?.gears ?? [];
  if (gears.length === 2 && effective.dof && gears.every(({ turns, frame }) => turns && frame?.direction)) {
    return meshAnimation(liaison, gears);
  }
  if (!freedoms.length) {
    return { missing: `${pairName(liaison)} ${dof === 0 ? "is fixed" : "has no known axis to move about"}.` };
  }
  const [smallerSide] = liaison.parts
    .map((end) => sideOf(liaison, end))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  const moving = withFasteners(smallerSide);
  const stroke = STROKE * Math.min(...liaison.parts.map((end) => sizeOf([end])));
  const caveat = effective.dof < dof ? ` The other liaisons leave ${effective.dof || "none"}.` : "";
  return {
    seconds: SECONDS_EACH * freedoms.length,
    repeats: true,
    at(share) {
      const number = Math.min(Math.floor(share * freedoms.length), freedoms.length - 1);
      const move = displacement(freedoms[number], Math.sin(2 * Math.PI * share * freedoms.length), stroke);
      return {
        moves: new Map(moving.map((part) => [part, move])),
        caption: `Freedom ${number + 1} of ${freedoms.length}: ${describe(freedoms[number])}.${caveat}`,
      };
    },
  };
}
