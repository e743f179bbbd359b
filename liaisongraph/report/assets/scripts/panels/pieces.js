// What the details of parts, liaisons and findings are built from.

import { shownColourOf } from "../colours.js";
import { findings, liaisons, numbersOf, parts } from "../content.js";
import { button, html, swatch, tag } from "../dom.js";
import { icon, severityIcon } from "../icons.js";
import { select } from "../selection.js";
import { state } from "../state.js";
import { pairName, titleOf } from "../words.js";
import { concerns } from "./findings.js";

const FIRST_ROWS = 12;

export const title = (kicker, text) => [html("p", { class: "kicker" }, kicker), html("h2", null, text)];
export const small = (...text) => html("span", { class: "small" }, text);
export const grow = (...children) => html("span", { class: "grow" }, children);
export const aside = (text) => html("span", { class: "aside" }, text);
export const item = (onclick, ...children) => html("li", null, button(children, onclick, { class: "item" }));

/** A table of the entries that have a value. */
export function facts(entries) {
  const known = Object.entries(entries).filter(([, value]) => value || value === 0);
  return html(
    "dl",
    { class: "facts" },
    known.map(([name, value]) => [html("dt", null, name), html("dd", null, value)]),
  );
}

/** A heading and its rows; nothing if there are none. A long list shows its first rows until asked. */
export function section(heading, rows, className) {
  if (!rows.length) return null;
  const list = html(
    "ul",
    { class: className },
    rows.length > FIRST_ROWS + 2 ? rows.slice(0, FIRST_ROWS) : rows,
  );
  if (list.children.length < rows.length) {
    const showAll = () => {
      list.replaceChildren(...rows);
      rows[FIRST_ROWS].querySelector("button")?.focus();
    };
    list.append(item(showAll, html("span", { class: "info" }, `Show all ${rows.length}`)));
  }
  return html("section", { "aria-label": heading }, html("h3", null, heading), list);
}

export const partItem = (part) =>
  item(
    () => select("part", part),
    swatch(shownColourOf(part)),
    grow(parts[part].label),
    aside(parts[part].category),
  );

export function liaisonItem(number) {
  const { effective, presumed } = liaisons[number];
  return item(
    () => select("liaison", number),
    icon(effective.joint),
    grow(pairName(liaisons[number])),
    presumed && tag("presumed"),
    aside(effective.joint),
  );
}

export function findingsSection() {
  const related = numbersOf(findings).filter((number) => concerns(number, state.selection));
  const rows = related.map((number) =>
    item(
      () => select("finding", number),
      severityIcon(findings[number]),
      grow(titleOf(findings[number].code), small(findings[number].message)),
    ),
  );
  return section("Findings", rows);
}
