// The analysis, as `report/content` wrote it into the page, with the look-ups that several panels need.

export const content = JSON.parse(document.getElementById("content").textContent);
export const { parts, assemblies, liaisons, findings, mechanism } = content;
export const { links = [], joints = [], merges = [] } = mechanism ?? {};

// Of very many liaisons, the least important come without their lists.
const LISTS = [
  "meshes",
  "lacks",
  "freedoms",
  "contacts",
  "mountings",
  "sets",
  "joinings",
  "reasons",
  "relations",
];
for (const liaison of liaisons) for (const list of liaison.brief ? LISTS : []) liaison[list] = [];

export const numbersOf = (list) => [...list.keys()];
export const hasShape = (part) => parts[part].shape !== undefined;
export const isMoving = (liaison) => liaison.effective.dof > 0;
export const isAssumed = ({ basis }) => basis === "assumed";
export const fastenersOf = (liaison) =>
  liaison.sets.flatMap((set) => set.repeats.flatMap((repeat) => repeat.parts));

const collator = new Intl.Collator("en", { numeric: true });
const ranks = liaisons.map((liaison) => ({
  moving: isMoving(liaison),
  volume: Math.min(...liaison.parts.map((end) => parts[end].volume ?? 0)),
  name: liaison.parts.map((end) => parts[end].label).join(" "),
}));
const compare = (a, b) => b.moving - a.moving || b.volume - a.volume || collator.compare(a.name, b.name);

/** The liaisons' numbers: moving ones first, and those of large parts before those of small ones. */
export const byImportance = numbersOf(liaisons).sort((a, b) => compare(ranks[a], ranks[b]));

function perPart(rows, partsOfRow) {
  const found = parts.map(() => []);
  rows.forEach((row, number) => {
    for (const part of new Set(partsOfRow(row))) found[part].push(number);
  });
  return found;
}

/** For a custom part the liaisons that it ends; for a standard part those that it fastens. */
export const liaisonsOf = perPart(liaisons, (liaison) => [...liaison.parts, ...fastenersOf(liaison)]);
export const findingsOf = perPart(findings, (finding) => finding.parts);

/** How many items some parts are, the solids of one bearing counting once. */
export const itemCount = (chosen) =>
  new Set(chosen.map((part) => parts[part].pieceOf ?? parts[part].path ?? part)).size;

/** Each part's link, each link's joints, and the joints that each liaison is part of. */
export const linkOf = [];
export const jointsOf = links.map(() => []);
export const jointsAt = [];
links.forEach((link, number) => {
  for (const part of link.parts) linkOf[part] = number;
});
joints.forEach((joint, number) => {
  for (const link of joint.links) jointsOf[link].push(number);
  for (const liaison of joint.liaisons) jointsAt[liaison] = [...(jointsAt[liaison] ?? []), number];
});

export const otherEnd = (pair, part) => (pair[0] === part ? pair[1] : pair[0]);
export const neighboursOf = perPart(content.touching, (pair) => pair).map((rows, part) =>
  rows.map((row) => otherEnd(content.touching[row], part)),
);

/** The assemblies that hold a part or an assembly, innermost first. */
export function holdersOf(row) {
  return row.parent === undefined ? [] : [row.parent, ...holdersOf(assemblies[row.parent])];
}

export const partsWithin = assemblies.map(() => []);
parts.forEach((row, part) => {
  for (const assembly of holdersOf(row)) partsWithin[assembly].push(part);
});

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
