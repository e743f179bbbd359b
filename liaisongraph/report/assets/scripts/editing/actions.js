// The corrections that can be made to parts, joints and findings, each as an entry of the intent file.

import { content, groupBy, numbersOf, parts } from "../content.js";
import { capital, listed, titleOf } from "../words.js";

const { vocabulary } = content;
const LOWER_PAIRS = ["revolute", "translational", "cylindrical", "screw", "spherical", "planar", "fixed"];
const USUAL_METHODS = ["weld", "rivet", "bolt", "glue"];
const AXES = [..."xyz"].map((axis) => [axis, `Along ${axis.toUpperCase()}`]);

const byName = groupBy(numbersOf(parts), (part) => parts[part].name);
const byLabel = groupBy(numbersOf(parts), (part) => parts[part].label);

/** The shortest text by which the intent file finds this part and no other. Names are looked up first. */
export function nameOf(part) {
  const { label, path, id } = parts[part];
  const isOwn = (text) => (byName.get(text) ?? byLabel.get(text) ?? [part]).every((each) => each === part);
  return [label, path].find((text) => text?.trim() === text && isOwn(text)) ?? id;
}

export const pairWords = (pair) => pair.map((part) => parts[part].label).join(" – ");
export const withoutEmpty = (entry) =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value || value === 0));

export const methodOptions = () =>
  [...new Set([...USUAL_METHODS, ...vocabulary.methods])].map((key) => [key, titleOf(key)]);

export const jointOptions = () => [
  ...LOWER_PAIRS.map((key) => [key, key === "fixed" ? "Fixed (one link)" : capital(key)]),
  ["none", "None (no joint)"],
];
export const hasAxis = ({ joint }) => !["fixed", "none", "spherical"].includes(joint);

export function jointCorrection(pair, joint, place) {
  return {
    section: "joints",
    entry: withoutEmpty({ parts: pair.map(nameOf), joint, ...place }),
    label: `${pairWords(pair)}: ${{ none: "no joint", fixed: "one link" }[joint] ?? `${joint} joint`}`,
    subject: `joint ${pair.toSorted()}`,
  };
}

export function joiningCorrection(pair, joining) {
  return {
    section: "liaisons",
    entry: { parts: pair.map(nameOf), joining: [withoutEmpty(joining)] },
    label: `${pairWords(pair)}: ${joining.method.replaceAll("-", " ")}`,
  };
}

/** `now` is the joint that the two have, if any. */
export const jointAction = (pair, now) => ({
  title: "Joint",
  fields: [
    { name: "joint", label: "Kind", options: jointOptions(), value: now },
    { name: "axis", label: "Axis", options: [["", "As the contacts give it"], ...AXES], shownIf: hasAxis },
  ],
  build: ({ joint, axis }) => jointCorrection(pair, joint, { axis }),
});

/** Declares what was assumed. A cam or another higher pair cannot be declared. */
export const confirmAction = (pair, joint) =>
  LOWER_PAIRS.includes(joint) && { title: "Confirm", fields: [], build: () => jointCorrection(pair, joint) };

export const joiningAction = (pair) => ({
  title: "Welded, riveted…",
  fields: [{ name: "method", label: "Method", options: methodOptions() }],
  build: ({ method }) => joiningCorrection(pair, { method }),
});

export const linkAction = (chosen, title = "One link", name = "") => ({
  title,
  fields: [{ name: "name", label: "Name", placeholder: "optional", value: name }],
  build: (values) => ({
    section: "links",
    entry: withoutEmpty({ name: values.name, parts: chosen.map(nameOf) }),
    label: `One link: ${listed(chosen)}`,
    subject: `link ${chosen.toSorted()}`,
  }),
});

export function categoryAction(part) {
  const { name, label, category } = parts[part];
  const namesakes = byName.get(name).length;
  const options = vocabulary.categories.map((key) => [key, key === "custom" ? "Custom part" : capital(key)]);
  const scopes = [
    ["all", `All ${namesakes} of this name`],
    ["one", "Only this one"],
  ];
  return {
    title: "Category",
    fields: [
      { name: "category", label: "Category", options, value: category ?? "custom" },
      namesakes > 1 && { name: "scope", label: "For", options: scopes },
    ],
    build(values) {
      const key = values.scope === "all" ? name : nameOf(part);
      return {
        section: "parts",
        name: key,
        entry: { category: values.category },
        label: `${values.scope === "all" ? name : label}: category ${values.category}`,
        subject: `category ${key}`,
      };
    },
  };
}

export const waiverAction = (finding) => ({
  title: "Waive",
  fields: [{ name: "reason", label: "Because", required: true }],
  build: ({ reason }) => ({
    section: "waivers",
    entry: withoutEmpty({
      code: finding.code,
      parts: finding.parts.length ? finding.parts.map(nameOf) : null,
      reason,
    }),
    label: `Waived: ${finding.code}${finding.parts.length ? ` of ${listed(finding.parts)}` : ""}`,
    subject: `waiver ${finding.code} ${finding.parts}`,
  }),
});

/** What can be said of any set of parts: one link, and for two also their joint and how they are joined. */
export function partsActions(chosen, joint) {
  const isPair = chosen.length === 2;
  return [
    chosen.length > 1 && linkAction(chosen),
    isPair && jointAction(chosen, joint),
    isPair && joiningAction(chosen),
  ];
}
