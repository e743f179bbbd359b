// The 3D view. It draws only when something has changed.

import { HIGHLIGHTS, largestBodies, PICKED_FACES } from "../colours.js";
import { content, hasShape, joints, liaisons, parts } from "../content.js";
import { html } from "../dom.js";
import { explodedOffsets } from "../playback/explosion.js";
import { clearSelection, isAdding, select } from "../selection.js";
import { state, update, watch } from "../state.js";
import { jointName, pairName } from "../words.js";
import { Bodies, LAYERS } from "./bodies.js";
import { CameraRig } from "./camera.js";
import { Dimension } from "./dimension.js";
import { faceAt } from "./faces.js";
import { looks } from "./looks.js";
import { MATERIALS } from "./materials.js";
import { unpackShape } from "./shapes.js";
import { boxOf, corners, modelSize, shift, sizeOf, solids } from "./space.js";
import { Symbols } from "./symbols.js";
import { Triad } from "./triad.js";

const CLICK_SLOP = 4; // pixels that a click may wander before it is a drag
const HOVER_DELAY = 150; // milliseconds
const CLOSE_UP = 0.45; // a selection below this share of the model gets a closer view, with some surroundings
const MOST_REACHED = 2000; // points that a moved mechanism has reached, and that stay in view
const STILL = new THREE.Matrix4();

function displacementOf(part, pose = state.pose) {
  const move = pose?.moves.get(part) ?? STILL;
  if (!state.explosion || !explodedOffsets()[part]) return move;
  return move.clone().multiply(shift(explodedOffsets()[part].clone().multiplyScalar(state.explosion)));
}

const cornersOf = (chosen, pose) =>
  chosen.flatMap((part) =>
    corners[part].map((corner) => corner.clone().applyMatrix4(displacementOf(part, pose))),
  );

/** The points that lie furthest left, right, up and down in the view. */
function outermost(points, rig) {
  const placed = points.map((point) => ({ point, at: rig.onScreen(point) }));
  const furthest = (axis, sense) =>
    placed.reduce((a, b) => (sense * (b.at[axis] - a.at[axis]) > 0 ? b : a)).point;
  return [furthest(0, -1), furthest(0, 1), furthest(1, -1), furthest(1, 1)];
}

function marks() {
  const picked = state.faces.map(({ part, face }, at) => ({
    colour: PICKED_FACES[at],
    faces: [[part, face]],
  }));
  const spot = { colour: HIGHLIGHTS.spot, faces: state.spot?.faces ?? [] };
  return picked.length ? picked : [spot, ...(state.selection?.entry?.marks ?? [])];
}

const NAMES = {
  part: (number) => parts[number].label,
  liaison: (number) => pairName(liaisons[number]),
  joint: (number) => jointName(joints[number]),
};

class Viewer {
  scene = new THREE.Scene();
  symbols = new Symbols();
  triad = new Triad();
  dimension = new Dimension();
  fitted = [solids];
  pixel = new THREE.WebGLRenderTarget(1, 1);

  /** `camera` is a saved one to start from, if any. */
  constructor(canvas, context, shapes, camera) {
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.autoClear = false;
    this.bodies = new Bodies(this.scene, shapes);
    this.rig = new CameraRig(canvas, () => this.redraw());
    if (camera) this.rig.restore(camera);
    this.isResumed = Boolean(camera);
    update({ cameraNow: () => this.rig.saved() });
    canvas.after(this.triad.element, this.dimension.element);
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.listenForPicks();
    watch(["spot", "faces"], () => this.bodies.mark(marks(), 0.6));
    watch(["measuring"], () => canvas.classList.toggle("measuring", state.measuring));
    watch(["selection", "spot", "symbols", "hidden"], () => this.symbols.rebuild());
    watch(["selection"], () => this.follow());
    watch(["explosion"], () => this.rig.moved || this.fit(solids));
    watch(["symbols", "symbolScale", "measuring"], () => this.redraw());
    watch(
      ["selection", "spot", "faces", "hidden", "colouring", "xray", "section", "explosion", "pose"],
      () => {
        this.stale = true;
        this.redraw();
      },
    );
  }

  resize() {
    const { clientWidth, clientHeight } = this.canvas;
    if (!clientWidth || !clientHeight) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.rig.resize();
    if (!this.rig.moved) this.fit(...this.fitted);
    if (!this.sized) {
      this.sized = true;
      this.follow();
      this.arrange();
      this.rig.camera.updateMatrixWorld();
      if (!this.isResumed && this.isEnclosed()) update({ xray: true });
    }
    this.draw();
  }

  /** Fills the view with the selection, or with everything that is shown. */
  fit(chosen = state.selection?.parts.size ? [...state.selection.parts] : this.shown(), margin = undefined) {
    this.fitted = [chosen, margin];
    this.reached = [];
    this.rig.fit(cornersOf(chosen), margin);
  }

  /** What is picked outside the view is brought into it, unless it can be seen already. */
  follow() {
    const chosen = [...(state.selection?.parts ?? [])];
    if (this.picking || !this.sized) return;
    if (!chosen.length && !this.rig.moved) this.fit(this.shown());
    if (!chosen.length || this.rig.showsWell(cornersOf(chosen))) return;
    const share = sizeOf(chosen) / modelSize;
    if (share > CLOSE_UP) this.fit(solids);
    else this.fit(chosen, Math.min(Math.max(1.8, CLOSE_UP / share), 4));
  }

  /** Makes room for all the instants of a playback, unless the reader has chosen a view. */
  fitPoses(poses) {
    const points = poses.flatMap((pose) =>
      cornersOf(
        solids.filter((part) => !pose.absent?.has(part)),
        pose,
      ),
    );
    if (!this.rig.moved) this.rig.fit(points);
  }

  /** Widens the view just enough for a pose, unless the reader has chosen a view. */
  keepInView(pose) {
    const moved = cornersOf([...pose.moves.keys()].filter(hasShape), pose);
    if (this.rig.moved || state.selection || !moved.length || this.rig.showsWell(moved, 0)) return;
    this.reached = [...(this.reached ?? []).slice(-MOST_REACHED), ...outermost(moved, this.rig)];
    this.rig.fit([...cornersOf(this.shown(), null), ...this.reached], 1.02);
  }

  shown() {
    return solids.filter((part) => !state.hidden.has(part));
  }

  look(view) {
    this.rig.look(view);
    this.fit(this.shown());
  }

  redraw() {
    this.pending ||= requestAnimationFrame(() => this.draw());
  }

  arrange() {
    if (this.stale) {
      this.bodies.show(looks(), displacementOf, state.section);
      this.stale = false;
    }
    this.bodies.simplify(this.rig.millimetresPerPixel);
  }

  draw() {
    const { renderer, rig } = this;
    cancelAnimationFrame(this.pending);
    this.pending = 0;
    this.arrange();
    this.symbols.place(rig, displacementOf);
    this.triad.turn(rig.camera);
    this.dimension.draw(rig, displacementOf);
    renderer.clear();
    renderer.render(this.scene, rig.camera);
    renderer.clearDepth();
    renderer.render(this.symbols.scene, rig.camera);
  }

  /** Draws the one pixel under the pointer with each part's number as its colour. */
  partAt(x, y, layer) {
    const { renderer, scene, canvas } = this;
    const camera = this.rig.camera.clone();
    camera.setViewOffset(canvas.clientWidth, canvas.clientHeight, x, y, 1, 1);
    camera.layers.set(layer);
    scene.overrideMaterial = MATERIALS.number;
    renderer.setRenderTarget(this.pixel);
    renderer.clear();
    renderer.render(scene, camera);
    const colour = new Uint8Array(4);
    renderer.readRenderTargetPixels(this.pixel, 0, 0, 1, 1, colour);
    renderer.setRenderTarget(null);
    scene.overrideMaterial = null;
    const number = (colour[0] << 16) | (colour[1] << 8) | colour[2];
    return number ? number - 1 : undefined;
  }

  /** Whether the largest body hides the next one, as a housing does its gears. */
  isEnclosed() {
    const [outer, inner] = largestBodies;
    if (!inner?.length || !boxOf(outer).containsBox(boxOf(inner.slice(0, 1)))) return false;
    const { min, max } = boxOf(inner.slice(0, 1));
    const probes = [0.35, 0.65].map((share) => this.rig.onScreen(min.clone().lerp(max, share)));
    return probes.every(([x, y]) => outer.includes(this.partAt(x, y, LAYERS.solid)));
  }

  /** The solid part at a point of the view or, failing that, the faded one. */
  partUnder({ offsetX: x, offsetY: y }) {
    return this.partAt(x, y, LAYERS.solid) ?? this.partAt(x, y, LAYERS.faded);
  }

  thingAt(event) {
    const symbol = isAdding(event) ? null : this.symbols.thingAt(this.rig, event.offsetX, event.offsetY);
    const part = symbol ? undefined : this.partUnder(event);
    return symbol ?? (part === undefined ? null : { kind: "part", number: part });
  }

  /** A third face starts a new pair, and a click beside the model clears both. */
  pickFace(event) {
    const { canvas, bodies, rig } = this;
    const part = this.partUnder(event);
    const place = [
      (2 * event.offsetX + 1) / canvas.clientWidth - 1,
      1 - (2 * event.offsetY + 1) / canvas.clientHeight,
    ];
    const pick =
      part !== undefined &&
      faceAt(part, bodies.shapes, bodies.matrixOf(part, displacementOf(part)), rig.camera, place);
    update({ faces: pick ? [...(state.faces.length === 1 ? state.faces : []), pick] : [] });
  }

  listenForPicks() {
    const { canvas } = this;
    let pressed;
    let resting;
    canvas.addEventListener("pointerdown", (event) => {
      pressed = event;
    });
    canvas.addEventListener("pointerup", (event) => {
      if (event.button || !pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_SLOP)
        return;
      if (state.measuring) return this.pickFace(event);
      const thing = this.thingAt(event);
      this.picking = true;
      if (thing) select(thing.kind, thing.number, isAdding(event));
      else if (!isAdding(event)) clearSelection();
      this.picking = false;
    });
    canvas.addEventListener("dblclick", () => this.fit());
    canvas.addEventListener("pointermove", ({ offsetX, offsetY, buttons }) => {
      clearTimeout(resting);
      if (buttons) return;
      resting = setTimeout(() => {
        const thing = this.thingAt({ offsetX, offsetY });
        canvas.title = thing ? NAMES[thing.kind](thing.number) : "";
      }, HOVER_DELAY);
    });
  }
}

/** The viewer, or null where the browser has no WebGL. */
export async function openViewer(viewport, camera) {
  const canvas = html("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": "3D view. Arrow keys turn it, with Shift they move it; plus and minus zoom.",
  });
  const context = canvas.getContext("webgl2", { alpha: true, antialias: true, stencil: true });
  if (!context) return null;
  const shapes = await Promise.all(content.shapes.map(unpackShape));
  viewport.prepend(canvas);
  return new Viewer(canvas, context, shapes, camera);
}
