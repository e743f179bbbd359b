// How each part looks, given what is selected, hidden and being played.

import { colourOf, HIGHLIGHTS, shownColourOf } from "../colours.js";
import { parts } from "../content.js";
import { selectedPair } from "../selection.js";
import { state } from "../state.js";
import { boxOf, centreOf, solids } from "./space.js";

const GLASS = 0.2;
// Faded parts add up, so the more there are the fainter each must be.
const FADED = { colour: "#9aa6b5", opacity: Math.max(0.022, Math.min(0.07, 0.4 / Math.sqrt(solids.length))) };

/** The part of a selected pair that is drawn as glass, because the other may lie inside it. */
function enclosingPart() {
  const pair = selectedPair();
  if (!pair) return undefined;
  const [small, large] = pair.toSorted((a, b) => parts[a].volume - parts[b].volume);
  return boxOf([large]).containsPoint(centreOf([small])) ? large : undefined;
}

export function looks() {
  const { selection, hidden, pose, spot, xray } = state;
  const glass = new Set(spot ? selectedPair() : [enclosingPart()]);
  return (part) => {
    const chosen = selection?.parts.has(part);
    if (pose?.absent?.has(part) || (hidden.has(part) && !chosen)) return { colour: FADED.colour, opacity: 0 };
    if (pose?.arriving?.has(part)) return { colour: HIGHLIGHTS.spot, opacity: 1 };
    if (!selection) return { colour: colourOf(part), opacity: xray && parts[part].group === 0 ? GLASS : 1 };
    return chosen ? { colour: shownColourOf(part), opacity: glass.has(part) ? GLASS : 1 } : FADED;
  };
}
