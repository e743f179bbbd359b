// The 3D view. It draws only when something has changed.

import { HIGHLIGHTS, rigidGroups } from "../colours.js";
import { content, liaisons, parts } from "../content.js";
import { html } from "../dom.js";
import { explodedOffsets } from "../playback/explosion.js";
import { clearSelection, select } from "../selection.js";
import { state, update, watch } from "../state.js";
import { pairName } from "../words.js";
import { Bodies, LAYERS } from "./bodies.js";
import { CameraRig } from "./camera.js";
import { looks } from "./looks.js";
import { MATERIALS } from "./materials.js";
import { unpackShape } from "./shapes.js";
import { boxOf, corners, modelSize, shift, sizeOf, solids } from "./space.js";
import { Symbols } from "./symbols.js";
import { Triad } from "./triad.js";

const CLICK_SLOP = 4; // pixels that a click may wander before it is a drag
const HOVER_DELAY = 150; // milliseconds
const CLOSE_UP = 0.45; // a selection below this share of the model gets a closer view, with some surroundings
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

class Viewer {
  scene = new THREE.Scene();
  symbols = new Symbols();
  triad = new Triad();
  fitted = [solids];
  pixel = new THREE.WebGLRenderTarget(1, 1);

  constructor(canvas, context, shapes) {
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.autoClear = false;
    this.bodies = new Bodies(this.scene, shapes);
    this.rig = new CameraRig(canvas, () => this.redraw());
    canvas.after(this.triad.element);
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.listenForPicks();
    watch(["spot"], () => this.bodies.mark(state.spot?.faces ?? [], HIGHLIGHTS.spot, 0.6));
    watch(["selection", "spot", "symbols", "hidden"], () => this.symbols.rebuild());
    watch(["selection"], () => this.follow());
    watch(["explosion"], () => this.rig.moved || this.fit(solids));
    watch(["symbols", "symbolScale"], () => this.redraw());
    watch(["selection", "spot", "hidden", "colouring", "xray", "section", "explosion", "pose"], () => {
      this.stale = true;
      this.redraw();
    });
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
      this.draw();
      if (this.isEnclosed()) update({ xray: true });
    }
    this.draw();
  }

  /** Fills the view with the selection, or with everything that is shown. */
  fit(chosen = state.selection?.parts.size ? [...state.selection.parts] : this.shown(), margin = undefined) {
    this.fitted = [chosen, margin];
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

  draw() {
    const { renderer, rig } = this;
    cancelAnimationFrame(this.pending);
    this.pending = 0;
    if (this.stale) {
      this.bodies.show(looks(), displacementOf, state.section);
      this.stale = false;
    }
    this.symbols.place(rig, displacementOf);
    this.triad.turn(rig.camera);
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

  /** Whether the largest rigid group hides the next one, as a housing does its gears. */
  isEnclosed() {
    const [outer, inner] = rigidGroups.map(({ members }) => members);
    if (!inner || !boxOf(outer).containsBox(boxOf(inner.slice(0, 1)))) return false;
    const { min, max } = boxOf(inner.slice(0, 1));
    const probes = [0.35, 0.65].map((share) => this.rig.onScreen(min.clone().lerp(max, share)));
    return probes.every(([x, y]) => outer.includes(this.partAt(x, y, LAYERS.solid)));
  }

  thingAt({ offsetX: x, offsetY: y }) {
    const liaison = this.symbols.liaisonAt(this.rig, x, y);
    if (liaison !== undefined) {
      return { kind: "liaison", number: liaison, name: pairName(liaisons[liaison]) };
    }
    const part = this.partAt(x, y, LAYERS.solid) ?? this.partAt(x, y, LAYERS.faded);
    return part === undefined ? null : { kind: "part", number: part, name: parts[part].label };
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
      const thing = this.thingAt(event);
      this.picking = true;
      if (thing) select(thing.kind, thing.number);
      else clearSelection();
      this.picking = false;
    });
    canvas.addEventListener("dblclick", () => this.fit());
    canvas.addEventListener("pointermove", ({ offsetX, offsetY, buttons }) => {
      clearTimeout(resting);
      if (buttons) return;
      resting = setTimeout(() => {
        canvas.title = this.thingAt({ offsetX, offsetY })?.name ?? "";
      }, HOVER_DELAY);
    });
  }
}

/** The viewer, or null where the browser has no WebGL. */
export async function openViewer(viewport) {
  const canvas = html("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": "3D view. Arrow keys turn it, with Shift they move it; plus and minus zoom.",
  });
  const context = canvas.getContext("webgl2", { alpha: true, antialias: true, stencil: true });
  if (!context) return null;
  const shapes = await Promise.all(content.shapes.map(unpackShape));
  viewport.prepend(canvas);
  return new Viewer(canvas, context, shapes);
}
