// Plays the recorded frames of the driven mechanism.

import { content } from "../content.js";
import { screw, shift } from "../scene/space.js";
import { figure } from "../words.js";

const { Matrix4, Quaternion, Vector3 } = THREE;
const SECONDS = 6;

const toMatrix = (rows) => new Matrix4().set(...rows, 0, 0, 0, 1);

/** Part of the way along the screw motion from one pose to the next, so that a shaft stays on its axis. */
function between(from, to, share) {
  const step = to.clone().multiply(from.clone().invert());
  const slide = new Vector3().setFromMatrixPosition(step);
  const { x, y, z, w } = new Quaternion().setFromRotationMatrix(step);
  const axis = new Vector3(x, y, z).multiplyScalar(w < 0 ? -1 : 1);
  const half = Math.atan2(axis.length(), Math.abs(w));
  if (half < 1e-5) return shift(slide.multiplyScalar(share)).multiply(from);
  const across = slide.clone().projectOnPlane(axis.normalize());
  const point = axis.clone().cross(across).divideScalar(Math.tan(half)).add(across).divideScalar(2);
  return screw(point, axis, 2 * half * share, slide.sub(across).multiplyScalar(share)).multiply(from);
}

export function mechanismAnimation() {
  const { motion } = content;
  if (!motion)
    return { missing: "No driven motion is recorded. Add one with", command: "liaison motion DIR" };
  const { values, bodies, driver, unit, swings } = motion;
  if (values.length < 2) return { missing: `${driver} cannot be moved from where it is.` };
  return {
    seconds: SECONDS,
    repeats: true,
    swings,
    wholeAssembly: true,
    at(share) {
      const frame = Math.min(Math.floor(share * (values.length - 1)), values.length - 2);
      const onward = share * (values.length - 1) - frame;
      const moves = new Map();
      for (const { parts, poses } of bodies) {
        const move = between(toMatrix(poses[frame]), toMatrix(poses[frame + 1]), onward);
        for (const part of parts) moves.set(part, move);
      }
      const value = values[frame] + onward * (values[frame + 1] - values[frame]);
      return {
        moves,
        caption: `${driver} driven to ${figure(Number(value.toFixed(unit === "°" ? 0 : 1)))}${unit}`,
      };
    },
  };
}
