// The product tree, as flat rows with a depth. Searching, filtering and selecting open the branches they need.

import { colourOf, worstFindingOf } from "../colours.js";
import { assemblies, groupBy, holdersOf, numbersOf, parts, partsWithin } from "../content.js";
import { html, partName, swatch } from "../dom.js";
import { icon, severityIcon } from "../icons.js";
import { state, watch } from "../state.js";
import { capital } from "../words.js";
import { List, makeRow, twisty } from "./list.js";

const collator = new Intl.Collator("en", { numeric: true });

function treeRow(kind, number, source, isLinked, ...children) {
  const holders = holdersOf(source);
  const attributes = {
    role: "treeitem",
    title: source.path,
    style: `--depth:${holders.length}`,
    "aria-level": holders.length + 1,
  };
  const text = [source.label, source.path, source.category, source.designation, source.number].join(" ");
  return { ...makeRow(kind, number, text, isLinked, attributes, children), holders };
}

function partRow(number) {
  const part = parts[number];
  const finding = worstFindingOf(number);
  return treeRow(
    "part",
    number,
    part,
    (selection) => selection.parts.has(number),
    twisty(false),
    swatch(colourOf(number)),
    partName(part.label),
    part.category && html("span", { class: "aside" }, part.category),
    finding && severityIcon(finding),
  );
}

function assemblyRow(number) {
  const assembly = assemblies[number];
  return treeRow(
    "assembly",
    number,
    assembly,
    (selection) =>
      assembly.parent !== undefined && partsWithin[number].some((part) => selection.parts.has(part)),
    twisty(),
    icon("assembly"),
    partName(assembly.label),
    html("span", { class: "aside" }, `${assembly.bought ? "bought, " : ""}${partsWithin[number].length}`),
  );
}

function allRows() {
  const byParent = (list) =>
    groupBy(
      numbersOf(list).sort((a, b) => collator.compare(list[a].label, list[b].label)),
      (number) => list[number].parent,
    );
  const [branches, leaves] = [byParent(assemblies), byParent(parts)];
  const customFirst = (a, b) => Boolean(parts[a].category) - Boolean(parts[b].category);
  const below = (parent) => [
    ...(branches.get(parent) ?? []).flatMap((number) => [assemblyRow(number), ...below(number)]),
    ...(leaves.get(parent) ?? []).sort(customFirst).map(partRow),
  ];
  return below(undefined);
}

class Tree extends List {
  open = new Set(numbersOf(assemblies).filter((number) => assemblies[number].parent === undefined));

  start() {
    for (const { kind, number, element } of this.rows) {
      if (kind !== "assembly") continue;
      element.firstChild.addEventListener("click", (event) => {
        event.stopPropagation();
        this.turn(number, !this.open.has(number));
      });
      element.addEventListener("keydown", ({ key }) => {
        if (key === "ArrowLeft" || key === "ArrowRight") this.turn(number, key === "ArrowRight");
      });
    }
    watch(["selection"], () => this.reveal());
    watch(["colouring", "hidden"], () => this.paint());
    super.start();
  }

  turn(assembly, opened) {
    if (opened) this.open.add(assembly);
    else this.open.delete(assembly);
    this.applyFilter();
  }

  reveal() {
    const { selection } = state;
    if (!selection || selection.kind === "assembly") return;
    const chosen = [...selection.parts].slice(0, selection.kind === "liaison" ? 2 : undefined);
    for (const part of chosen) for (const holder of holdersOf(parts[part])) this.open.add(holder);
    this.applyFilter();
  }

  paint() {
    for (const { kind, number, element } of this.rows) {
      if (kind !== "part") continue;
      element.querySelector(".swatch").style.background = colourOf(number);
      element.classList.toggle("concealed", state.hidden.has(number));
    }
  }

  applyFilter() {
    const found = new Set(this.rows.filter((row) => row.kind === "part" && this.passes(row)));
    const needed = new Set([...found].flatMap((row) => row.holders));
    const open = found.size < parts.length ? needed : this.open;
    for (const row of this.rows) {
      const wanted = row.kind === "part" ? found.has(row) : needed.has(row.number);
      row.element.hidden = !wanted || !row.holders.every((holder) => open.has(holder));
      if (row.kind === "assembly") row.element.setAttribute("aria-expanded", String(open.has(row.number)));
    }
    this.tally(found.size, parts.length);
  }
}

export function showTree() {
  const categories = [...new Set(parts.map((part) => part.category))].filter(Boolean).sort();
  const tests = [
    ["All", () => true],
    ["Custom", (part) => !parts[part].category],
    ["Standard", (part) => parts[part].category],
    ["With findings", worstFindingOf],
    ...categories.map((category) => [capital(category), (part) => parts[part].category === category]),
  ];
  new Tree({
    id: "tree",
    title: "Product tree",
    role: "tree",
    rows: allRows(),
    filters: tests.map(([name, test]) => [name, ({ number }) => test(number)]),
    empty: "No parts.",
  }).start();
}
