// A table whose rows can be picked, by pointer or by the arrow keys.

import { arrowKeys, html } from "../dom.js";
import { state, watch } from "../state.js";

const LONG = 22; // characters, beyond which a cell wraps rather than widening its column

export const textCell = (text, ...more) =>
  html("td", { class: String(text ?? "").length > LONG && "long" }, text, more);
export const numberCell = (...text) => html("td", { class: "number" }, text);

let current = null; // the picked row, with the selection that picking it made

watch(["selection"], () => {
  if (current && current.selection !== state.selection) current.row.setAttribute("aria-selected", "false");
});

/** `heads` are [name, isNumeric], and `rows` are { cells, pick() }. */
export function pickableTable(label, heads, rows) {
  function line({ cells, pick }, number) {
    const onclick = ({ currentTarget: row }) => {
      current?.row.setAttribute("aria-selected", "false");
      pick();
      current = { row, selection: state.selection };
      row.setAttribute("aria-selected", "true");
    };
    return html("tr", { class: "pickable", tabindex: number ? -1 : 0, onclick }, cells);
  }
  const body = html("tbody", null, rows.map(line));
  arrowKeys(body, "tr");
  const head = heads.map(([name, isNumeric]) => html("th", { class: isNumeric && "number" }, name));
  return html(
    "table",
    { role: "grid", "aria-label": label },
    html("thead", null, html("tr", null, head)),
    body,
  );
}
