// The details of a link, of a joint between two links, and of a reason why parts are one link.

import { linkColourOf } from "../colours.js";
import {
  isAssumed,
  joints,
  jointsOf,
  linkOf,
  links,
  mechanism,
  merges,
  numbersOf,
  parts,
} from "../content.js";
import { html, partName, swatch } from "../dom.js";
import { confirmAction, joiningAction, jointAction, linkAction, pairWords } from "../editing/actions.js";
import { correctSection } from "../editing/forms.js";
import { icon } from "../icons.js";
import { select, selectParts } from "../selection.js";
import { capital, counted, figure, jointName, jointWords, listed, place } from "../words.js";
import {
  aside,
  basisTag,
  facts,
  findingsSection,
  grow,
  item,
  later,
  liaisonItem,
  partItem,
  section,
  small,
  title,
} from "./pieces.js";

const BASES = {
  declared: "Declared in the intent file.",
  measured: "Measured: the geometry allows no other reading.",
  assumed: "Assumed by an engineering default. Confirm or overrule it below.",
};

export const linkItem = (link) =>
  item(
    () => select("link", link),
    swatch(linkColourOf(link)),
    partName(links[link].name),
    aside(`${links[link].ground ? "ground, " : ""}${counted(links[link].parts.length, "part")}`),
  );

export function jointItem(number) {
  const joint = joints[number];
  const words = `${capital(joint.kind)}: ${joint.reason}`;
  return item(
    () => select("joint", number),
    icon(joint.kind),
    grow(jointName(joint), small(words)),
    basisTag(joint),
  );
}

export function mergeItem(number) {
  const { pairs, reason } = merges[number];
  const words = `One link${pairs.length > 1 ? `, ${pairs.length} times` : ""}: ${reason}`;
  return item(
    () => select("merge", number),
    icon("fixed"),
    grow(pairWords(pairs[0]), small(words)),
    basisTag(merges[number]),
  );
}

function verdict(kind, headline, { reason, why, basis }) {
  return [
    html(
      "div",
      { class: `verdict ${basis}` },
      icon(kind),
      html("div", null, html("strong", null, headline), html("p", null, BASES[basis])),
    ),
    html("p", { class: "why" }, html("strong", null, `${capital(reason)}. `), why),
  ];
}

/** The mechanism's part of the overview: what there is to review, and the links. */
export function mechanismSections() {
  const assumed = (list) => numbersOf(list).filter((number) => isAssumed(list[number]));
  return [
    section("To review", [
      ...assumed(joints).map(later(jointItem)),
      ...assumed(merges).map(later(mergeItem)),
    ]),
    section("Links", numbersOf(links).map(later(linkItem))),
    section("Flexible", mechanism.flexible.map(later(partItem))),
  ];
}

export function linkDetails(number) {
  const link = links[number];
  const within = numbersOf(merges).filter((each) =>
    merges[each].pairs.some(([part]) => linkOf[part] === number),
  );
  return [
    title(link.ground ? "Ground link" : "Link", link.name),
    !link.parts.length &&
      html("p", { class: "muted" }, "A body that the intent file names, and the model leaves out."),
    link.parts.length > 0 && correctSection([linkAction(link.parts, "Confirm and name", link.name)]),
    section("Joints", jointsOf[number].map(later(jointItem))),
    findingsSection(),
    section("Parts", link.parts.map(later(partItem))),
    section("Why one link", within.map(later(mergeItem))),
  ];
}

export function jointDetails(number) {
  const joint = joints[number];
  const isCorrectable = joint.parts.length === 2 && !joint.transmission;
  return [
    title(joint.transmission ? "Transmission" : "Joint", jointName(joint)),
    verdict(joint.kind, capital(jointWords(joint)), joint),
    facts({
      Axis: joint.frame && place(joint.frame),
      Lead: joint.pitch && `${figure(joint.pitch)} mm`,
      Ratio: joint.ratio && `${figure(Math.abs(joint.ratio))} : 1`,
      Between: joint.parts.length === 2 && listed(joint.parts),
    }),
    correctSection(
      isCorrectable
        ? [
            isAssumed(joint) && confirmAction(joint.parts, joint.kind),
            jointAction(joint.parts, joint.kind),
            linkAction(joint.parts),
            joiningAction(joint.parts),
          ]
        : [],
    ),
    section("Links", joint.links.map(linkItem)),
    section("Liaisons", joint.liaisons.map(later(liaisonItem))),
  ];
}

export function mergeDetails(number) {
  const merge = merges[number];
  const [first] = merge.pairs;
  const pairItem = (pair) => item(() => selectParts(pair), grow(pairWords(pair)));
  const isSingle = merge.pairs.length === 1;
  return [
    title(
      "Merge",
      isSingle
        ? pairWords(first)
        : `${merge.pairs.length} × ${first.map((part) => parts[part].name).join(" – ")}`,
    ),
    verdict("fixed", "One link", merge),
    isSingle &&
      correctSection([
        isAssumed(merge) && confirmAction(first, "fixed"),
        jointAction(first),
        joiningAction(first),
      ]),
    isSingle
      ? section("Parts", first.map(partItem))
      : section("Pick a pair to correct it", merge.pairs.map(later(pairItem))),
    section(
      "Link",
      [...new Set(merge.pairs.map(([part]) => linkOf[part]))]
        .filter((link) => link !== undefined)
        .map(later(linkItem)),
    ),
  ];
}
