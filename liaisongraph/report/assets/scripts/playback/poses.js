// Interpolates sampled poses. A track is { values, bodies }: each body has a 3 × 4 pose for each value.

import { screw, shift } from "../scene/space.js";

const { Matrix4, Quaternion, Vector3 } = THREE;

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

/** The frame before a value, and the share of the way from it to the next. The values rise, or fall. */
export function frameOf(values, value) {
  const sense = Math.sign(values.at(-1) - values[0]);
  const last = values.findLastIndex((each) => sense * each <= sense * value);
  const frame = Math.max(0, Math.min(last, values.length - 2));
  return [frame, (value - values[frame]) / (values[frame + 1] - values[frame]) || 0];
}

/** Each body with its displacement at a value. */
export function posesAt({ values, bodies }, value) {
  const [frame, share] = frameOf(values, value);
  return bodies.map((body) => [
    body,
    between(toMatrix(body.poses[frame]), toMatrix(body.poses[frame + 1]), share),
  ]);
}
