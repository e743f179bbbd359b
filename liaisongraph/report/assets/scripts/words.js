// Numbers and names as an engineer writes them.

import { parts } from "./content.js";

const FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 3, signDisplay: "negative" });

export function figure(value) {
  const short = Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value);
  return FORMAT.format(short).replace("-", "−");
}

export const vector = (values) =>
  `(${values
    .map(figure)
    .join(", ")
    .replace(/(?<=\d),(?=\d)/g, "")})`;
export const counted = (count, noun) => `${FORMAT.format(count)} ${noun}${count === 1 ? "" : "s"}`;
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
