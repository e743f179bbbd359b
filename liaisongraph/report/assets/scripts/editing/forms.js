// The "Correct" section of the details: a button for each action, which opens its form or, with no fields, acts.
//
// An action is { title, fields, build(values) }, where `build` returns a correction. A field is
// { name, label, value } with `options` for a menu or `type` for an input, and perhaps `shownIf(values)`.

import { button, fill, html, labelled, menu } from "../dom.js";
import { editing, submit } from "./corrections.js";

function control({ name, options, type = "text", value, required, placeholder, min }) {
  if (!options)
    return html("input", { name, type, value, required, placeholder, min, step: "any", autocomplete: "off" });
  const element = menu(options, () => {}, { name });
  if (options.some(([key]) => key === value)) element.value = value;
  return element;
}

function formOf({ title, fields, build }, close) {
  const rows = fields.filter(Boolean).map((field) => [field, labelled(field.label, control(field))]);
  const problem = html("p", { class: "error", role: "alert" });
  const form = html(
    "form",
    { "aria-label": title },
    rows.map(([, row]) => row),
    problem,
    html(
      "div",
      { class: "cluster" },
      html("button", { class: "primary" }, editing ? "Apply" : "Add correction"),
      button("Cancel", () => close()),
    ),
  );
  const values = () => Object.fromEntries([...new FormData(form)].map(([name, text]) => [name, text.trim()]));
  function showRelevant() {
    for (const [{ shownIf }, row] of rows)
      row.hidden = row.lastChild.disabled = shownIf ? !shownIf(values()) : false;
  }
  form.addEventListener("change", showRelevant);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const stated = values();
    const blank = rows.find(([{ required, name }]) => required && stated[name] === "");
    const refusal = blank ? `${blank[0].label} must be given.` : await submit(build(stated));
    fill(problem, refusal);
    if (!refusal && !editing)
      close(html("p", { class: "small", role: "status" }, "Added. Save it from Corrections, above."));
  });
  showRelevant();
  return form;
}

export function correctSection(actions, hint) {
  const offered = actions.filter(Boolean);
  if (!offered.length) return null;
  const place = html("div", null, hint && html("p", { class: "small" }, hint));
  function open(chosen, message) {
    buttons.forEach((each, at) => {
      if (!chosen && each.getAttribute("aria-expanded") === "true") each.focus();
      each.setAttribute("aria-expanded", String(offered[at] === chosen));
    });
    fill(place, chosen ? formOf(chosen, (note) => open(null, note)) : message);
    if (chosen && !chosen.fields.length) place.firstChild.requestSubmit();
    else place.querySelector("select:enabled, input:enabled, button")?.focus();
  }
  const buttons = offered.map((action) =>
    button(action.title, () => open(action), { "aria-expanded": "false" }),
  );
  return html(
    "section",
    { class: "correct", "aria-label": "Correct" },
    html("h3", null, "Correct"),
    html("div", { class: "choices" }, buttons),
    place,
  );
}
