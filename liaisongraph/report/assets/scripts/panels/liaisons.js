// The liaisons, moving ones first. Each shows the joint that is left once the assembly's loops are closed.

import { byImportance, findings, isMoving, joints, liaisons, parts } from "../content.js";
import { tag } from "../dom.js";
import { icon } from "../icons.js";
import { capital, pairName } from "../words.js";
import { List, Row } from "./list.js";
import { aside, pair } from "./pieces.js";

const faulted = new Set(findings.flatMap((finding) => finding.liaisons));

function row(number) {
  const liaison = liaisons[number];
  const { joint } = liaison.effective;
  const words = () => [
    pairName(liaison),
    joint,
    liaison.joint,
    ...liaison.sets.map((set) => set.label),
    ...liaison.joinings.map((joining) => joining.method),
  ];
  return new Row("liaison", number, {
    text: () => words().join(" "),
    isLinked: (selection) => selection.liaisons.has(number),
    build: () => [
      { title: pairName(liaison) },
      icon(joint),
      pair(liaison.parts.map((end) => parts[end].label)),
      liaison.presumed && tag("presumed"),
      aside(joint),
    ],
  });
}

function filters() {
  const distinct = (read) => [...new Set(liaisons.map(read))].filter(Boolean).sort();
  const tests = [
    ["Moving", isMoving],
    ["With findings", (_, number) => faulted.has(number)],
    ["With fasteners", (liaison) => liaison.sets.length],
    ["Presumed", (liaison) => liaison.presumed],
    ["Virtual", (liaison) => liaison.virtual],
    ["Held by friction", (liaison) => liaison.friction],
    ...distinct((l) => l.effective.joint).map((joint) => [
      capital(joint),
      (l) => l.effective.joint === joint,
    ]),
    ...distinct((l) => l.level).map((level) => [`${capital(level)} level`, (l) => l.level === level]),
  ];
  return tests
    .filter(([, test]) => liaisons.some(test))
    .map(([name, test]) => [
      `${name} (${liaisons.filter(test).length})`,
      ({ number }) => test(liaisons[number], number),
    ]);
}

export function showLiaisons() {
  new List({
    id: "liaisons",
    title: "Liaisons",
    rows: byImportance.map(row),
    filters: [["All", () => true], ...filters()],
    empty: "No two custom parts are related.",
    folded: joints.length > 0,
  }).start();
}
