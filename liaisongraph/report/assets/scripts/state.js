// What the reader has chosen. Panels change it with `update` and follow it with `watch`; none calls another.

export const state = {
  selection: null, // see selection.js
  spot: null, // one row of the details: { row, parts, faces, frames }
  search: "",
  hidden: new Set(),
  colouring: "group",
  symbols: "moving",
  symbolScale: 1,
  xray: false, // the largest rigid group as glass
  section: null, // { axis, share }
  explosion: 0,
  pose: null, // one instant of a playback: { moves, absent, arriving }
};

const watchers = [];

export function update(changes) {
  Object.assign(state, changes);
  for (const [keys, react] of watchers) {
    if (keys.some((key) => key in changes)) react();
  }
}

/** Calls `react` now, and whenever one of the entries changes. */
export function watch(keys, react) {
  watchers.push([keys, react]);
  react();
}
