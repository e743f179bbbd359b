// How each part looks, given what is selected, hidden and being played.

import { colourOf, HIGHLIGHTS, largestBodies, shownColourOf } from "../colours.js";
import { parts } from "../content.js";
import { selectedPair } from "../selection.js";
import { state } from "../state.js";
import { boxOf, centreOf, solids } from "./space.js";

const GLASS = 0.2;
const FEW = 24;
// Faded parts add up, so the more there are the fainter each must be.
const FADED = { colour: "#9aa6b5", opacity: Math.max(0.022, Math.min(0.07, 0.4 / Math.sqrt(solids.length))) };

const CASING = new Set(largestBodies[0]);
const isCasing = (part) => state.xray && CASING.has(part);

const encloses = (large, small) =>
  parts[large].volume > parts[small].volume && boxOf([large]).containsPoint(centreOf([small]));

/** The parts of a selected pair or finding that are drawn as glass, because another may lie inside. */
function enclosingParts() {
  const { selection } = state;
  if (selection?.entry) return selection.entry.marks.length ? selection.entry.parts : [];
  if (selection?.kind === "joint") return [...selection.parts].filter(isCasing);
  const isSmallFinding = selection?.kind === "finding" && selection.parts.size <= FEW;
  const chosen = selectedPair() ?? (isSmallFinding ? [...selection.parts] : []);
  const casings = chosen.filter(isCasing);
  if (casings.length && casings.length < chosen.length) return casings;
  return chosen.filter((large) => chosen.some((small) => encloses(large, small)));
}

export function looks() {
  const { selection, hidden, pose, spot } = state;
  const glass = new Set(spot ? selectedPair() : enclosingParts());
  return (part) => {
    const chosen = selection?.parts.has(part);
    if (pose?.absent?.has(part) || (hidden.has(part) && !chosen)) return { colour: FADED.colour, opacity: 0 };
    if (pose?.arriving?.has(part)) return { colour: HIGHLIGHTS.spot, opacity: 1 };
    if (!selection) return { colour: colourOf(part), opacity: isCasing(part) ? GLASS : 1 };
    return chosen ? { colour: shownColourOf(part), opacity: glass.has(part) ? GLASS : 1 } : FADED;
  };
}
