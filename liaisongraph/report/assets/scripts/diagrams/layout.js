// Places the nodes of a graph so that their distances on paper follow their distances along edges.

const ROUNDS = 40;
const PAIR_BUDGET = 6e6; // fewer rounds for very large graphs
const GAP = 0.9; // between connected groups, in edge lengths

function distancesFrom(start, neighbours) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const next of neighbours.get(node)) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  return distances;
}

/** A seeded generator, so that one assembly always gives one drawing. */
function generator() {
  let seed = 1;
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

/** Stress minimisation by stochastic gradient descent: each pair in turn is nudged towards its distance. */
function relax(nodes, neighbours) {
  const random = generator();
  const points = nodes.map((node) => ({ node, x: random(), y: random() }));
  // The many neighbours of a hub need a wider circle.
  const room = nodes.map((node) => Math.max(0, Math.sqrt(neighbours.get(node).length) / 5 - 0.3));
  const pairs = nodes.flatMap((node, a) => {
    const distances = distancesFrom(node, neighbours);
    return nodes
      .slice(0, a)
      .map((other, b) => [a, b, distances.get(other) * 0.8 + Math.max(room[a], room[b]), random()]);
  });
  pairs.sort((one, other) => one[3] - other[3]);
  const rounds = Math.max(8, Math.min(ROUNDS, Math.floor(PAIR_BUDGET / (pairs.length + 1))));
  const widest = pairs.reduce((most, pair) => Math.max(most, pair[2]), 1) ** 2;
  const flat = Float64Array.from(pairs.flat()); // millions of nudges: this loop allocates nothing
  for (let round = 0; round < rounds; round++) {
    const rate = widest * (0.02 / widest) ** (round / (rounds - 1));
    for (let at = 0; at < flat.length; at += 4) {
      const one = points[flat[at]];
      const other = points[flat[at + 1]];
      const wanted = flat[at + 2];
      const dx = one.x - other.x;
      const dy = one.y - other.y;
      const apart = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const pull = (Math.min(1, rate / (wanted * wanted)) * (apart - wanted)) / (2 * apart);
      one.x -= pull * dx;
      one.y -= pull * dy;
      other.x += pull * dx;
      other.y += pull * dy;
    }
  }
  return points;
}

/** Turns a group so that it lies along the page, and moves its corner to the origin. */
function levelled(points) {
  const mean = (read) => points.reduce((sum, point) => sum + read(point), 0) / points.length;
  const [mx, my] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - mx) * (y - my)),
      mean(({ x, y }) => (x - mx) ** 2 - (y - my) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(({ node, x, y }) => ({ node, x: x * cos + y * sin, y: y * cos - x * sin }));
  const [xs, ys] = [turned.map(({ x }) => x), turned.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return {
    points: turned.map(({ node, x, y }) => ({ node, x: x - left, y: y - top })),
    width: Math.max(...xs) - left,
    height: Math.max(...ys) - top,
  };
}

/** Maps each node to [x, y], in edge lengths. Connected groups are stacked in columns, largest first. */
export function layOut(nodes, edges) {
  const neighbours = new Map(nodes.map((node) => [node, []]));
  for (const [a, b] of edges) {
    neighbours.get(a).push(b);
    neighbours.get(b).push(a);
  }
  const waiting = new Set(nodes);
  const groups = [];
  for (const node of waiting) {
    const members = [...distancesFrom(node, neighbours).keys()];
    for (const member of members) waiting.delete(member);
    groups.push(levelled(relax(members, neighbours)));
  }
  groups.sort((a, b) => b.points.length - a.points.length);
  const area = groups.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const tallest = Math.max(Math.sqrt(area) / 2, ...groups.map(({ height }) => height));
  const places = new Map();
  let [x, y, column] = [0, 0, 0];
  for (const { points, width, height } of groups) {
    if (y > 0 && y + height > tallest) [x, y, column] = [x + column + GAP, 0, 0];
    for (const point of points) places.set(point.node, [x + point.x, y + point.y]);
    y += height + GAP / 2;
    column = Math.max(column, width);
  }
  return places;
}

/** Pushes apart, up and down, the nodes whose labels would overlap. `boxes` are { x, y, width }. */
export function spread(boxes, height) {
  const inLine = boxes.flatMap((one, at) =>
    boxes
      .slice(0, at)
      .filter((other) => 2 * Math.abs(one.x - other.x) < one.width + other.width)
      .map((other) => [one, other]),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const [one, other] of inLine) {
      const push = (Math.max(0, height - Math.abs(one.y - other.y)) / 2) * (one.y < other.y ? -1 : 1);
      one.y += push;
      other.y -= push;
    }
  }
}
