// Named and free SPARQL queries, answered by `liaison serve`. Picking a row highlights the parts that it names.

import { content, groupBy, numbersOf, parts } from "../content.js";
import { fill, html, labelled, menu, notice } from "../dom.js";
import { selectParts } from "../selection.js";
import { post } from "../server.js";
import { numberCell, pickableTable, textCell } from "../studies/table.js";
import { counted, figure } from "../words.js";

const MOST_OFFERED = 2000; // names of parts that a field offers to complete
const OWN = {
  name: "",
  summary: "",
  parameters: [],
  text: "SELECT ?part ?volume\nWHERE { ?part a lg:Part ; lg:volume ?volume }\nORDER BY DESC(?volume)\n",
};

const NAMINGS = ["label", "path", "id", "name"].map((key) =>
  groupBy(numbersOf(parts), (part) => parts[part][key]),
);
const partsCalled = (text) => NAMINGS.map((naming) => naming.get(text)).find(Boolean) ?? [];

/** The parts in a row. The server finds those behind IRIs; text may be a name or a list of names. */
function partsIn({ cells, ids }, kinds) {
  const named = cells
    .filter((cell, column) => typeof cell === "string" && !kinds[column])
    .flatMap((cell) =>
      partsCalled(cell).length ? partsCalled(cell) : cell.split(", ").flatMap(partsCalled),
    );
  return [...new Set([...ids.flatMap((id) => NAMINGS[2].get(id) ?? []), ...named])];
}

function cell(value) {
  if (typeof value !== "number") return textCell(typeof value === "boolean" ? String(value) : value);
  return Object.assign(numberCell(Number.isInteger(value) ? String(value) : figure(value)), { title: value });
}

function table({ columns, rows, kinds }) {
  const isNumeric = (column) => rows.some((row) => typeof row.cells[column] === "number");
  return pickableTable(
    "Answer",
    columns.map((name, column) => [name, isNumeric(column)]),
    rows.map((row) => ({ cells: row.cells.map(cell), pick: () => selectParts(partsIn(row, kinds)) })),
  );
}

function field({ name, kind, meaning, default: value }) {
  const list = kind === "part" && "part-names";
  return labelled(
    name,
    html("input", { type: "text", name, value, list, placeholder: meaning, title: meaning }),
  );
}

class QueryPanel {
  queries = [...content.queries, OWN];
  text = html("textarea", { "aria-label": "SPARQL", spellcheck: "false" });
  about = html("p", { class: "small" });
  fields = html("div", { class: "fields" });
  answer = html("div", { id: "answer" });
  tools = html("span", { class: "muted", role: "status" });

  constructor() {
    const names = this.queries.map(({ name }, number) => [number, name || "Your own query"]);
    const choice = menu(names, (number) => this.choose(this.queries[number]), {
      "aria-label": "Named query",
    });
    const run = html("button", { class: "primary", title: "Ctrl+Enter" }, "Run");
    const partNames = html(
      "datalist",
      { id: "part-names" },
      parts.slice(0, MOST_OFFERED).map(({ label }) => html("option", { value: label })),
    );
    const form = html(
      "form",
      null,
      html("div", { class: "cluster" }, choice, run),
      this.about,
      this.fields,
      this.text,
      partNames,
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
    this.text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.run();
    });
    this.element = html("div", { class: "query" }, form, this.answer);
    choice.value = Math.max(
      0,
      this.queries.findIndex(({ name }) => name === "liaisons"),
    );
    this.choose(this.queries[choice.value]);
  }

  choose({ summary, parameters, text }) {
    this.text.value = text;
    this.latest = null;
    fill(this.about, summary);
    fill(this.fields, parameters.map(field)).hidden = !parameters.length;
    fill(this.answer, notice("Run the query, then pick a row to see its parts."));
    fill(this.tools);
  }

  async run() {
    const given = [...this.fields.querySelectorAll("input")].filter(({ value }) => value);
    const request = {
      query: this.text.value,
      parameters: Object.fromEntries(given.map(({ name, value }) => [name, value])),
    };
    this.latest = request;
    fill(this.tools, "Running…");
    const answer = await post("table", request);
    if (this.latest !== request) return;
    if (answer.problem) {
      fill(this.answer, html("p", { class: "notice error", role: "alert" }, answer.problem));
      fill(this.tools);
      return;
    }
    const warnings = answer.warnings.map((text) => html("p", { class: "notice", role: "status" }, text));
    fill(this.answer, ...warnings, table(answer));
    fill(
      this.tools,
      `${answer.rows.length < answer.total ? `First ${answer.rows.length} of ` : ""}${counted(answer.total, "row")}`,
    );
  }
}

export function queryTab() {
  if (content.queries) return new QueryPanel();
  return {
    element: notice("Queries need the server. Start it with ", html("code", null, "liaison serve DIR")),
  };
}
