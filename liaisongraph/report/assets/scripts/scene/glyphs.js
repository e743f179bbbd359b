// The joint symbols, each of about unit radius with the joint's axis along z. Arrows show what can move.

const { BoxGeometry, ConeGeometry, CylinderGeometry, SphereGeometry, TorusGeometry, Vector3 } = THREE;

const WIRE = 0.06;
const QUARTER = Math.PI / 2;

const alongZ = (piece) => piece.rotateX(QUARTER);
const rod = (radius, length) => alongZ(new CylinderGeometry(radius, radius, length, 16));
const ball = (radius) => new SphereGeometry(radius, 16, 12);
const hoop = (radius) => new TorusGeometry(radius, WIRE, 8, 32);
const tip = (radius = 0.18, length = 0.42) => alongZ(new ConeGeometry(radius, length, 14));
const turned = (pieces, about) => pieces.map((piece) => piece[about](QUARTER));

function slideArrow(reach = 1.25) {
  return [rod(WIRE, 2 * reach), tip().translate(0, 0, reach), tip().translate(0, 0, reach).rotateX(Math.PI)];
}

function turnArrow(radius = 0.85) {
  const head = new ConeGeometry(0.18, 0.46, 14).translate(radius, 0.18, 0).rotateZ(3.2 * QUARTER);
  return [new TorusGeometry(radius, WIRE, 8, 28, 3.2 * QUARTER), head];
}

function wire(pointAt) {
  const points = Array.from({ length: 48 }, (_, at) => new Vector3(...pointAt((2 * at) / 47 - 1)));
  return new THREE.TubeGeometry(new THREE.CatmullRomCurve3(points), 96, WIRE, 8);
}

function teeth(count) {
  return Array.from({ length: count }, (_, at) =>
    new BoxGeometry(0.3, 0.22, 0.2).translate(0.7, 0, 0).rotateZ((4 * QUARTER * at) / count),
  );
}

const plate = () => new BoxGeometry(1.2, 1.2, 0.08);
const bow = (side) => wire((t) => [t, 0, side * (WIRE + 0.5 * t * t)]);

const PIECES = {
  fixed: () => [new BoxGeometry(0.55, 0.55, 0.55)],
  revolute: () => [rod(0.2, 0.9), ...turnArrow()],
  translational: () => [new BoxGeometry(0.45, 0.45, 0.8), ...slideArrow()],
  cylindrical: () => [rod(0.2, 0.7), ...turnArrow(), ...slideArrow()],
  planar: () => [plate(), ...turned(slideArrow(1.1), "rotateX"), ...turned(slideArrow(1.1), "rotateY")],
  spherical: () => [ball(0.4), hoop(0.85), hoop(0.85).rotateX(QUARTER), hoop(0.85).rotateY(QUARTER)],
  screw: () => [wire((t) => [0.5 * Math.cos(10 * t), 0.5 * Math.sin(10 * t), 0.85 * t]), ...slideArrow()],
  gear: () => [rod(0.62, 0.2), rod(0.14, 0.7), ...teeth(10)],
  belt: () => [hoop(0.75), rod(0.45, 0.25), rod(0.14, 0.7)],
  "point-curve": () => [ball(0.26), wire((t) => [0.25 * Math.sin(3 * t), 0, 1.2 * t])],
  "point-surface": () => [plate(), tip(0.3, 0.8).translate(0, 0, -0.44)],
  "curve-curve": () => [bow(1), bow(-1)],
  "surface-surface": () => [plate(), ball(0.45).translate(0, 0, 0.49)],
  other: () => [new THREE.OctahedronGeometry(0.55)],
  "press-fit": () => [hoop(0.55), rod(0.2, 1).translate(0, 0, -0.6), tip(0.42, 0.6).translate(0, 0, 0.1)],
  "snap-fit": () => [hoop(0.55), rod(0.12, 1.4), tip(0.5, 0.5).translate(0, 0, 0.6)],
  spot: () => [hoop(0.4), ball(0.12)],
  // A centre line of long and short dashes, as on a drawing.
  axis: () =>
    [-3, -2, -1, 0, 1, 2].flatMap((at) => [
      rod(0.024, 0.7).translate(0, 0, at + 0.5),
      rod(0.024, 0.1).translate(0, 0, at + 1),
    ]),
};

function merged(pieces) {
  const flat = pieces.map((piece) => (piece.index ? piece.toNonIndexed() : piece));
  const geometry = new THREE.BufferGeometry();
  for (const name of ["position", "normal"]) {
    const values = flat.flatMap((piece) => [...piece.getAttribute(name).array]);
    geometry.setAttribute(name, new THREE.Float32BufferAttribute(values, 3));
  }
  return geometry;
}

const made = new Map();

export function glyph(name) {
  if (!made.has(name)) made.set(name, merged((PIECES[name] ?? PIECES.other)()));
  return made.get(name);
}
