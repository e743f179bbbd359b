// Keeps a crowded graph's labels legible at any zoom, by showing only those that have room.
// It works through classes, so the exported drawing has them all.

const LEGIBLE = 0.85; // of the full size
const LINE = 13; // pixels

export const labelWidth = (text) => 6 * text.length + 2 * (text.match(/\p{Lu}/gu)?.length ?? 0) + 12;

/** `labels` are { element, x, y, width }, the most important first. Returns how much to magnify them. */
export function thinOut(labels, scale) {
  const magnify = Math.max(1, LEGIBLE / scale);
  const shown = [];
  const covers = (one, other) =>
    2 * Math.abs(one.x - other.x) < (one.width + other.width) * magnify &&
    Math.abs(one.y - other.y) < LINE * magnify * Math.sqrt(magnify); // airier when far out
  for (const label of labels) {
    const crowded = shown.some((other) => covers(label, other));
    label.element.classList.toggle("crowded", crowded);
    if (!crowded) shown.push(label);
  }
  return magnify;
}
