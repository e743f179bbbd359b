// Sizes of a picked face, and the distance and angle between two, from their exact surfaces.
// A pick is { part, face, point, surface }, where the point and the surface are as modelled.

const PARALLEL = Math.sin((0.01 * Math.PI) / 180);
const ELEMENTS = { plane: "plane", cylinder: "axis", cone: "axis", torus: "axis", sphere: "centre" };
const ORDER = ["plane", "axis", "centre", "point"];

const degrees = (radians) => (radians * 180) / Math.PI;
const clamped = (cosine) => Math.max(-1, Math.min(1, cosine));
const isRound = ({ kind }) => kind === "cylinder" || kind === "sphere";

/** The point of a surface's axis that is nearest to a point. */
export const onAxis = ({ origin, axis }, point) =>
  point.clone().sub(origin).projectOnVector(axis).add(origin);
const onPlane = ({ origin, axis }, point) => point.clone().sub(origin).projectOnPlane(axis).add(origin);

/** A point of the mesh, moved onto the exact surface where that is a plane, a cylinder or a sphere. */
export function onSurface(surface, point) {
  if (surface.kind === "plane") return onPlane(surface, point);
  if (!isRound(surface)) return point;
  const centre = surface.kind === "sphere" ? surface.origin : onAxis(surface, point);
  return point.clone().sub(centre).setLength(surface.radius).add(centre);
}

/** Each size is [name, value, unit]. */
export function sizesOf({ surface }) {
  const { kind, radius, minor, area } = surface;
  const sizes = {
    cylinder: [["Diameter", 2 * radius, " mm"]],
    sphere: [["Diameter", 2 * radius, " mm"]],
    cone: [["Included angle", 2 * degrees(minor), "°"]],
    torus: [
      ["Pitch diameter", 2 * radius, " mm"],
      ["Tube radius", minor, " mm"],
    ],
  };
  return [...(sizes[kind] ?? []), ["Area", area, " mm²"]];
}

/** The plane, axis, centre or point that a pick stands for, carried along by its part's displacement. */
function elementOf({ surface, point }, move) {
  const element = ELEMENTS[surface.kind] ?? "point";
  const middle = { axis: onAxis(surface, point), centre: surface.origin }[element] ?? point;
  const origin = middle.clone().applyMatrix4(move);
  const axis = surface.axis.clone().transformDirection(move);
  return { ...surface, element, origin, axis, picked: point.clone().applyMatrix4(move) };
}

/** The ends of the common normal of two axes that are not parallel. */
function commonNormal(one, other) {
  const across = other.axis.clone().cross(one.axis.clone().cross(other.axis));
  const along = other.origin.clone().sub(one.origin).dot(across) / one.axis.dot(across);
  const foot = one.origin.clone().addScaledVector(one.axis, along);
  return [foot, onAxis(other, foot)];
}

/** The angle in degrees, where both have a direction, and the ends of the distance, where there is one. */
function relate(one, other) {
  const project = { plane: onPlane, axis: onAxis }[one.element];
  const ends = [project ? project(one, other.origin) : one.origin, other.origin];
  if (ORDER.indexOf(other.element) > 1) return { ends };
  const [cosine, sine] = [clamped(one.axis.dot(other.axis)), one.axis.clone().cross(other.axis).length()];
  if (one.element !== other.element) {
    return Math.abs(cosine) < PARALLEL ? { angle: 0, ends } : { angle: degrees(Math.asin(Math.abs(cosine))) };
  }
  if (sine < PARALLEL) return { angle: 0, ends };
  if (one.element === "plane") return { angle: degrees(Math.atan2(sine, -cosine)) };
  return { angle: degrees(Math.atan2(sine, Math.abs(cosine))), ends: commonNormal(one, other) };
}

/** Between the surfaces themselves: the clearance of a shaft in a bore, or what is left between the two. */
function gapOf(one, other, distance) {
  if (![one, other].every((each) => each.kind === "plane" || isRound(each)) || !isRound(other)) return;
  const [small, large] = [one, other].map((each) => (isRound(each) ? each.radius : 0)).sort((a, b) => a - b);
  return small && distance < large ? large - small - distance : distance - large - small;
}

/** Returns { angle, distance, gap, ends, between, points }; the first four only where they have a meaning. */
export function measure(picks, moveOf) {
  const elements = picks.map((pick) => elementOf(pick, moveOf(pick.part)));
  const [one, other] = elements.toSorted((a, b) => ORDER.indexOf(a.element) - ORDER.indexOf(b.element));
  const { angle, ends } = relate(one, other);
  const distance = ends?.[0].distanceTo(ends[1]);
  return {
    angle,
    distance,
    gap: ends && !angle ? gapOf(one, other, distance) : undefined,
    ends,
    between: `${one.element} to ${other.element}`,
    points: elements.map(({ picked }) => picked),
  };
}
