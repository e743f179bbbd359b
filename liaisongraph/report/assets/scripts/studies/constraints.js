// The constraint study: each redundant constraint, with the faces that hold the same direction.

import { HIGHLIGHTS } from "../colours.js";
import { content, parts } from "../content.js";
import { html, notice } from "../dom.js";
import { nameOf } from "../editing/actions.js";
import { selectStudyEntry } from "../selection.js";
import { counted, interfaceName, sentenceList } from "../words.js";
import { missingStudy } from "./missing.js";
import { pickableTable, textCell } from "./table.js";

const MOST_ROWS = 1000;
const STATES = { proposed: "Release", contested: "Held, but redundant", released: "Released" };

const pairOf = (row) => [0, 1].map((at) => parts[row.parts[at]]?.label ?? "the surroundings").join(" – ");

function way({ kind, along }) {
  const axis = along.findIndex((value) => Math.abs(value) > 0.99999);
  return axis < 0 ? { [kind]: along } : `${kind === "turn" ? "rotation" : "translation"} ${"xyz"[axis]}`;
}

const acceptance = (row) => ({
  title: "Accept the release",
  fields: [],
  build: () => ({
    section: "constraints",
    entry: { parts: row.parts.map(nameOf), contact: row.number, release: row.directions.map(way) },
    label: `${pairOf(row)}: release of ${interfaceName(row)}`,
    subject: `release ${row.parts} ${row.number} ${row.directions.map(({ words }) => words)}`,
  }),
});

function redundantRow(row) {
  const { state, others, othersInWords, form, remedy } = row;
  const directions = sentenceList(row.directions.map(({ words }) => words));
  const ofOthers = (key) => others.flatMap((other) => other[key]);
  const pick = () =>
    selectStudyEntry({
      kicker: "Redundant constraint",
      name: `${pairOf(row)}: ${interfaceName(row)}`,
      facts: { [STATES[state]]: directions, "Redundant with": othersInWords, Becomes: form, "To do": remedy },
      parts: [...row.parts, ...ofOthers("parts")],
      members: [...row.members, ...ofOthers("members")],
      marks: [
        { name: "Redundant with", colour: HIGHLIGHTS.other, faces: ofOthers("faces") },
        { name: state === "released" ? "Released" : "To release", colour: HIGHLIGHTS.spot, faces: row.faces },
      ],
      actions: [state === "proposed" && row.parts.length === 2 && acceptance(row)],
    });
  const release = state === "proposed" ? directions : `${directions} (${STATES[state].toLowerCase()})`;
  return {
    cells: [pairOf(row), interfaceName(row), release, othersInWords].map((text) => textCell(text)),
    pick,
  };
}

function freeRow(row) {
  const entry = {
    kicker: "Free motion",
    name: pairOf(row),
    facts: { Free: row.words },
    parts: row.parts,
    marks: [],
  };
  return { cells: [textCell(pairOf(row)), textCell(row.words)], pick: () => selectStudyEntry(entry) };
}

export function constraintsTab() {
  if (!content.constraints) {
    return missingStudy(
      "constraints",
      "It finds the faces that hold one direction together, and which of them to release.",
    );
  }
  const { needed, mobility, redundant, free } = content.constraints;
  const verdict = needed
    ? `Over-constrained in ${counted(needed, "direction")}`
    : "Nothing is over-constrained";
  const heads = [["Parts"], ["Contact"], ["Release"], ["Redundant with"]];
  const element = html(
    "div",
    { class: "study" },
    html(
      "p",
      { class: "lead" },
      html("strong", null, verdict),
      `; ${counted(mobility, "motion")} free.`,
      redundant.length > 0 && " Pick a row to see its faces.",
    ),
    redundant.length > 0 &&
      pickableTable("Redundant constraints", heads, redundant.slice(0, MOST_ROWS).map(redundantRow)),
    redundant.length > MOST_ROWS && notice("liaison constraints --all lists the rest."),
    free.length > 0 &&
      pickableTable("Free motions", [["Parts"], ["Free"]], free.slice(0, MOST_ROWS).map(freeRow)),
  );
  return { element };
}
