// How each part looks, given what is selected, hidden and being played.

import { colourOf, HIGHLIGHTS, shownColourOf } from "../colours.js";
import { selectedLiaison } from "../selection.js";
import { state } from "../state.js";
import { boxOf, centreOf, sizeOf, solids } from "./space.js";

const GLASS = 0.22;
// Faded parts add up, so the more there are the fainter each must be.
const FADED = { colour: "#9aa6b5", opacity: Math.max(0.022, Math.min(0.07, 0.4 / Math.sqrt(solids.length))) };

/** The part of a selected pair that is drawn as glass, because the other may lie inside it. */
export function enclosingPart() {
  const { selection } = state;
  const pair = selectedLiaison()?.parts ?? (selection?.parts.size === 2 ? [...selection.parts] : null);
  if (!pair) return undefined;
  const [small, large] = pair.toSorted((a, b) => sizeOf([a]) - sizeOf([b]));
  return boxOf([large]).containsPoint(centreOf([small])) ? large : undefined;
}

export function looks() {
  const { selection, hidden, pose, spot } = state;
  const glass = new Set(spot?.parts ? selectedLiaison()?.parts : [enclosingPart()]);
  return (part) => {
    const chosen = selection?.parts.has(part);
    if (pose?.absent?.has(part) || (hidden.has(part) && !chosen)) return { colour: FADED.colour, opacity: 0 };
    if (pose?.arriving?.has(part)) return { colour: HIGHLIGHTS.spot, opacity: 1 };
    if (!selection) return { colour: colourOf(part), opacity: 1 };
    return chosen ? { colour: shownColourOf(part), opacity: glass.has(part) ? GLASS : 1 } : FADED;
  };
}

/** The faces to tint. Of a whole liaison only the smaller part's are, since both would be drawn in one place. */
export function markedFaces() {
  const liaison = selectedLiaison();
  if (!liaison || state.spot) return state.spot?.faces ?? [];
  const [small] = liaison.parts.toSorted((a, b) => sizeOf([a]) - sizeOf([b]));
  return liaison.contacts.flatMap(({ faces }) => faces).filter(([part]) => part === small);
}
