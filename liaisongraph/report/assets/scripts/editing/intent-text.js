// Writes corrections into the text of the project's intent file, as `intent/corrections.py` does for the server.
// A correction is { section, entry, name, label }; only those of `parts` and `measurements` have a name.

import { content, groupBy } from "../content.js";

const { text, language, sections, categories } = content.intent;
const PLAIN = /^(?!(null|true|false)$)[a-z]([\w ./-]*\w)?$/i;
const UNPRINTABLE = /[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g;

const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A value on one line, in YAML's flow style or as JSON. */
export function written(value) {
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (typeof value === "object") {
    const pairs = Object.entries(value).map(([key, each]) => `${written(key)}: ${written(each)}`);
    return `{${pairs.join(", ")}}`;
  }
  if (language === "YAML" && typeof value === "string" && PLAIN.test(value)) return value;
  return JSON.stringify(value).replace(UNPRINTABLE, escaped);
}

const hasEntry = ({ section, name }) => section === "parts" && Object.hasOwn(categories, name);

/** Where a correction goes; null where the file shares that place through an alias. */
export const pointOf = (correction) =>
  hasEntry(correction) ? categories[correction.name] : sections[correction.section];

export function entryText({ name, entry }) {
  return name === undefined ? written(entry) : `${written(name)}: ${written(entry)}`;
}

export function intentText(corrections) {
  const byPoint = groupBy(corrections, pointOf);
  const points = [...Object.values(categories), ...Object.values(sections)].filter((p) => byPoint.has(p));
  const characters = [...text]; // the points count characters, not UTF-16 units
  let [result, done] = ["", 0];
  for (const point of points.sort((a, b) => a.start - b.start)) {
    const entries = byPoint
      .get(point)
      .map((each) => (hasEntry(each) ? written(each.entry.category) : entryText(each)));
    result +=
      characters.slice(done, point.start).join("") + point.head + entries.join(point.separator) + point.tail;
    done = point.end;
  }
  return result + characters.slice(done).join("");
}
