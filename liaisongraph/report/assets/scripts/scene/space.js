// Where the parts are as modelled, in the assembly's frame and in millimetres.

import { content, hasShape, numbersOf, parts } from "../content.js";

const { Box3, Matrix4, Vector3 } = THREE;

export const toVector = (values) => new Vector3().fromArray(values);
export const solids = numbersOf(parts).filter(hasShape);
export const placements = parts.map(
  ({ placement }) => placement && new Matrix4().set(...placement, 0, 0, 0, 1),
);

/** The eight corners of each part's own box, placed. */
export const corners = parts.map((row, part) => {
  if (!hasShape(part)) return [];
  const { low, high } = content.shapes[row.shape];
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    toVector(low.map((value, axis) => (bits & (1 << axis) ? high[axis] : value))).applyMatrix4(
      placements[part],
    ),
  );
});

export const boxOf = (chosen) => new Box3().setFromPoints(chosen.flatMap((part) => corners[part]));
export const centreOf = (chosen) => boxOf(chosen).getCenter(new Vector3());
export const sizeOf = (chosen) => boxOf(chosen).getSize(new Vector3()).length();

export const modelCentre = centreOf(solids);
export const modelSize = sizeOf(solids) || 1;

export const shift = (by) => new Matrix4().setPosition(by);

/** A turn by `angle` about the line through `point`, then a slide. */
export function screw(point, axis, angle, slide = new Vector3()) {
  return shift(point.clone().add(slide))
    .multiply(new Matrix4().makeRotationAxis(axis, angle))
    .multiply(shift(point.clone().negate()));
}
