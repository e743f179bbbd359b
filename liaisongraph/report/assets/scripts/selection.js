// A selection is { kind, number, parts, liaisons, joints }: the thing picked, and all that lights up with it.

import {
  fastenersOf,
  findings,
  joints,
  jointsAt,
  jointsOf,
  liaisons,
  liaisonsOf,
  links,
  merges,
  parts,
  partsWithin,
} from "./content.js";
import { state, update, watch } from "./state.js";

function among(chosen) {
  const members = new Set(chosen);
  const near = new Set(chosen.flatMap((part) => liaisonsOf[part]));
  const within = [...near].filter((each) => liaisons[each].parts.every((end) => members.has(end)));
  return [chosen, within.sort((a, b) => a - b)];
}

// For each kind of thing: its parts, its liaisons and, where those do not tell, its joints.
const RELATED = {
  part: (number) => [[number], liaisonsOf[number]],
  assembly: (number) => among(partsWithin[number]),
  liaison: (number) => [[...liaisons[number].parts, ...fastenersOf(liaisons[number])], [number]],
  link: (number) => [links[number].parts, [], jointsOf[number]],
  joint: (number) => [
    joints[number].links.flatMap((link) => links[link].parts),
    joints[number].liaisons,
    [number],
  ],
  merge: (number) => among(merges[number].pairs.flat()),
  finding(number) {
    const finding = findings[number];
    return finding.liaisons.length ? [finding.parts, finding.liaisons] : among(finding.parts);
  },
};

function choose(kind, number, [chosen, related, own], entry) {
  const selection = {
    kind,
    number,
    entry,
    parts: new Set(chosen),
    liaisons: new Set(related),
    joints: new Set(own ?? related.flatMap((liaison) => jointsAt[liaison] ?? [])),
  };
  update({ selection, spot: null, faces: [], measuring: false });
}

/** Whether a click adds to the selection, as it does with Ctrl, Cmd or Shift. */
export const isAdding = (event) => event.ctrlKey || event.metaKey || event.shiftKey;

/** With `adding`, the thing's parts join those that are picked, or leave them if they are all among them. */
export function select(kind, number, adding = false) {
  const related = RELATED[kind](number);
  if (!adding || !state.selection) return choose(kind, number, related);
  const picked = new Set(selectedLiaison()?.parts ?? state.selection.parts);
  const named = kind === "liaison" ? liaisons[number].parts : related[0];
  const leaves = named.every((part) => picked.has(part));
  for (const part of named) picked[leaves ? "delete" : "add"](part);
  selectParts([...picked]);
}

export const clearSelection = () => update({ selection: null, spot: null, faces: [] });
export const isSelected = (kind, number) =>
  state.selection?.kind === kind && state.selection.number === number;
export const selectedLiaison = () =>
  state.selection?.kind === "liaison" ? liaisons[state.selection.number] : null;

/** The two parts of a selected liaison, or of another selection of two that has no colours of its own. */
export function selectedPair() {
  const { selection } = state;
  if (!selection || ["link", "joint", "study"].includes(selection.kind)) return null;
  return selectedLiaison()?.parts ?? (selection.parts.size === 2 ? [...selection.parts] : null);
}

/** Any set of parts, as the most specific selection: one part, the liaison of two, or just the set. */
export function selectParts(chosen) {
  const [, related] = among(chosen);
  if (!chosen.length) clearSelection();
  else if (chosen.length === 1) select("part", chosen[0]);
  else if (chosen.length === 2 && related.length) select("liaison", related[0]);
  else choose("parts", null, [chosen, related]);
}

/** A row of a study: { kicker, name, facts, parts, members, marks, actions }. A mark is { name, colour, faces }. */
export function selectStudyEntry(entry) {
  choose("study", null, [[...entry.parts, ...(entry.members ?? [])], []], entry);
}

export function hideSelection() {
  const chosen = state.selection?.parts ?? new Set();
  const reveal = [...chosen].every((part) => state.hidden.has(part));
  const kept = [...state.hidden].filter((part) => !chosen.has(part));
  update({ hidden: new Set(reveal ? kept : [...kept, ...chosen]), selection: null, spot: null });
}

const idsOf = (list, numbers) => numbers.map((number) => list[number].id).join(",");
const ADDRESSES = {
  part: parts.map((part) => part.id),
  liaison: liaisons.map((liaison) => idsOf(parts, liaison.parts)),
  link: links.map((link) => link.id),
  joint: joints.map((joint) => idsOf(links, joint.links) + (joint.transmission ? `,${joint.kind}` : "")),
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
