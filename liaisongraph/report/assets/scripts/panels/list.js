// A list of the side bar: a heading that folds it, a filter, and rows that follow the search and the selection.
// Only one page of the rows is in the document, so a list may have any length.

import { arrowKeys, button, byId, fill, html, menu, notice } from "../dom.js";
import { icon } from "../icons.js";
import { isAdding, isSelected, select } from "../selection.js";
import { state, watch } from "../state.js";
import { figure } from "../words.js";

const PAGE = 500;

export const twisty = (shown = true) => html("span", { class: "twisty" }, shown && icon("chevron"));

/** `text()` is what the search looks through, and `build()` gives the element's attributes and children. */
export class Row {
  constructor(kind, number, { text, isLinked, build }) {
    Object.assign(this, { kind, number, text, isLinked, build });
  }

  get element() {
    if (!this.made) {
      const [attributes, ...children] = this.build();
      const onclick = (event) => select(this.kind, this.number, isAdding(event));
      this.made = html(
        "li",
        { class: "row", role: "option", tabindex: -1, onclick, ...attributes },
        children,
      );
    }
    return this.made;
  }

  matches(words) {
    if (words.length) this.searched ??= this.text().toLowerCase();
    return words.every((word) => this.searched.includes(word));
  }
}

export class List {
  shown = [];

  /** `filters` are pairs of a name and a test of a row. */
  constructor({ id, title, rows, filters, role = "listbox", empty, folded = false }) {
    Object.assign(this, { rows, filters, empty, filter: 0, first: 0 });
    this.count = html("span", { class: "count" });
    this.list = html("ul", { class: "rows", role, "aria-label": title });
    this.nothing = notice();
    const body = html("div", { class: "foldable" }, this.list, this.nothing);
    const fold = (closed) => {
      body.hidden = byId(id).classList.toggle("folded", closed);
      heading.setAttribute("aria-expanded", String(!closed));
    };
    const heading = button([twisty(), title, this.count], () => fold(!body.hidden));
    const choose = (number) => {
      this.filter = Number(number);
      fold(false);
      this.applyFilter();
    };
    const names = filters.map(([name], number) => [number, name]);
    const filter = menu(names, choose, {
      "aria-label": `Filter ${title.toLowerCase()}`,
      hidden: !rows.length,
    });
    fill(byId(id), html("div", { class: "heading" }, html("h2", null, heading), filter), body);
    fold(folded);
    watch(["search"], () => state.search && fold(false));
    arrowKeys(this.list, ".row");
  }

  start() {
    watch(["search"], () => this.applyFilter());
    watch(["selection"], () => this.follow());
  }

  passing(rows) {
    const words = state.search.toLowerCase().split(/\s+/).filter(Boolean);
    return rows.filter((row) => this.filters[this.filter][1](row) && row.matches(words));
  }

  applyFilter() {
    const found = this.passing(this.rows);
    this.offer(found, found.length, this.rows.length);
  }

  /** Takes `listed` as the rows to page through, and says that `count` of `total` pass. */
  offer(listed, count, total) {
    this.listed = listed;
    fill(this.count, count < total ? `${figure(count)} of ${figure(total)}` : figure(total));
    fill(this.nothing, total ? "Nothing matches." : this.empty).hidden = count > 0;
    this.turnTo(this.first < listed.length ? this.first : 0);
  }

  turnTo(first) {
    const focused = document.activeElement;
    const pager = (count, words, to) => {
      const turn = () => {
        this.turnTo(to);
        this.list.scrollTop = to < first ? this.list.scrollHeight : 0;
      };
      return (
        count > 0 && html("li", { class: "pager", role: "none" }, button(`${figure(count)} ${words}`, turn))
      );
    };
    this.first = first;
    this.shown = this.listed.slice(first, first + PAGE);
    fill(
      this.list,
      pager(first, "before", first - PAGE),
      this.shown.map((row) => row.element),
      pager(this.listed.length - first - PAGE, "more", first + PAGE),
    );
    if (this.list.contains(focused)) focused.focus({ preventScroll: true });
    this.mark();
  }

  /** Brings the selected row, or else the first that is linked to the selection, into sight. */
  follow() {
    const { selection } = state;
    let at = selection ? this.listed.findIndex((row) => isSelected(row.kind, row.number)) : -1;
    if (selection && at < 0) at = this.listed.findIndex((row) => row.isLinked(selection));
    if (at >= 0 && !this.shown.includes(this.listed[at])) this.turnTo(at - (at % PAGE));
    else this.mark();
    if (at >= 0 && !this.list.matches(":hover")) this.scrollTo(this.listed[at].element);
  }

  mark() {
    const { selection } = state;
    const stop =
      this.shown.find((row) => row.element === document.activeElement) ??
      this.shown.find((row) => isSelected(row.kind, row.number)) ??
      this.shown[0];
    for (const row of this.shown) {
      const { kind, number, element } = row;
      const linked = Boolean(selection && row.isLinked(selection));
      element.setAttribute("aria-selected", String(isSelected(kind, number)));
      element.classList.toggle("linked", linked);
      element.classList.toggle("faded", Boolean(selection) && !linked);
      element.tabIndex = row === stop ? 0 : -1;
    }
  }

  /** Only this list scrolls: on a small screen scrollIntoView would move the whole page. */
  scrollTo(element) {
    const [row, frame] = [element, this.list].map((each) => each.getBoundingClientRect());
    if (row.top < frame.top || row.bottom > frame.bottom) {
      this.list.scrollTop += row.top - frame.top - (frame.height - row.height) / 3;
    }
  }
}
