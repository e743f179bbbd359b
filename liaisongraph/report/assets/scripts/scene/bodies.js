// The parts, drawn by instancing: a few draw calls for each distinct shape, however often it is placed.

import { groupBy, hasShape, parts } from "../content.js";
import { MATERIALS } from "./materials.js";
import { Section } from "./section.js";
import { modelCentre, placements, shift, solids, toVector } from "./space.js";

export const LAYERS = { shown: 0, solid: 1, faded: 2 };

// The scene is centred on the model in double precision, so parts far from the origin do not jitter.
const CENTRING = shift(modelCentre.clone().negate());

// A model of many parts is drawn with less detail where it is seen from afar. Sizes are in pixels.
const MANY_PARTS = 3000;
const LEAST_WITH_EDGES = 16;
const LEAST_DRAWN = 4;
const MINOR_SHARE = 0.1; // of the model's volume: the most that may be left out, the smallest parts first

const channels = new Map();

function channelsOf(colour) {
  if (!channels.has(colour)) channels.set(colour, new THREE.Color(colour).toArray());
  return channels.get(colour);
}

/** Placements and colours for up to `capacity` copies of one shape, shared by its surface and its edges. */
class Batch {
  constructor(capacity) {
    const attribute = (size) => new THREE.InstancedBufferAttribute(new Float32Array(capacity * size), size);
    this.attributes = { tint: attribute(4), partNumber: attribute(1) };
    this.placement = new THREE.InstancedInterleavedBuffer(new Float32Array(capacity * 16), 16);
    for (const at of [0, 1, 2, 3]) {
      this.attributes[`column${at}`] = new THREE.InterleavedBufferAttribute(this.placement, 4, 4 * at);
    }
    this.group = new THREE.Group();
  }

  draw(Kind, { index, ...attributes }, material, renderOrder) {
    const geometry = new THREE.InstancedBufferGeometry().setIndex(index);
    Object.assign(geometry.attributes, attributes, this.attributes);
    const object = Object.assign(new Kind(geometry, material), { frustumCulled: false, renderOrder });
    this.group.add(object);
    return object;
  }

  set(copies) {
    const { placement } = this;
    const { tint, partNumber } = this.attributes;
    copies.forEach(({ part, matrix, colour, opacity }, at) => {
      matrix.toArray(placement.array, 16 * at);
      tint.setXYZW(at, ...channelsOf(colour), opacity);
      partNumber.setX(at, part);
    });
    for (const attribute of [placement, tint, partNumber]) attribute.needsUpdate = true;
    for (const object of this.group.children) object.geometry.instanceCount = copies.length;
    this.group.visible = copies.length > 0;
  }
}

/** The smallest kinds of part, without which the model still looks the same from afar. */
function minorKinds(kinds) {
  const volumeOf = (members) => members.reduce((sum, part) => sum + Math.abs(parts[part].volume ?? 0), 0);
  let allowed = MINOR_SHARE * volumeOf(solids);
  const minor = new Set();
  for (const kind of [...kinds].sort((a, b) => a.size - b.size)) {
    allowed -= volumeOf(kind.members);
    if (allowed > 0) minor.add(kind);
  }
  return minor;
}

export class Bodies {
  constructor(scene, shapes) {
    this.shapes = shapes;
    this.modelled = [];
    this.marks = new THREE.Group();
    this.section = new Section();
    scene.add(this.marks, this.section);
    this.kinds = [...groupBy(solids, (part) => parts[part].shape)].map(([number, members]) => {
      const { surface, sharpEdges, smoothEdges } = shapes[number];
      const [solid, faded] = [new Batch(members.length), new Batch(members.length)];
      solid.draw(THREE.Mesh, surface, MATERIALS.solid, 0).layers.enable(LAYERS.solid);
      solid.draw(THREE.LineSegments, smoothEdges, MATERIALS.smoothEdge, 1);
      solid.draw(THREE.LineSegments, sharpEdges, MATERIALS.sharpEdge, 1);
      faded.draw(THREE.Mesh, surface, MATERIALS.faded, 2).layers.enable(LAYERS.faded);
      faded.draw(THREE.LineSegments, sharpEdges, MATERIALS.fadedEdge, 3);
      scene.add(solid.group, faded.group);
      return { members, solid, faded, size: 2 * shapes[number].reach };
    });
    this.minor = minorKinds(this.kinds);
  }

  /** Leaves out the edges, and then the surfaces, of parts that are too small to be made out. */
  simplify(millimetresPerPixel) {
    for (const kind of solids.length > MANY_PARTS ? this.kinds : []) {
      const pixels = kind.size / millimetresPerPixel;
      for (const object of [...kind.solid.group.children, ...kind.faded.group.children]) {
        object.visible = object.isMesh
          ? pixels >= LEAST_DRAWN || !this.minor.has(kind)
          : pixels >= LEAST_WITH_EDGES;
      }
    }
  }

  matrixOf(part, displacement) {
    this.modelled[part] ??= placements[part]
      .clone()
      .multiply(shift(toVector(this.shapes[parts[part].shape].middle)));
    return CENTRING.clone().multiply(displacement).multiply(this.modelled[part]);
  }

  /** `lookOf(part)` is { colour, opacity }; a part of no opacity is not drawn. */
  show(lookOf, displacementOf, section) {
    const opaque = [];
    for (const { members, solid, faded } of this.kinds) {
      const copies = members.map((part) => ({
        part,
        matrix: this.matrixOf(part, displacementOf(part)),
        ...lookOf(part),
      }));
      solid.set(copies.filter(({ opacity }) => opacity === 1));
      faded.set(copies.filter(({ opacity }) => opacity > 0 && opacity < 1));
      for (const copy of copies) {
        if (section && copy.opacity === 1) opaque.push({ ...copy, ...this.shapes[parts[copy.part].shape] });
      }
    }
    this.section.show(section, opaque);
    for (const { batch, ...copy } of this.marked ?? []) {
      const opacity = lookOf(copy.part).opacity && copy.opacity;
      batch.set([{ ...copy, opacity, matrix: this.matrixOf(copy.part, displacementOf(copy.part)) }]);
    }
  }

  /** Tints faces which also show faintly through what is in front. A mark is { colour, faces }, each face [part, number]. */
  mark(marks, opacity) {
    for (const group of this.marks.children) group.children[0].geometry.dispose();
    this.marks.clear();
    const patches = marks.flatMap(({ colour, faces }) =>
      [...groupBy(faces, ([part]) => part)]
        .filter(([part]) => hasShape(part))
        .map((entry) => [colour, ...entry]),
    );
    this.marked = patches.map(([colour, part, own], order) => {
      const { surface, faceStarts } = this.shapes[parts[part].shape];
      const corners = [...new Set(own.map(([, face]) => face))].flatMap((face) => [
        ...surface.index.array.subarray(3 * faceStarts[face], 3 * faceStarts[face + 1]),
      ]);
      const picked = (source) =>
        new THREE.Float32BufferAttribute(
          corners.flatMap((at) => [source.getX(at), source.getY(at), source.getZ(at)]),
          3,
        );
      const patch = { index: null, position: picked(surface.position), normal: picked(surface.normal) };
      const batch = new Batch(1);
      for (const material of [MATERIALS.marked, MATERIALS.markedBehind])
        batch.draw(THREE.Mesh, patch, material, 4 + order);
      this.marks.add(batch.group);
      return { batch, part, colour, opacity };
    });
  }
}
