// The list of corrections, with Save or Undo, and the banner that says what a change has done.

import { content } from "../content.js";
import { button, byId, download, fill, html, notice } from "../dom.js";
import { grow, small } from "../panels/pieces.js";
import { state, watch } from "../state.js";
import { sentenceList } from "../words.js";
import { collect, editing, resumed, undo } from "./corrections.js";
import { entryText, intentText } from "./intent-text.js";

const { name, omitted } = content.intent;

export function showBanner(kind, ...children) {
  const close = button("×", () => fill(byId("banner")), { "aria-label": "Dismiss" });
  fill(byId("banner"), html("div", { class: `banner ${kind}` }, grow(children), kind !== "busy" && close));
}

async function undoLast() {
  byId("corrections").close();
  const problem = await undo();
  if (problem) showBanner("refused", problem);
}

function collectedList() {
  const { corrections } = state;
  const save = () => download(name, new Blob([intentText(corrections)], { type: "text/plain" }), true);
  const row = (correction) =>
    html(
      "li",
      null,
      grow(correction.label, small(`${correction.section}: ${entryText(correction)}`)),
      button("Remove", () => collect(corrections.filter((each) => each !== correction))),
    );
  const holds = content.intent.text.trim()
    ? "the project’s intent file with these added"
    : "these as an intent file";
  return [
    corrections.length
      ? html("ul", { class: "steps" }, corrections.map(row))
      : notice(
          "None yet. Pick parts, a joint, a face or a finding, and use Correct in the right-hand panel.",
        ),
    omitted &&
      html(
        "p",
        { class: "warning" },
        `The project’s intent file ${omitted}, so it is not in the saved file.`,
      ),
    html(
      "p",
      null,
      `Save gives ${holds}. To apply it, run `,
      html("code", null, `liaison infer DIR --intent ${name}`),
    ),
    html(
      "p",
      { class: "muted" },
      "To see each correction’s result at once, use ",
      html("code", null, "liaison serve DIR --edit"),
    ),
    button(`Save ${name}`, save, { class: "primary", disabled: !corrections.length }),
  ];
}

function appliedList() {
  const { history, file } = editing;
  return [
    history.length
      ? html(
          "ol",
          { class: "steps" },
          history.map((label) => html("li", null, label)),
        )
      : notice(
          "None yet. Pick parts, a joint, a face or a finding, and use Correct in the right-hand panel.",
        ),
    html("p", null, "Each is written to ", html("code", null, file), " and applied at once."),
    button("Undo the last", undoLast, { disabled: !history.length }),
  ];
}

function outcome({ done, before }) {
  const now = content.mechanism?.headline;
  const dropped = content.dropped.length > 0 && `Out of date, so dropped: ${sentenceList(content.dropped)}.`;
  return [
    html("strong", null, done),
    now !== before && [small(`Now: ${now}`), before && small(`Before: ${before}`)],
    dropped && small(dropped),
  ];
}

export function showReview() {
  const dialog = byId("corrections");
  const opener = button("", () => dialog.showModal());
  const canUndo = editing?.history.length > 0;
  fill(
    byId("edit-tools"),
    editing && button("Undo", undoLast, { disabled: !canUndo, title: editing.history.at(-1) }),
    opener,
  );
  watch(["corrections"], () => {
    const count = (editing?.history ?? state.corrections).length;
    fill(opener, "Corrections", count > 0 && html("span", { class: "badge" }, count));
    fill(
      dialog,
      button("Close", () => dialog.close(), { class: "corner" }),
      html("h2", null, "Corrections"),
      editing ? appliedList() : collectedList(),
    );
  });
  watch(["busy"], () => {
    document.body.classList.toggle("busy", Boolean(state.busy));
    for (const id of ["edit-tools", "details", "dock"]) byId(id).inert = Boolean(state.busy);
    if (state.busy) showBanner("busy", state.busy);
    else fill(byId("banner"));
  });
  if (resumed) showBanner("done", outcome(resumed));
}
