// Plays the recorded frames of the motion study.

import { content } from "../content.js";
import { quantity } from "../words.js";
import { posesAt } from "./poses.js";

const SECONDS = 6;

/** The instant at which the study's drive has a value. */
export function drivenTo(value) {
  const { motion } = content;
  const moves = posesAt(motion, value).flatMap(([{ parts }, move]) => parts.map((part) => [part, move]));
  return {
    moves: new Map(moves),
    driven: value,
    caption: `${motion.name} driven to ${quantity(value, motion.unit)}`,
  };
}

export function mechanismAnimation() {
  const { motion } = content;
  if (!motion)
    return { missing: "No driven motion is recorded. Add one with", command: "liaison motion DIR" };
  const { values, name, swings } = motion;
  if (values.length < 2) return { missing: `${name} cannot be moved from where it is.` };
  return {
    seconds: SECONDS,
    repeats: true,
    swings,
    wholeAssembly: true,
    at: (share) => drivenTo(values[0] + share * (values.at(-1) - values[0])),
  };
}
