// All that one liaison holds. Picking a row shows where it is in the 3D view.

import { groupBy, jointsAt, liaisons } from "../content.js";
import { html, tag } from "../dom.js";
import { partsActions } from "../editing/actions.js";
import { correctSection } from "../editing/forms.js";
import { icon } from "../icons.js";
import { state, update } from "../state.js";
import { capital, counted, figure, pairName, place, titleOf } from "../words.js";
import { jointItem } from "./mechanism-details.js";
import { aside, facts, findingsSection, grow, item, partItem, section, small, title } from "./pieces.js";

const LEVELS = ["conceptual", "kinematic", "process", "analysis"];

const freedom = (dof) => (dof === undefined ? "freedom unknown" : `${dof} DOF`);
const diameter = (row) => (row.diameter ? ` Ø${figure(row.diameter)}` : "");

/** One row for things that are alike, with their count. Picked, it lists where each of them is. */
function repeatsItem(repeats, ...children) {
  const frames = repeats.flatMap((each) => each.frames ?? [each.frame]).filter(Boolean);
  const members = repeats.flatMap((each) => each.parts ?? []);
  const places = html(
    "span",
    { class: "places", hidden: true },
    frames.map((frame) => small(place(frame))),
  );
  const [name, ...rest] = children;
  const row = item(
    () => update({ spot: state.spot === spot ? null : spot }),
    html("span", { class: "times" }, `${repeats.length} ×`),
    grow(name, places),
    rest,
  );
  const spot = {
    row: row.firstChild,
    frames,
    faces: repeats.flatMap((each) => each.faces ?? []),
    parts: members.length ? members : undefined,
  };
  spot.row.setAttribute("aria-pressed", "false");
  return row;
}

/** A row for each distinct description, which is [name, measures, remark]. */
function described(things, describe) {
  return [...groupBy(things, (thing) => JSON.stringify(describe(thing))).values()].map((repeats) => {
    const [name, measures, remark] = describe(repeats[0]);
    return repeatsItem(repeats, [name, measures && small(measures)], remark && tag(remark));
  });
}

function describeContact(contact) {
  const size = contact.area
    ? `${figure(contact.area)} mm²`
    : contact.length && `${figure(contact.length)} mm long`;
  const measures = [size, contact.gap !== undefined && `gap ${figure(contact.gap)} mm`];
  return [
    capital(contact.kind) + diameter(contact),
    measures.filter(Boolean).join(", "),
    contact.incidental && "incidental",
  ];
}

function meshItem({ kind, gears }) {
  const [first, second] = gears;
  const ratio = first?.turns && second?.turns && `ratio ${figure(Math.abs(first.turns / second.turns))}`;
  const teeth = gears.every((gear) => gear.teeth) && `${gears.map((gear) => gear.teeth).join(" and ")} teeth`;
  return repeatsItem(
    [{ frames: gears.map((gear) => gear.frame) }],
    [capital(kind), small([teeth, ratio].filter(Boolean).join(", "))],
  );
}

function mounting(row) {
  const offset = row.misalignment >= 0.0005 ? `${figure(row.misalignment)} mm out of line` : "in line";
  return [`Holes${diameter(row)}`, offset, row.state];
}

function joining(row) {
  const origin = (row.presumed && "presumed") || (row.declared && "declared");
  return [titleOf(row.method ?? "joining") + diameter(row), null, origin];
}

function reasons({ reasons: rows, naming, joint, dof, effective }) {
  const step = (heading, ...notes) =>
    html(
      "li",
      null,
      heading,
      notes.filter(Boolean).map((note) => small(note)),
    );
  const steps = rows.map(({ source, count, kind, leaves, why, rule }) =>
    step(
      `${count > 1 ? `${count} × ${source}` : capital(source)} → ${kind}`,
      why || leaves,
      rule && `Rule: ${rule}`,
    ),
  );
  if (!rows.length) steps.push(step("No contact or joining constrains these parts"));
  steps.push(step(html("b", null, `Together: ${joint}, ${freedom(dof)}`), naming?.why));
  if (effective.dof < dof) {
    const result = html("b", null, `In the assembly: ${effective.joint}, ${freedom(effective.dof)}`);
    steps.push(step(result, "Loops through the other liaisons stop the rest."));
  }
  return steps;
}

export function liaisonDetails(number) {
  const liaison = liaisons[number];
  const { joint, dof, words, effective, level, frame } = liaison;
  const headline = html("strong", null, `${capital(joint)} joint, ${freedom(dof)}`);
  const step = LEVELS.indexOf(level) + 1;
  return [
    title(liaison.virtual ? "Virtual liaison" : "Liaison", pairName(liaison)),
    html(
      "div",
      { class: "verdict" },
      icon(joint),
      html("div", null, headline, words && html("p", null, capital(words))),
    ),
    facts({
      "In assembly": `${effective.joint}, ${freedom(effective.dof)}`,
      Intended: liaison.intended,
      "Also free": liaison.extra,
      Stopped: liaison.missing,
      Axis: !words && frame && place(frame),
      Level: level && [level, " ", step > 0 && aside(`${step} of ${LEVELS.length}`)],
      "Next needs": liaison.lacks.join("; "),
      Redundant: liaison.redundant > 0 && counted(liaison.redundant, "constraint"),
      Held: liaison.friction && "by friction only",
      Presumed: liaison.presumed && "fasteners that the model leaves out",
    }),
    correctSection(partsActions(liaison.parts, effective.joint)),
    section("In the mechanism", (jointsAt[number] ?? []).map(jointItem)),
    findingsSection(),
    section("Parts", liaison.parts.map(partItem)),
    section("Contacts", described(liaison.contacts, describeContact)),
    section("Gears", liaison.meshes.map(meshItem)),
    section("Mountings", described(liaison.mountings, mounting)),
    section(
      "Fastening sets",
      liaison.sets.map((set) => repeatsItem(set.repeats, set.label)),
    ),
    section("Joinings", described(liaison.joinings, joining)),
    liaison.brief
      ? html(
          "p",
          { class: "why" },
          "There are too many liaisons to detail each. ",
          html("code", null, "liaison explain"),
          " has this one’s.",
        )
      : section("Why this joint", reasons(liaison), "reasons"),
  ];
}
