// The section view: parts are clipped in the shader, and their cut faces are worked out and hatched here.

import { content } from "../content.js";
import { cut, cutFaceMaterials } from "./materials.js";
import { boxOf, modelCentre, solids } from "./space.js";

const { Plane, Vector3 } = THREE;
const BOX = boxOf(solids);

/** The plane in the scene's frame, its normal towards what is cut away. */
function planeOf({ axis, share }) {
  const { min, max } = BOX;
  // The nudge keeps the plane off the faces and seams that designers put in a model's middle.
  const at = min[axis] + (share + 1e-4) * (max[axis] - min[axis]) - modelCentre[axis];
  const side = axis === "y" && content.up !== "y" ? -1 : 1; // the half that is nearer in the opening view goes
  return new Plane(Object.assign(new Vector3(), { [axis]: side }), -side * at);
}

/** Where a plane crosses a mesh, as the ends of segments. */
function outlineOf({ position, index }, plane) {
  const point = (vertex) => new Vector3().fromBufferAttribute(position, vertex);
  const { x, y, z } = plane.normal;
  const heights = new Float64Array(position.count).map(
    (_, at) => x * position.getX(at) + y * position.getY(at) + z * position.getZ(at) + plane.constant,
  );
  const ends = [];
  for (let at = 0; at < index.count; at++) {
    const from = index.array[at];
    const to = index.array[at % 3 === 2 ? at - 2 : at + 1];
    if (heights[from] > 0 === heights[to] > 0) continue;
    ends.push(point(from).lerp(point(to), heights[from] / (heights[from] - heights[to])));
  }
  return ends;
}

/** Triangles from one point to every segment cover the inside an odd number of times; a stencil counts them. */
function cutFace(ends, colour, number) {
  const fan = new THREE.BufferGeometry().setFromPoints(
    ends.flatMap((end, at) => (at % 2 ? [end] : [ends[0], end])),
  );
  const { counting, hatching, outline } = cutFaceMaterials(colour, number % 2 ? 1 : -1);
  return [
    Object.assign(new THREE.Mesh(fan, counting), { renderOrder: 1 + 2 * number }),
    Object.assign(new THREE.Mesh(fan, hatching), { renderOrder: 2 + 2 * number }),
    new THREE.LineSegments(new THREE.BufferGeometry().setFromPoints(ends), outline),
  ];
}

export class Section extends THREE.Group {
  /** `copies` are the solid parts, each { surface, reach, matrix, colour }. */
  show(section, copies) {
    for (const child of this.children) child.geometry.dispose();
    this.clear();
    const plane = section && planeOf(section);
    cut.value.fromArray(plane ? [...plane.normal.toArray(), -plane.constant] : [0, 0, 0, 1]);
    if (!plane) return;
    copies.forEach(({ surface, reach, matrix, colour }, number) => {
      const local = plane.clone().applyMatrix4(matrix.clone().invert());
      if (Math.abs(local.constant) > reach) return;
      const ends = outlineOf(surface, local).map((end) => end.applyMatrix4(matrix));
      if (ends.length) this.add(...cutFace(ends, colour, number));
    });
  }
}
