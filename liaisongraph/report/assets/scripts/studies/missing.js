// What a study's tab shows while the project does not hold that study.

import { content } from "../content.js";
import { button, html } from "../dom.js";
import { editing, runStudy } from "../editing/corrections.js";
import { showBanner } from "../editing/review.js";

export function missingStudy(name, purpose) {
  async function run() {
    const problem = await runStudy(name);
    if (problem) showBanner("refused", problem);
  }
  const isDropped = content.dropped.includes(name);
  const element = html(
    "div",
    { class: "missing" },
    html(
      "strong",
      null,
      isDropped
        ? `The ${name} study was dropped, as the last change could affect it.`
        : `No ${name} study is recorded.`,
    ),
    html("p", null, purpose),
    editing
      ? button(isDropped ? "Run it again" : "Run it", run, { class: "primary" })
      : html("p", null, html("code", null, `liaison ${name} DIR`)),
  );
  return { element };
}
