// Finds the face of a part that lies under the pointer.

import { parts } from "../content.js";
import { onSurface } from "../measuring.js";
import { cut } from "./materials.js";
import { placements, shift, toVector } from "./space.js";

const { Ray, Vector3 } = THREE;

/** The nearest triangle that a ray meets, and where, leaving out what `isCutAway`. */
function nearestHit({ position, index }, ray, isCutAway) {
  const [a, b, c, hit] = [0, 1, 2, 3].map(() => new Vector3());
  let nearest = null;
  for (let at = 0; at < index.count; at += 3) {
    a.fromBufferAttribute(position, index.array[at]);
    b.fromBufferAttribute(position, index.array[at + 1]);
    c.fromBufferAttribute(position, index.array[at + 2]);
    if (!ray.intersectTriangle(a, b, c, false, hit) || isCutAway(hit)) continue;
    const distance = hit.distanceTo(ray.origin);
    if (!nearest || distance < nearest.distance) nearest = { triangle: at / 3, point: hit.clone(), distance };
  }
  return nearest;
}

/** A pick, as `measuring.js` describes it, or null. `matrix` is where the part is drawn in the scene. */
export function faceAt(part, shapes, matrix, camera, [right, up]) {
  const shape = shapes[parts[part].shape];
  const ray = new Ray(new Vector3(right, up, -1).unproject(camera), camera.getWorldDirection(new Vector3()));
  const isCutAway = (point) => point.clone().applyMatrix4(matrix).dot(cut.value) > cut.value.w;
  const hit = nearestHit(shape.surface, ray.applyMatrix4(matrix.clone().invert()), isCutAway);
  if (!hit) return null;
  const face = shape.faceStarts.findLastIndex((start) => start <= hit.triangle);
  const modelled = placements[part].clone().multiply(shift(toVector(shape.middle)));
  const { origin, axis, ...sizes } = shape.surfaceOf(face);
  const surface = {
    ...sizes,
    origin: toVector(origin).applyMatrix4(modelled),
    axis: toVector(axis).transformDirection(modelled),
  };
  return { part, face, surface, point: onSurface(surface, hit.point.applyMatrix4(modelled)) };
}
