// A selection is { kind, number, parts, liaisons }: the thing picked, and all that lights up with it.

import { fastenersOf, findings, liaisons, liaisonsOf, numbersOf, parts, partsWithin } from "./content.js";
import { state, update, watch } from "./state.js";

function among(chosen) {
  const members = new Set(chosen);
  const within = numbersOf(liaisons).filter((each) => liaisons[each].parts.every((end) => members.has(end)));
  return [chosen, within];
}

const RELATED = {
  part: (number) => [[number], liaisonsOf[number]],
  assembly: (number) => among(partsWithin[number]),
  liaison: (number) => [[...liaisons[number].parts, ...fastenersOf(liaisons[number])], [number]],
  finding(number) {
    const finding = findings[number];
    return finding.liaisons.length ? [finding.parts, finding.liaisons] : among(finding.parts);
  },
};

function choose(kind, number, [chosen, related]) {
  update({ selection: { kind, number, parts: new Set(chosen), liaisons: new Set(related) }, spot: null });
}

export const select = (kind, number) => choose(kind, number, RELATED[kind](number));
export const clearSelection = () => update({ selection: null, spot: null });
export const isSelected = (kind, number) =>
  state.selection?.kind === kind && state.selection.number === number;
export const selectedLiaison = () =>
  state.selection?.kind === "liaison" ? liaisons[state.selection.number] : null;

/** The two parts of a selected liaison, or of any other selection of two. */
export function selectedPair() {
  const { selection } = state;
  return selectedLiaison()?.parts ?? (selection?.parts.size === 2 ? [...selection.parts] : null);
}

/** Any set of parts, as the most specific selection: one part, the liaison of two, or just the set. */
export function selectParts(chosen) {
  const [, related] = among(chosen);
  if (!chosen.length) clearSelection();
  else if (chosen.length === 1) select("part", chosen[0]);
  else if (chosen.length === 2 && related.length) select("liaison", related[0]);
  else choose("parts", null, [chosen, related]);
}

export function hideSelection() {
  const chosen = [...(state.selection?.parts ?? [])];
  const reveal = chosen.every((part) => state.hidden.has(part));
  const kept = [...state.hidden].filter((part) => !chosen.includes(part));
  update({ hidden: new Set(reveal ? kept : [...kept, ...chosen]), selection: null, spot: null });
}

const ADDRESSES = {
  part: parts.map((part) => part.id),
  liaison: liaisons.map((liaison) => liaison.parts.map((end) => parts[end].id).join(",")),
  finding: findings.map((_, number) => String(number + 1)),
};

/** Keeps the selection in the address, as in `#liaison=cover,housing`, so that a link can point at it. */
export function linkAddress() {
  function follow() {
    const [kind, name] = location.hash.slice(1).split("=");
    const number = Object.hasOwn(ADDRESSES, kind) ? ADDRESSES[kind].indexOf(name) : -1;
    if (number >= 0) select(kind, number);
  }
  follow();
  addEventListener("hashchange", follow);
  watch(["selection"], () => {
    const { kind, number } = state.selection ?? {};
    const hash = ADDRESSES[kind] ? `#${kind}=${ADDRESSES[kind][number]}` : "";
    try {
      history.replaceState(null, "", location.href.split("#")[0] + hash);
    } catch {
      // The preview frame of a mail program has no address to keep.
    }
  });
}
