// Sorts parts into classes, each with a colour and a name for the legend.

import {
  findings,
  findingsOf,
  groupBy,
  itemCount,
  joints,
  jointsOf,
  links,
  mechanism,
  numbersOf,
  parts,
} from "./content.js";
import { selectedPair } from "./selection.js";
import { state } from "./state.js";
import { capital, listed } from "./words.js";

// Neighbours in this order differ in lightness as well as in hue.
const PALETTE = [
  "#b4c6dc",
  "#eba54a",
  "#4fae97",
  "#c98bb9",
  "#dccf6c",
  "#d9765c",
  "#7d7fcf",
  "#a3c678",
  "#66c2de",
  "#b58f6c",
];
const SHORT = 28; // letters that fit a row of the legend
const NEUTRAL = "#cdd2d9";
const STEEL = "#7f8792";
const FLEXIBLE = "#56606c";
const SEVERITIES = { error: "#dc4a3d", warning: "#f2b544", info: "#79aee6" };

export const HIGHLIGHTS = {
  ends: ["#4f93e3", "#f0a03c"],
  fastener: "#727b88",
  spot: "#d81b7a",
  other: "#0b8f6a",
};
export const PICKED_FACES = [HIGHLIGHTS.spot, HIGHLIGHTS.other];

const all = numbersOf(parts);
const largestFirst = (groups) => [...groups].sort(([, a], [, b]) => b.length - a.length);
const cycled = (number) => PALETTE[number % PALETTE.length];

// The first link, the ground, is pale. Orange and yellow come last, since amber marks an assumed joint.
const LINK_PALETTE = [2, 6, 5, 7, 3, 8, 9, 1, 4].map((at) => PALETTE[at]);

/** The palette in turn, skipping the colours of a link's neighbours. */
const linkColours = [];
for (const link of links.keys()) {
  const taken = new Set(
    jointsOf[link].flatMap((joint) => joints[joint].links).map((end) => linkColours[end]),
  );
  const offers = LINK_PALETTE.map((_, step) => LINK_PALETTE.at((link - 1 + step) % LINK_PALETTE.length));
  linkColours.push(link ? (offers.find((colour) => !taken.has(colour)) ?? offers[0]) : PALETTE[0]);
}

export const linkColourOf = (link) => linkColours[link];

function byLink() {
  const classes = links.map(({ name, parts: members }, link) => ({
    name,
    colour: linkColours[link],
    members,
  }));
  return [...classes, { name: "Flexible parts", colour: FLEXIBLE, members: mechanism?.flexible ?? [] }];
}

function byCadColour() {
  const groups = groupBy(all, (part) => parts[part].colour ?? NEUTRAL);
  return [...groups].map(([colour, members]) => ({ colour, members }));
}

function byGroup() {
  const groups = groupBy(all, (part) => parts[part].group);
  const loose = groups.get(undefined) ?? [];
  groups.delete(undefined);
  const classes = [...groups]
    .sort(([a], [b]) => a - b)
    .map(([group, members]) => {
      members.sort((a, b) => (parts[b].volume ?? 0) - (parts[a].volume ?? 0));
      const both = listed(members, 2);
      const name = members.length === 2 && both.length <= SHORT ? both : listed(members, 1);
      return { name, colour: cycled(group), members };
    });
  return [...classes, { name: "Standard parts", colour: STEEL, members: loose }];
}

function byCategory() {
  const groups = groupBy(all, (part) => parts[part].category);
  const custom = { name: "Custom parts", colour: NEUTRAL, members: groups.get(undefined) ?? [] };
  groups.delete(undefined);
  const classes = largestFirst(groups).map(([category, members], number) => ({
    name: `${capital(category)} (${itemCount(members)})`,
    colour: cycled(number + 1),
    members,
  }));
  return [custom, ...classes];
}

export function worstFindingOf(part) {
  return findingsOf[part].map((number) => findings[number]).find((finding) => finding.waived === undefined);
}

function byFinding() {
  const groups = groupBy(all, (part) => worstFindingOf(part)?.severity ?? "no finding");
  return Object.entries({ ...SEVERITIES, "no finding": NEUTRAL }).map(([severity, colour]) => {
    const members = groups.get(severity) ?? [];
    return { name: `${capital(severity.replace("info", "note"))} (${members.length})`, colour, members };
  });
}

function scheme(classes) {
  const colours = [];
  for (const { colour, members } of classes) for (const part of members) colours[part] = colour;
  return { classes: classes.filter(({ members }) => members.length), colours };
}

const SCHEMES = {
  link: scheme(byLink()),
  group: scheme(byGroup()),
  category: scheme(byCategory()),
  finding: scheme(byFinding()),
  cad: scheme(byCadColour()),
};

// Standard parts are a darker shade of their link, so that they stand out from what they fasten.
const SHADES = new Map(
  PALETTE.map((colour) => [
    colour,
    `#${new THREE.Color(colour).lerp(new THREE.Color("#39424e"), 0.4).getHexString()}`,
  ]),
);
SCHEMES.link.colours = all.map((part) => {
  const colour = SCHEMES.link.colours[part] ?? NEUTRAL;
  return (parts[part].category && SHADES.get(colour)) || colour;
});

export const hasCadColours = parts.some((part) => part.colour);
export const colourOf = (part) => SCHEMES[state.colouring].colours[part];

/** A selected pair gets colours of its own, since its parts often share a class. */
export function shownColourOf(part) {
  if (state.spot?.parts?.includes(part)) return HIGHLIGHTS.spot;
  const pair = selectedPair();
  if (!pair || !state.selection.parts.has(part)) return colourOf(part);
  return HIGHLIGHTS.ends[pair.indexOf(part)] ?? HIGHLIGHTS.fastener;
}

export const rigidGroups = SCHEMES.group.classes.filter(({ members }) => "group" in parts[members[0]]);

/** The parts of each link, or else of each rigid group, the largest first. */
export const largestBodies = mechanism
  ? links.toSorted((a, b) => b.volume - a.volume).map((link) => link.parts)
  : rigidGroups.map(({ members }) => members);

export function legendEntries() {
  const { selection, colouring, spot } = state;
  const pair = selectedPair();
  if (selection?.entry) return selection.entry.marks.filter(({ faces }) => faces.length);
  if (!pair) {
    const isSeen = ({ members }) => !selection || members.some((part) => selection.parts.has(part));
    return SCHEMES[colouring].classes.filter((each) => each.name && isSeen(each));
  }
  return [
    ...pair.map((end, side) => ({ name: parts[end].label, colour: HIGHLIGHTS.ends[side] })),
    ...(selection.parts.size > 2 ? [{ name: "Fastening sets", colour: HIGHLIGHTS.fastener }] : []),
    ...(spot ? [{ name: "Picked row", colour: HIGHLIGHTS.spot }] : []),
  ];
}
