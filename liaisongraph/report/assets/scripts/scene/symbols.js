// Puts each joint's symbol and axis in place. They keep their size on screen, and no part hides them.

import { HIGHLIGHTS } from "../colours.js";
import {
  byImportance,
  findings,
  hasShape,
  isAssumed,
  isMoving,
  joints,
  liaisons,
  links,
} from "../content.js";
import { isSelected } from "../selection.js";
import { state } from "../state.js";
import { glyph } from "./glyphs.js";
import { HALO, symbolMaterial } from "./materials.js";
import { centreOf, modelCentre, sizeOf, toVector } from "./space.js";

const RADIUS = 22; // pixels
const CROWD = 12; // more symbols than this are drawn smaller, and without axes
const MOST_SPOTS = 200;
const MOST_SYMBOLS = 400;
const Z = new THREE.Vector3(0, 0, 1);
const ON_AXIS = new Set(["revolute", "cylindrical", "screw"]);
const FITS = new Set(["press-fit", "snap-fit"]);
const INKS = {
  moving: symbolMaterial("#1d4fa3"),
  fixed: symbolMaterial("#5d6877"),
  assumed: symbolMaterial("#d98200"),
  spot: symbolMaterial(HIGHLIGHTS.spot),
};

/** The middle of what joins the parts, brought onto the joint's axis where it has one. */
function anchorOf(liaison, { joint, frame }) {
  if (frame && joint === "spherical") return toVector(frame.point);
  const [one, other] = liaison.meshes[0]?.gears ?? [];
  if (one?.frame && other?.frame && one.teeth && other.teeth) {
    return toVector(one.frame.point).lerp(toVector(other.frame.point), one.teeth / (one.teeth + other.teeth));
  }
  const frames = [...liaison.contacts, ...liaison.joinings].map((each) => each.frame).filter(Boolean);
  const middle = frames.length
    ? frames
        .reduce((sum, { point }) => sum.add(toVector(point)), new THREE.Vector3())
        .divideScalar(frames.length)
    : centreOf(liaison.parts.toSorted((a, b) => sizeOf([a]) - sizeOf([b])).slice(0, 1));
  if (!frame?.direction || !ON_AXIS.has(joint)) return middle;
  const point = toVector(frame.point);
  return middle.sub(point).projectOnVector(toVector(frame.direction)).add(point);
}

function liaisonSymbol(number) {
  const liaison = liaisons[number];
  const motion = isSelected("liaison", number) ? liaison : liaison.effective;
  const fit = motion.dof === 0 && liaison.joinings.find(({ method }) => FITS.has(method));
  return {
    thing: { kind: "liaison", number },
    parts: liaison.parts,
    carrier: liaison.parts[0],
    name: fit ? fit.method : motion.joint,
    point: anchorOf(liaison, motion),
    direction: (fit || liaison.meshes[0]?.gears[0] || motion).frame?.direction,
    ink: motion.dof ? INKS.moving : INKS.fixed,
  };
}

/** Where a joint's liaisons bear, brought onto its axis. */
function jointAnchor({ kind, frame, liaisons: own, parts: ends, transmission }) {
  const anchors = own.map((number) =>
    anchorOf(liaisons[number], { joint: kind, frame: transmission ? null : frame }),
  );
  if (anchors.length) return anchors.reduce((sum, anchor) => sum.add(anchor)).divideScalar(anchors.length);
  return frame ? toVector(frame.point) : centreOf(ends.slice(0, 1)).lerp(centreOf(ends.slice(-1)), 0.5);
}

function jointSymbol(number) {
  const joint = joints[number];
  return {
    thing: { kind: "joint", number },
    parts: joint.parts,
    carrier: links[joint.links[0]].parts[0],
    name: joint.kind,
    point: jointAnchor(joint),
    direction: (joint.frame ?? liaisons[joint.liaisons[0]]?.meshes[0]?.gears[0]?.frame)?.direction,
    ink: isAssumed(joint) ? INKS.assumed : INKS.moving,
  };
}

function wantedJoints() {
  const { selection, symbols, hidden } = state;
  const isShown = symbols === "mechanism" || (symbols !== "none" && selection?.kind === "joint");
  if (!isShown || ["liaison", "finding"].includes(selection?.kind)) return [];
  const candidates = selection ? [...selection.joints] : [...joints.keys()];
  return candidates.filter((number) =>
    joints[number].parts.some((part) => hasShape(part) && !hidden.has(part)),
  );
}

function wantedLiaisons() {
  const { selection, symbols } = state;
  if (selection?.kind === "finding" && findings[selection.number].places.length) return [];
  if (selection?.kind === "joint") return [];
  const isWanted = (number) =>
    isSelected("liaison", number) ||
    symbols === "all" ||
    (symbols === "moving" && isMoving(liaisons[number]));
  const isSeen = (end) => hasShape(end) && !state.hidden.has(end);
  const candidates = byImportance.filter((number) => !selection || selection.liaisons.has(number));
  return symbols === "none" ? [] : candidates.filter((n) => isWanted(n) && liaisons[n].parts.every(isSeen));
}

/** Parts that are drawn apart, or not yet placed, form no joint. */
function isAssembled({ thing, parts }) {
  if (state.explosion && !isSelected(thing.kind, thing.number)) return false;
  return !parts.some((end) => state.pose?.absent?.has(end));
}

function spotSymbols() {
  const { selection, spot } = state;
  const places = selection?.kind === "finding" ? findings[selection.number].places : [];
  const frames = spot?.frames ?? places.map((point) => ({ point }));
  return frames.slice(0, MOST_SPOTS).map(({ point, direction }) => ({
    carrier: [...selection.parts][0],
    name: "spot",
    point: toVector(point),
    direction,
    ink: INKS.spot,
  }));
}

export class Symbols {
  scene = new THREE.Scene();
  drawn = [];

  rebuild() {
    this.scene.clear();
    this.drawn = [
      ...wantedJoints().slice(0, MOST_SYMBOLS).map(jointSymbol),
      ...wantedLiaisons().slice(0, MOST_SYMBOLS).map(liaisonSymbol),
      ...spotSymbols(),
    ];
    for (const symbol of this.drawn) {
      symbol.mesh = new THREE.Mesh(glyph(symbol.name), symbol.ink).add(
        new THREE.Mesh(glyph(symbol.name), HALO),
      );
      if (symbol.direction && this.drawn.length <= CROWD) {
        symbol.mesh.add(new THREE.Mesh(glyph("axis"), symbol.ink));
      }
      this.scene.add(symbol.mesh);
    }
  }

  get radius() {
    const emphasis = ["liaison", "joint"].includes(state.selection?.kind) ? 1.35 : 1;
    return RADIUS * state.symbolScale * emphasis * (this.drawn.length > CROWD ? 0.75 : 1);
  }

  /** Of symbols that would cover each other only the first is drawn; zooming in brings out the rest. */
  thinOut(rig) {
    const taken = [];
    for (const symbol of this.drawn.filter((each) => each.mesh.visible && each.thing)) {
      const [x, y] = rig.onScreen(symbol.mesh.position.clone().add(modelCentre));
      symbol.mesh.visible = taken.every(([left, top]) => Math.hypot(left - x, top - y) > 1.4 * this.radius);
      if (symbol.mesh.visible) taken.push([x, y]);
    }
  }

  place(rig, displacementOf) {
    for (const symbol of this.drawn) {
      const { mesh, carrier, point, direction, name, thing } = symbol;
      const displacement = displacementOf(carrier);
      mesh.position.copy(point).applyMatrix4(displacement).sub(modelCentre);
      if (direction)
        mesh.quaternion.setFromUnitVectors(Z, toVector(direction).transformDirection(displacement));
      else if (name === "spot") mesh.quaternion.copy(rig.camera.quaternion);
      mesh.scale.setScalar(this.radius * rig.millimetresPerPixel);
      mesh.visible = !state.measuring && (!thing || isAssembled(symbol));
    }
    this.thinOut(rig);
  }

  /** The liaison or the joint whose symbol is at a point of the view, as { kind, number }. */
  thingAt(rig, x, y) {
    const distance = ({ mesh }) => {
      const [left, top] = rig.onScreen(mesh.position.clone().add(modelCentre));
      return Math.hypot(left - x, top - y);
    };
    const near = this.drawn.filter((each) => each.mesh.visible && distance(each) < 0.8 * this.radius);
    return near.filter((each) => each.thing).sort((a, b) => distance(a) - distance(b))[0]?.thing;
  }
}
