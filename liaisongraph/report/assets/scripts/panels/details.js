// The right-hand panel: whatever is selected, or the assembly as a whole.

import { rigidGroups } from "../colours.js";
import {
  assemblies,
  content,
  findings,
  groupBy,
  itemCount,
  liaisons,
  neighboursOf,
  numbersOf,
  parts,
} from "../content.js";
import { button, byId, fill, html, partName, swatch } from "../dom.js";
import { icon, severityIcon, severityOf } from "../icons.js";
import { hideSelection, selectParts } from "../selection.js";
import { state, watch } from "../state.js";
import { capital, counted, figure, titleOf } from "../words.js";
import { liaisonDetails } from "./liaison-details.js";
import {
  aside,
  facts,
  findingsSection,
  grow,
  item,
  liaisonItem,
  partItem,
  section,
  title,
} from "./pieces.js";

const all = numbersOf(parts);
const line = (text) => html("li", null, text);
const liaisonsSection = () => section("Liaisons", [...state.selection.liaisons].map(liaisonItem));
const partsSection = () => section("Parts", [...state.selection.parts].map(partItem));

function hideButton() {
  const hidden = [...state.selection.parts].every((part) => state.hidden.has(part));
  return content.shapes.length > 0 && button(hidden ? "Show" : "Hide", hideSelection, { class: "corner" });
}

function tallies(items, keyOf, partsOfItem, describe, count = (members) => members.length) {
  const groups = [...groupBy(items, keyOf)].filter(([key]) => key !== undefined);
  return groups
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([key, members]) =>
      item(
        () => selectParts([...new Set(members.flatMap(partsOfItem))]),
        describe(key, members),
        aside(count(members)),
      ),
    );
}

function overview() {
  const standard = all.filter((part) => parts[part].category);
  const solids = itemCount(standard) < standard.length ? ` in ${standard.length} solids` : "";
  const presumed = liaisons.filter((liaison) => liaison.presumed).length;
  const { mobility, heldByFriction } = content;
  const jointOf = (liaison) => liaison.effective.joint;
  return [
    title("Assembly", content.name),
    facts({
      Parts: `${parts.length - standard.length} custom, ${itemCount(standard)} standard${solids}`,
      Mobility: `${mobility}${heldByFriction ? `, of which friction holds ${heldByFriction}` : ""}`,
      Redundant: counted(content.redundant, "constraint"),
      Presumed: presumed > 0 && `fasteners in ${counted(presumed, "liaison")}`,
    }),
    section(
      "Joints",
      tallies(
        liaisons,
        jointOf,
        (each) => each.parts,
        (joint) => [icon(joint), grow(capital(joint))],
      ),
    ),
    section(
      "Rigid groups",
      rigidGroups.map(({ name, colour, members }) =>
        item(() => selectParts(members), swatch(colour), partName(name), aside(members.length)),
      ),
    ),
    section(
      "Standard parts",
      tallies(
        all,
        (part) => parts[part].category,
        (part) => part,
        (kind) => grow(capital(kind)),
        itemCount,
      ),
    ),
    section("Assembly order is blocked", (content.sequence?.blockages ?? []).map(line), "plain"),
  ];
}

function partDetails(number) {
  const part = parts[number];
  const mates = all.filter(
    (other) => other !== number && part.group !== undefined && parts[other].group === part.group,
  );
  return [
    hideButton(),
    title(part.category ? "Standard part" : "Custom part", part.label),
    facts({
      Category: part.category,
      Designation: part.designation,
      Number: part.number !== part.name && part.number,
      Material: part.material,
      Volume: part.volume && `${figure(part.volume)} mm³`,
      Path: part.path,
    }),
    findingsSection(),
    section("Why this category", (part.evidence ?? []).map(capital).map(line), "plain"),
    liaisonsSection(),
    section("Touches", neighboursOf[number].map(partItem)),
    section("Rigid with", mates.map(partItem)),
  ];
}

function findingDetails(number) {
  const finding = findings[number];
  const repeats = finding.details.filter((detail) => detail !== finding.message);
  return [
    title(`Finding: ${severityOf(finding)}`, titleOf(finding.code)),
    html("div", { class: "verdict" }, severityIcon(finding), grow(finding.message)),
    facts({ "To do": finding.remedy, Waived: finding.waived, Repeats: finding.count > 1 && finding.count }),
    partsSection(),
    liaisonsSection(),
    section("Each repeat", repeats.map(line), "plain"),
  ];
}

function setDetails(kicker, name, path) {
  return [
    hideButton(),
    title(kicker, name),
    facts({ Path: path }),
    findingsSection(),
    partsSection(),
    liaisonsSection(),
  ];
}

const DETAILS = {
  part: partDetails,
  liaison: liaisonDetails,
  finding: findingDetails,
  parts: () => setDetails("Selection", counted(state.selection.parts.size, "part")),
  assembly(number) {
    const { bought, label, path } = assemblies[number];
    return setDetails(bought ? "Bought unit" : "Assembly", label, path);
  },
};

export function showDetails() {
  const panel = byId("details");
  watch(["selection"], () => {
    const { selection } = state;
    const hadFocus = panel.contains(document.activeElement);
    fill(panel, selection ? DETAILS[selection.kind](selection.number) : overview()).scrollTop = 0;
    if (hadFocus) panel.focus({ preventScroll: true });
    fill(byId("announcer"), selection && `${panel.querySelector("h2").textContent} selected`);
  });
  watch(["spot"], () => {
    for (const row of panel.querySelectorAll("[aria-pressed]")) {
      row.setAttribute("aria-pressed", String(row === state.spot?.row));
      row.querySelector(".places").hidden = row !== state.spot?.row;
    }
  });
}
