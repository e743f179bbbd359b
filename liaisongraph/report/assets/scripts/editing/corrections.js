// Where corrections go: to the server if it edits, and otherwise into a list that the reader saves as a file.

import { content } from "../content.js";
import { post } from "../server.js";
import { state, update } from "../state.js";
import { entryText, pointOf } from "./intent-text.js";
import { keep, recall } from "./storage.js";

export const { editing } = content;

const KEPT_STATE = ["colouring", "symbols", "xray", "tab"];

const given = location.hash.match(/^#token=([\w-]+)$/)?.[1];
if (given) keep("sessionStorage", "token", given);
const token = given ?? recall("sessionStorage", "token");

/** What the page was showing before the server's last change made it reload; null at any other time. */
export const resumed = recall("sessionStorage", "resume");
keep("sessionStorage", "resume", null);

// Corrections that were collected for an earlier intent file have been applied, or no longer fit.
const collected = recall("localStorage", content.base);
update({
  ...resumed?.state,
  corrections: collected?.text === content.intent.text ? collected.corrections : [],
});

export function collect(corrections) {
  keep("localStorage", content.base, corrections.length ? { text: content.intent.text, corrections } : null);
  update({ corrections });
}

/** Has the server make a change, and reloads to show it. Returns the reason if it is refused. */
async function change(path, request, { doing, done }) {
  update({ busy: doing });
  const { problem } = await post(path, request, { Authorization: `Bearer ${token}` });
  if (problem) {
    update({ busy: null });
    return problem;
  }
  keep("sessionStorage", "resume", {
    done,
    before: content.mechanism?.headline,
    state: Object.fromEntries(KEPT_STATE.map((key) => [key, state[key]])),
    camera: state.cameraNow?.(),
  });
  if (state.selection?.kind === "finding") history.replaceState(null, "", location.pathname); // they are renumbered
  location.reload();
}

export const undo = () =>
  change("undo", {}, { doing: "Undoing…", done: `Undone: ${editing.history.at(-1)}.` });

export const runStudy = (name) =>
  change(`studies/${name}`, {}, { doing: `Running the ${name} study…`, done: `Ran the ${name} study.` });

/** A correction with the same `subject` as an earlier one, such as the joint of one pair, takes its place. */
export async function submit(correction) {
  const { label, subject } = correction;
  if (editing)
    return change("corrections", correction, { doing: "Applying the correction…", done: `${label}.` });
  if (!pointOf(correction)) {
    return `The intent file repeats this place with an alias. Add it in an editor: ${entryText(correction)}`;
  }
  collect([...state.corrections.filter((each) => !subject || each.subject !== subject), correction]);
}
