// The analysis, as `report/content` wrote it into the page, with the look-ups that several panels need.

export const content = JSON.parse(document.getElementById("content").textContent);
export const { parts, assemblies, liaisons, findings } = content;

export const numbersOf = (list) => [...list.keys()];
export const hasShape = (part) => parts[part].shape !== undefined;
export const isMoving = (liaison) => liaison.effective.dof > 0;
export const fastenersOf = (liaison) =>
  liaison.sets.flatMap((set) => set.repeats.flatMap((repeat) => repeat.parts));

const collator = new Intl.Collator("en", { numeric: true });
const nameOf = (liaison) => liaison.parts.map((end) => parts[end].label).join(" ");
const smallerVolume = (liaison) => Math.min(...liaison.parts.map((end) => parts[end].volume ?? 0));
const compare = (a, b) =>
  isMoving(b) - isMoving(a) || smallerVolume(b) - smallerVolume(a) || collator.compare(nameOf(a), nameOf(b));

/** The liaisons' numbers: moving ones first, and those of large parts before those of small ones. */
export const byImportance = numbersOf(liaisons).sort((a, b) => compare(liaisons[a], liaisons[b]));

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
