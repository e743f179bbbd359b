// The product tree, as flat rows with a depth. Searching, filtering and selecting open the branches they need.

import { shownColourOf, worstFindingOf } from "../colours.js";
import { assemblies, groupBy, holdersOf, joints, numbersOf, parts, partsWithin } from "../content.js";
import { html, partName, swatch } from "../dom.js";
import { icon, severityIcon } from "../icons.js";
import { state, watch } from "../state.js";
import { capital } from "../words.js";
import { List, Row, twisty } from "./list.js";

const collator = new Intl.Collator("en", { numeric: true });

function treeRow(kind, number, source, isLinked, children) {
  const holders = holdersOf(source);
  const attributes = () => ({
    role: "treeitem",
    title: source.path,
    style: `--depth:${holders.length}`,
    "aria-level": holders.length + 1,
  });
  const text = () =>
    [source.label, source.path, source.category, source.designation, source.number].join(" ");
  return Object.assign(new Row(kind, number, { text, isLinked, build: () => [attributes(), children()] }), {
    holders,
  });
}

function partRow(number) {
  const part = parts[number];
  const finding = worstFindingOf(number);
  return treeRow(
    "part",
    number,
    part,
    (selection) => selection.parts.has(number),
    () => [
      twisty(false),
      swatch(shownColourOf(number)),
      partName(part.label),
      part.category && html("span", { class: "aside" }, part.category),
      finding && severityIcon(finding),
    ],
  );
}

function assemblyRow(number) {
  const assembly = assemblies[number];
  const isLinked = (selection) =>
    assembly.parent !== undefined && partsWithin[number].some((part) => selection.parts.has(part));
  return treeRow("assembly", number, assembly, isLinked, () => [
    twisty(),
    icon("assembly"),
    partName(assembly.label),
    html("span", { class: "aside" }, `${assembly.bought ? "bought, " : ""}${partsWithin[number].length}`),
  ]);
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
    const assemblyAt = (target) =>
      this.shown.find((row) => row.kind === "assembly" && row.element.contains(target));
    const foldByPointer = (event) => {
      const row = event.target.closest(".twisty") && assemblyAt(event.target);
      if (!row) return;
      event.stopPropagation();
      this.unfold(row.number, !this.open.has(row.number));
    };
    this.list.addEventListener("click", foldByPointer, { capture: true });
    this.list.addEventListener("keydown", ({ key, target }) => {
      const row = (key === "ArrowLeft" || key === "ArrowRight") && assemblyAt(target);
      if (row) this.unfold(row.number, key === "ArrowRight");
    });
    watch(["selection"], () => this.reveal());
    super.start();
    watch(["colouring", "hidden", "spot"], () => this.mark());
  }

  unfold(assembly, opened) {
    if (opened) this.open.add(assembly);
    else this.open.delete(assembly);
    this.applyFilter();
  }

  /** Opens the branches that hold the picked parts; of a link or a joint, those of its main parts. */
  reveal() {
    const { kind, number, parts: chosen = [] } = state.selection ?? {};
    const main =
      kind === "joint"
        ? joints[number].parts
        : [...chosen].slice(0, { liaison: 2, link: 1, assembly: 0 }[kind]);
    const before = this.open.size;
    for (const part of main) for (const holder of holdersOf(parts[part])) this.open.add(holder);
    if (this.open.size > before) this.applyFilter();
  }

  mark() {
    super.mark();
    for (const { kind, number, element } of this.shown) {
      if (kind === "assembly") {
        element.setAttribute("aria-expanded", String(this.unfolded.has(number)));
        continue;
      }
      element.querySelector(".swatch").style.background = shownColourOf(number);
      element.classList.toggle("concealed", state.hidden.has(number));
    }
  }

  applyFilter() {
    const found = new Set(this.passing(this.rows.filter((row) => row.kind === "part")));
    const needed = new Set([...found].flatMap((row) => row.holders));
    this.unfolded = found.size < parts.length ? needed : this.open;
    const isListed = (row) =>
      (row.kind === "part" ? found.has(row) : needed.has(row.number)) &&
      row.holders.every((holder) => this.unfolded.has(holder));
    this.offer(this.rows.filter(isListed), found.size, parts.length);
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
