// Numbers and names as an engineer writes them.

import { links, parts } from "./content.js";

const FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 3, signDisplay: "negative" });

export function figure(value) {
  const short = Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value);
  return FORMAT.format(short).replace("-", "−");
}

/** A measured value with all its decimals, up to a micrometre or as many as are asked for. */
export const exact = (value, decimals = 3) => String(Number(value.toFixed(decimals)) + 0).replace("-", "−");
export const quantity = (value, unit) => exact(value, unit === "°" ? 0 : 1) + unit;

export const vector = (values) =>
  `(${values
    .map(figure)
    .join(", ")
    .replace(/(?<=\d),(?=\d)/g, "")})`;
export const counted = (count, noun, plural = `${noun}s`) =>
  `${FORMAT.format(count)} ${count === 1 ? noun : plural}`;
export const sentenceList = (items) =>
  [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const titleOf = (code) => capital(code.replaceAll("-", " "));
/** Cut in the middle, since names often differ only at their end. */
export function clipped(text, most) {
  const letters = [...text];
  if (letters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return [...letters.slice(0, most - tail - 1), "…", ...letters.slice(-tail)].join("");
}

export const pairName = (liaison) => liaison.parts.map((end) => parts[end].label).join(" – ");

export function listed(chosen, most = 3) {
  const names = chosen.slice(0, most).map((part) => parts[part].label);
  return names.join(", ") + (chosen.length > most ? ` and ${chosen.length - most} more` : "");
}

export function direction(values) {
  const axis = values.findIndex((value) => Math.abs(value) > 0.99999);
  return axis < 0 ? vector(values) : `${values[axis] < 0 ? "−" : "+"}${"XYZ"[axis]}`;
}

export function place({ point, direction: along }) {
  return along ? `${direction(along)} at ${vector(point)}` : `at ${vector(point)}`;
}

export const jointName = (joint) => joint.links.map((link) => links[link].name).join(" – ");
export const jointWords = ({ kind, transmission }) => `${kind} ${transmission ? "transmission" : "joint"}`;
export const interfaceName = ({ name, number }) => `${name} [${number}]`;

export function faceWords({ kind, convex }) {
  const round = { cylinder: ["bore", "shaft"], sphere: ["socket", "ball"] }[kind];
  return capital(round?.[Number(convex)] ?? (kind === "freeform" ? "freeform face" : kind));
}
