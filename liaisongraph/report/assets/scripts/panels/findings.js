// The findings, in the order of the graph's reader: worst first.

import { findings, groupBy, parts } from "../content.js";
import { html } from "../dom.js";
import { severityIcon, severityOf } from "../icons.js";
import { capital, titleOf } from "../words.js";
import { List, Row } from "./list.js";

export function concerns(number, selection) {
  const finding = findings[number];
  if (selection.kind === "finding") return selection.number === number;
  if (selection.kind !== "liaison") return finding.parts.some((part) => selection.parts.has(part));
  if (finding.liaisons.length) return finding.liaisons.includes(selection.number);
  return finding.parts.filter((part) => selection.parts.has(part)).length > 1;
}

function row(finding, number) {
  const names = () => finding.parts.map((part) => parts[part].label);
  return new Row("finding", number, {
    text: () => [finding.code, severityOf(finding), finding.message, ...names()].join(" "),
    isLinked: (selection) => concerns(number, selection),
    build: () => [
      { class: "row finding" },
      severityIcon(finding),
      html("div", { class: "grow" }, titleOf(finding.code), html("p", null, finding.message)),
      finding.count > 1 && html("span", { class: "aside" }, `× ${finding.count}`),
    ],
  });
}

function filtersBy(keyOf, nameOf) {
  return [...groupBy(findings, keyOf)].map(([key, members]) => [
    `${nameOf(key)} (${members.length})`,
    ({ number }) => keyOf(findings[number]) === key,
  ]);
}

export function showFindings() {
  new List({
    id: "findings",
    title: "Findings",
    rows: findings.map(row),
    filters: [
      ["All", () => true],
      ...filtersBy(severityOf, capital),
      ...filtersBy(({ code }) => code, titleOf),
    ],
    empty: "No findings.",
  }).start();
}
