// An orthographic camera, moved by mouse, touch or keys.

import { content } from "../content.js";
import { modelCentre, modelSize, toVector } from "./space.js";

const { Vector3 } = THREE;

const Z_UP = {
  iso: ["Iso, Z up", [0.8, -1.25, 0.95], [0, 0, 1]],
  front: ["From −Y", [0, -1, 0], [0, 0, 1]],
  side: ["From +X", [1, 0, 0], [0, 0, 1]],
  top: ["From +Z", [0, 0, 1], [0, 1, 0]],
};
const Y_UP = {
  iso: ["Iso, Y up", [0.8, 0.95, 1.25], [0, 1, 0]],
  front: ["From +Z", [0, 0, 1], [0, 1, 0]],
  side: ["From +X", [1, 0, 0], [0, 1, 0]],
  top: ["From +Y", [0, 1, 0], [0, 0, -1]],
};

/** For each view: its name, where the eye is, and what is up. The last is for a model whose up was misjudged. */
export const VIEWS = content.up === "y" ? { ...Y_UP, other: Z_UP.iso } : { ...Z_UP, other: Y_UP.iso };

const REACH = 20 * modelSize; // room for an exploded view
const MARGIN = 1.14;
const KEY_TURN = Math.PI / 24;
const KEY_ZOOM = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 };
const KEY_STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class CameraRig {
  constructor(canvas, changed) {
    Object.assign(this, { canvas, changed });
    this.camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0, 2 * REACH);
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.key(event));
    this.look("iso");
  }

  look(view) {
    const [, eye, up] = VIEWS[view];
    this.view = view;
    this.camera.up.fromArray(up);
    this.camera.position.copy(toVector(eye).setLength(REACH));
    this.controls?.dispose(); // they read which way is up only when they are made
    this.controls = new THREE.OrbitControls(this.camera, this.canvas);
    this.controls.mouseButtons.MIDDLE = THREE.MOUSE.PAN;
    this.controls.addEventListener("change", this.changed);
    this.controls.addEventListener("start", () => {
      this.moved = true;
    });
  }

  /** All that `restore` needs, as plain values. */
  saved() {
    const { camera, controls, view, moved } = this;
    return {
      view,
      moved,
      eye: camera.position.toArray(),
      target: controls.target.toArray(),
      zoom: camera.zoom,
    };
  }

  restore({ view, moved, eye, target, zoom }) {
    this.look(view);
    this.camera.position.fromArray(eye);
    this.controls.target.fromArray(target);
    this.camera.zoom = zoom;
    this.pan(new Vector3());
    this.moved = moved;
  }

  resize() {
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    Object.assign(this.camera, { left: -aspect, right: aspect }).updateProjectionMatrix();
  }

  get millimetresPerPixel() {
    return 2 / this.camera.zoom / this.canvas.clientHeight;
  }

  /** A point of the assembly in pixels from the canvas's top left corner. */
  onScreen(point, { clientWidth, clientHeight } = this.canvas) {
    const { x, y } = point.clone().sub(modelCentre).project(this.camera);
    return [((1 + x) * clientWidth) / 2, ((1 - y) * clientHeight) / 2];
  }

  /** Whether points are all in view, and spread over more than a share of it. */
  showsWell(points, share = 0.4) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const size = { clientWidth: width, clientHeight: height }; // asking the canvas for each point is slow
    const box = new THREE.Box2().setFromPoints(
      points.map((point) => new THREE.Vector2(...this.onScreen(point, size))),
    );
    const inView = box.min.x >= 0 && box.min.y >= 0 && box.max.x <= width && box.max.y <= height;
    return inView && box.min.distanceTo(box.max) > share * Math.min(width, height);
  }

  fit(points, margin = MARGIN) {
    if (!points.length) return;
    const { camera, controls } = this;
    const toView = camera.quaternion.clone().invert();
    const box = new THREE.Box3().setFromPoints(
      points.map((point) => point.clone().sub(modelCentre).applyQuaternion(toView)),
    );
    const size = box.getSize(new Vector3());
    camera.zoom = 2 / (margin * Math.max(size.y, size.x / camera.right, 1e-6));
    this.pan(box.getCenter(new Vector3()).applyQuaternion(camera.quaternion).sub(controls.target));
    this.moved = false;
  }

  pan(by) {
    this.camera.position.add(by);
    this.controls.target.add(by);
    this.camera.updateProjectionMatrix();
    this.controls.update();
    this.moved = true;
    this.changed();
  }

  across(right, up) {
    return new Vector3(right, up, 0).applyQuaternion(this.camera.quaternion);
  }

  /** Zooms so that what is under the pointer stays there. */
  wheel(event) {
    event.preventDefault();
    event.stopImmediatePropagation();
    const before = this.millimetresPerPixel;
    this.camera.zoom *= Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 600);
    const { clientWidth, clientHeight } = this.canvas;
    const pointer = this.across(event.offsetX - clientWidth / 2, clientHeight / 2 - event.offsetY);
    this.pan(pointer.multiplyScalar(before - this.millimetresPerPixel));
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || !(event.key in KEY_STEPS || event.key in KEY_ZOOM)) return;
    event.preventDefault();
    const { camera, controls } = this;
    const [right, up] = KEY_STEPS[event.key] ?? [0, 0];
    camera.zoom *= KEY_ZOOM[event.key] ?? 1;
    if (!event.shiftKey) {
      const eye = camera.position.sub(controls.target);
      const tilt = Math.min(KEY_TURN, eye.angleTo(camera.up.clone().multiplyScalar(-up)) * 0.99);
      eye.applyAxisAngle(this.across(1, 0), up && up * tilt).applyAxisAngle(camera.up, -right * KEY_TURN);
      eye.add(controls.target);
    }
    const pixels = event.shiftKey ? 30 : 0;
    this.pan(this.across(right, up).multiplyScalar(-pixels * this.millimetresPerPixel));
  }
}
