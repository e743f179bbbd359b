// The right-hand panel: whatever is selected, or the assembly as a whole.

import { rigidGroups } from "../colours.js";
import {
  assemblies,
  content,
  findings,
  groupBy,
  itemCount,
  liaisons,
  linkOf,
  links,
  mechanism,
  neighboursOf,
  numbersOf,
  parts,
} from "../content.js";
import { button, byId, fill, html, partName, swatch } from "../dom.js";
import { categoryAction, partsActions, waiverAction } from "../editing/actions.js";
import { correctSection } from "../editing/forms.js";
import { icon, severityIcon, severityOf } from "../icons.js";
import { hideSelection, selectParts } from "../selection.js";
import { state, watch } from "../state.js";
import { capital, counted, figure, titleOf } from "../words.js";
import { faceDetails } from "./face-details.js";
import { liaisonDetails } from "./liaison-details.js";
import { jointDetails, linkDetails, linkItem, mechanismSections, mergeDetails } from "./mechanism-details.js";
import {
  aside,
  facts,
  findingsSection,
  grow,
  item,
  later,
  liaisonItem,
  partItem,
  section,
  small,
  title,
} from "./pieces.js";

const all = numbersOf(parts);
const line = (text) => html("li", null, text);
const liaisonsSection = () => section("Liaisons", [...state.selection.liaisons].map(later(liaisonItem)));
const partsSection = () => section("Parts", [...state.selection.parts].map(later(partItem)));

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

const groupItem = ({ name, colour, members }) =>
  item(() => selectParts(members), swatch(colour), partName(name), aside(members.length));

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
      Liaisons: figure(liaisons.length),
      Mobility: [
        mobility,
        heldByFriction > 0 && `, of which friction holds ${heldByFriction}`,
        mechanism && small("all that the contacts permit"),
      ],
      Redundant: counted(content.redundant, "constraint"),
      Presumed: presumed > 0 && `fasteners in ${counted(presumed, "liaison")}`,
    }),
    mechanism && mechanismSections(),
    section(
      "Liaisons by joint",
      tallies(
        liaisons,
        jointOf,
        (each) => each.parts,
        (joint) => [icon(joint), grow(capital(joint))],
      ),
    ),
    !mechanism && section("Rigid groups", rigidGroups.map(later(groupItem))),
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
    section(
      "Dropped by the last change",
      content.dropped.map((name) => line(`The ${name} study`)),
      "plain",
    ),
    section("Assembly order is blocked", (content.sequence?.blockages ?? []).map(later(line)), "plain"),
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
    correctSection([categoryAction(number)], "Ctrl+click other parts to join them to this one."),
    linkOf[number] !== undefined && section("Link", [linkItem(linkOf[number])]),
    findingsSection(),
    section("Why this category", (part.evidence ?? []).map(capital).map(line), "plain"),
    liaisonsSection(),
    section("Touches", neighboursOf[number].map(later(partItem))),
    !mechanism && section("Rigid with", mates.map(later(partItem))),
  ];
}

function findingDetails(number) {
  const finding = findings[number];
  const repeats = finding.details.filter((detail) => detail !== finding.message);
  return [
    title(`Finding: ${severityOf(finding)}`, titleOf(finding.code)),
    html("div", { class: "verdict" }, severityIcon(finding), grow(finding.message)),
    facts({ "To do": finding.remedy, Waived: finding.waived, Repeats: finding.count > 1 && finding.count }),
    correctSection([
      finding.waived === undefined && waiverAction(finding),
      ...(finding.parts.length === 2 ? partsActions(finding.parts) : []),
    ]),
    partsSection(),
    liaisonsSection(),
    section("Each repeat", repeats.map(later(line)), "plain"),
  ];
}

function setDetails(kicker, name, path) {
  return [
    hideButton(),
    title(kicker, name),
    facts({ Path: path }),
    correctSection(partsActions([...state.selection.parts])),
    findingsSection(),
    partsSection(),
    liaisonsSection(),
  ];
}

const DETAILS = {
  part: partDetails,
  liaison: liaisonDetails,
  finding: findingDetails,
  link: (number) => [links[number].parts.length > 0 && hideButton(), linkDetails(number)],
  joint: jointDetails,
  merge: mergeDetails,
  study() {
    const { kicker, name, facts: entries, actions = [] } = state.selection.entry;
    return [title(kicker, name), facts(entries), correctSection(actions), partsSection()];
  },
  parts: () => setDetails("Selection", counted(state.selection.parts.size, "part")),
  assembly(number) {
    const { bought, label, path } = assemblies[number];
    return setDetails(bought ? "Bought unit" : "Assembly", label, path);
  },
};

export function showDetails() {
  const panel = byId("details");
  watch(["selection", "measuring", "faces"], () => {
    const { selection, measuring } = state;
    const hadFocus = panel.contains(document.activeElement);
    const ofSelection = () => (selection ? DETAILS[selection.kind](selection.number) : overview());
    fill(panel, measuring ? faceDetails() : ofSelection()).scrollTop = 0;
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
