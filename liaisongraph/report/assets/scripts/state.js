// What the reader has chosen. Panels change it with `update` and follow it with `watch`; none calls another.

import { content } from "./content.js";

export const state = {
  selection: null, // see selection.js
  spot: null, // one row of the details: { row, parts, faces, frames }
  measuring: false, // whether a click in the 3D view picks a face
  faces: [], // up to two picks; see measuring.js
  search: "",
  hidden: new Set(),
  colouring: content.mechanism ? "link" : "group",
  symbols: content.mechanism ? "mechanism" : "moving",
  symbolScale: 1,
  xray: false, // the largest body as glass
  section: null, // { axis, share }
  explosion: 0,
  pose: null, // one instant of a playback: { source, moves, absent, arriving, driven, caption }
  tab: null, // the title of the open tab
  corrections: [], // those collected to be saved; see editing/intent-text.js
  busy: null, // what the server is doing
  cameraNow: null, // a function that gives the 3D view's camera, to restore it after a reload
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
