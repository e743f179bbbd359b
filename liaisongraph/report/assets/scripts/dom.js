// Builds elements. Text only ever becomes a text node, so a part's name cannot turn into markup.

const SVG = "http://www.w3.org/2000/svg";

const isShown = (child) => child !== null && child !== undefined && child !== false;

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (isShown(value)) node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, children);
}

export function fill(node, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) if (isShown(child)) fragment.append(child);
  node.replaceChildren(fragment);
  return node;
}

export const html = (tag, attributes, ...children) =>
  build(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS(SVG, tag), attributes, children);
export const byId = (id) => document.getElementById(id);

export const button = (label, onclick, attributes) =>
  html("button", { type: "button", onclick, ...attributes }, label);
export const labelled = (text, ...controls) => html("label", null, html("span", null, text), controls);
export const notice = (...text) => html("p", { class: "notice" }, text);
export const swatch = (colour) => html("span", { class: "swatch", style: `background:${colour}` });
export const tag = (text) => html("span", { class: "tag" }, text);

/** A name that is cut short to fit, but keeps the number that tells it from its namesakes. */
export function partName(label) {
  const [, head, tail] = label.match(/^(.*?)((?: #\d+)?(?: and \d+ more)?)$/s);
  return html("span", { class: "name", title: label }, html("span", null, head), tail);
}

/** `options` are pairs of value and text. */
export function menu(options, choose, attributes) {
  const entries = options.map(([value, text]) => html("option", { value }, text));
  return html("select", { onchange: (event) => choose(event.target.value), ...attributes }, entries);
}

export function slider([min, max, value], slide, attributes) {
  const oninput = (event) => slide(Number(event.target.value));
  return html("input", { type: "range", min, max, step: (max - min) / 100, value, oninput, ...attributes });
}

/** One tab stop for a whole list; the arrow keys, Home and End move in it and pick as they go. */
export function arrowKeys(container, selector, [back, forward] = ["ArrowUp", "ArrowDown"]) {
  container.addEventListener("focusin", ({ target }) => {
    if (!target.matches(selector)) return;
    for (const other of container.querySelectorAll(`${selector}[tabindex="0"]`)) other.tabIndex = -1;
    target.tabIndex = 0;
  });
  container.addEventListener("keydown", (event) => {
    const items = [...container.querySelectorAll(selector)].filter((item) => !item.hidden);
    const at = items.indexOf(event.target);
    const goals = { [back]: at - 1, [forward]: at + 1, Home: 0, End: items.length - 1, Enter: at, " ": at };
    if (at < 0 || !(event.key in goals)) return;
    event.preventDefault();
    items[goals[event.key]]?.focus();
    items[goals[event.key]]?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
}

/** Saves a file. Unless `asGiven`, all but letters, digits and full stops in its name become hyphens. */
export function download(name, blob, asGiven = false) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: asGiven ? name : name.replace(/[^\p{L}\p{N}.]+/gu, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
