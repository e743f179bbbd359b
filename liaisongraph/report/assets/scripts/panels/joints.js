// The joints and transmissions of the mechanism, then the merges of parts that rest on an assumption.

import { isAssumed, joints, links, mechanism, merges, numbersOf, parts } from "../content.js";
import { byId, html } from "../dom.js";
import { icon } from "../icons.js";
import { capital, jointName } from "../words.js";
import { List, Row } from "./list.js";
import { aside, basisTag, pair } from "./pieces.js";

function jointRow(number) {
  const joint = joints[number];
  return new Row("joint", number, {
    text: () =>
      [jointName(joint), joint.kind, joint.basis, ...joint.parts.map((part) => parts[part].label)].join(" "),
    isLinked: (selection) => selection.joints.has(number),
    build: () => [
      { title: jointName(joint) },
      icon(joint.kind),
      pair(joint.links.map((link) => links[link].name)),
      basisTag(joint),
      aside(joint.kind),
    ],
  });
}

function mergeRow(number) {
  const { pairs, reason } = merges[number];
  const names = pairs[0].map((part) => parts[part][pairs.length > 1 ? "name" : "label"]);
  return new Row("merge", number, {
    text: () => [...names, "assumed one link", reason].join(" "),
    isLinked: (selection) =>
      selection.kind === "part" && pairs.some((each) => each.includes(selection.number)),
    build: () => [
      { title: reason },
      icon("fixed"),
      pair(names),
      pairs.length > 1 && html("span", { class: "aside" }, `× ${pairs.length}`),
      basisTag(merges[number]),
      aside("one link"),
    ],
  });
}

export function showJoints() {
  byId("joints").hidden = !mechanism;
  if (!mechanism) return;
  const rows = [
    ...numbersOf(joints).map(jointRow),
    ...numbersOf(merges)
      .filter((n) => isAssumed(merges[n]))
      .map(mergeRow),
  ];
  const tests = [
    ["To review", ({ kind, number }) => kind === "merge" || isAssumed(joints[number])],
    ["Declared", ({ kind, number }) => kind === "joint" && joints[number].basis === "declared"],
    ...[...new Set(joints.map(({ kind }) => kind))]
      .sort()
      .map((name) => [capital(name), ({ kind, number }) => kind === "joint" && joints[number].kind === name]),
  ];
  const filters = tests
    .filter(([, test]) => rows.some(test))
    .map(([name, test]) => [`${name} (${rows.filter(test).length})`, test]);
  new List({
    id: "joints",
    title: "Mechanism",
    rows,
    filters: [["All", () => true], ...filters],
    empty: links.length > 1 ? "No joint connects the links." : "Nothing moves: it is one link.",
  }).start();
}
