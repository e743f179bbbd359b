// What the details of parts, liaisons and findings are built from.

import { shownColourOf } from "../colours.js";
import { findings, liaisons, numbersOf, parts } from "../content.js";
import { button, html, partName, swatch, tag } from "../dom.js";
import { icon, severityIcon } from "../icons.js";
import { select } from "../selection.js";
import { state } from "../state.js";
import { pairName, titleOf } from "../words.js";
import { concerns } from "./findings.js";

const FIRST_ROWS = 12;
const MORE_ROWS = 500;

export const title = (kicker, text) => [html("p", { class: "kicker" }, kicker), html("h2", null, text)];
export const small = (...text) => html("span", { class: "small" }, text);
export const grow = (...children) => html("span", { class: "grow" }, children);
export const aside = (text) => html("span", { class: "aside" }, text);
export const item = (onclick, ...children) => html("li", null, button(children, onclick, { class: "item" }));

/** Marks what the geometry alone did not settle. */
export const basisTag = ({ basis }) => basis !== "measured" && html("span", { class: `tag ${basis}` }, basis);

export function pair([first, second]) {
  const dash = html("span", { class: "muted" }, " – ");
  return html("span", { class: "pair" }, html("span", null, partName(first), dash), partName(second));
}

/** Turns a maker of rows into one whose rows `section` builds only once they are shown. */
export const later = (make) => (thing) => () => make(thing);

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
  const list = html("ul", { class: className });
  function extend(from, to) {
    const added = rows.slice(from, to).map((row) => (typeof row === "function" ? row() : row));
    const words = rows.length - to > MORE_ROWS ? `Show more of ${rows.length}` : `Show all ${rows.length}`;
    const showMore = () => {
      list.lastChild.remove();
      extend(to, to + MORE_ROWS)[0]
        .querySelector("button")
        ?.focus();
    };
    list.append(
      ...added,
      ...(to < rows.length ? [item(showMore, html("span", { class: "info" }, words))] : []),
    );
    return added;
  }
  extend(0, rows.length > FIRST_ROWS + 2 ? FIRST_ROWS : rows.length);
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
  const rows = related.map(
    later((number) =>
      item(
        () => select("finding", number),
        severityIcon(findings[number]),
        grow(titleOf(findings[number].code), small(findings[number].message)),
      ),
    ),
  );
  return section("Findings", rows);
}
