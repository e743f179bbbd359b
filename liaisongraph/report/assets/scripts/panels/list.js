// A list of the side bar: a heading that folds it, a filter, and rows that follow the search and the selection.

import { arrowKeys, button, byId, fill, html, menu, notice } from "../dom.js";
import { icon } from "../icons.js";
import { isSelected, select } from "../selection.js";
import { state, watch } from "../state.js";

export const twisty = (shown = true) => html("span", { class: "twisty" }, shown && icon("chevron"));

export function matchesSearch(text) {
  const lower = text.toLowerCase();
  return state.search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lower.includes(word));
}

/** A row is { kind, number, text, element, isLinked(selection) }. `text` is what the search looks through. */
export function makeRow(kind, number, text, isLinked, attributes, ...children) {
  const onclick = () => select(kind, number);
  const element = html(
    "li",
    { class: "row", role: "option", tabindex: -1, onclick, ...attributes },
    children,
  );
  return { kind, number, text, isLinked, element };
}

export class List {
  /** `filters` are pairs of a name and a test of a row. */
  constructor({ id, title, rows, filters, role = "listbox", empty }) {
    Object.assign(this, { rows, filters, empty, filter: 0 });
    this.count = html("span", { class: "count" });
    this.list = html(
      "ul",
      { class: "rows", role, "aria-label": title },
      rows.map((row) => row.element),
    );
    this.nothing = notice();
    const body = html("div", { style: "display:contents" }, this.list, this.nothing);
    const fold = () => {
      body.hidden = byId(id).classList.toggle("folded");
      heading.setAttribute("aria-expanded", String(!body.hidden));
    };
    const heading = button([twisty(), title, this.count], fold, { "aria-expanded": "true" });
    const choose = (number) => {
      this.filter = Number(number);
      this.applyFilter();
    };
    const names = filters.map(([name], number) => [number, name]);
    const filter = menu(names, choose, {
      "aria-label": `Filter ${title.toLowerCase()}`,
      hidden: !rows.length,
    });
    fill(byId(id), html("div", { class: "heading" }, html("h2", null, heading), filter), body);
    arrowKeys(this.list, ".row");
  }

  start() {
    watch(["search"], () => this.applyFilter());
    watch(["selection"], () => this.mark());
  }

  passes(row) {
    return this.filters[this.filter][1](row) && matchesSearch(row.text);
  }

  applyFilter() {
    for (const row of this.rows) row.element.hidden = !this.passes(row);
    this.tally(this.rows.filter((row) => !row.element.hidden).length, this.rows.length);
  }

  tally(shown, total) {
    fill(this.count, shown < total ? `${shown} of ${total}` : total);
    fill(this.nothing, total ? "Nothing matches." : this.empty).hidden = shown > 0;
    this.keepTabStop();
  }

  keepTabStop() {
    const visible = this.rows.filter((row) => !row.element.hidden);
    const stop =
      visible.find((row) => row.element === document.activeElement) ??
      visible.find((row) => isSelected(row.kind, row.number)) ??
      visible[0];
    for (const row of this.rows) row.element.tabIndex = row === stop ? 0 : -1;
  }

  mark() {
    const { selection } = state;
    for (const { kind, number, element, isLinked } of this.rows) {
      const linked = Boolean(selection && isLinked(selection));
      element.setAttribute("aria-selected", String(isSelected(kind, number)));
      element.classList.toggle("linked", linked);
      element.classList.toggle("faded", Boolean(selection) && !linked);
    }
    const first =
      this.list.querySelector("[aria-selected=true]") ?? this.list.querySelector(".linked:not([hidden])");
    if (first && !first.hidden) this.scrollTo(first);
    this.keepTabStop();
  }

  /** Only this list scrolls: on a small screen scrollIntoView would move the whole page. */
  scrollTo(element) {
    const [row, frame] = [element, this.list].map((each) => each.getBoundingClientRect());
    if (row.top < frame.top || row.bottom > frame.bottom) {
      this.list.scrollTop += row.top - frame.top - (frame.height - row.height) / 3;
    }
  }
}
