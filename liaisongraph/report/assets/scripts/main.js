// Builds the page: the lists and diagrams at once, the 3D view when its meshes are unpacked.

import { content } from "./content.js";
import { liaisonGraphTab } from "./diagrams/liaison-graph.js";
import { relationshipsTab } from "./diagrams/relationships.js";
import { byId, notice } from "./dom.js";
import { showDetails } from "./panels/details.js";
import { showDock } from "./panels/dock.js";
import { showFindings } from "./panels/findings.js";
import { showLiaisons } from "./panels/liaisons.js";
import { showMasthead } from "./panels/masthead.js";
import { queryTab } from "./panels/query.js";
import { showTree } from "./panels/tree.js";
import { Player } from "./playback/player.js";
import { showViewTools } from "./scene/tools.js";
import { openViewer } from "./scene/viewer.js";
import { clearSelection, hideSelection, linkAddress } from "./selection.js";
import { state, update } from "./state.js";

const shortcuts = {
  "/": () => byId("search").focus(),
  "?": () => byId("help").showModal(),
  escape: clearSelection,
};

function doWithoutViewer(why) {
  byId("view-tools").hidden = byId("player").hidden = true;
  document.body.classList.add("without-viewer");
  byId("viewport").append(notice(why));
}

async function showStage() {
  if (!content.shapes.length)
    return doWithoutViewer("This project has no CAD model, so there is no 3D view.");
  const viewer = await openViewer(byId("viewport"));
  if (!viewer) return doWithoutViewer("The 3D view needs WebGL 2, which this browser does not offer.");
  const player = new Player(viewer);
  showViewTools(viewer);
  Object.assign(shortcuts, {
    f: () => viewer.fit(),
    h: hideSelection,
    x: () => update({ xray: !state.xray }),
    p: () => player.toggle(),
    escape() {
      player.load();
      clearSelection();
    },
  });
}

addEventListener("keydown", (event) => {
  const act = shortcuts[event.key?.toLowerCase()];
  const busy = event.target.closest?.("textarea, input:not([type=range]), dialog");
  if (!act || busy || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act();
});

showMasthead();
showFindings();
showLiaisons();
showTree();
showDetails();
showDock({ "Liaison graph": liaisonGraphTab, Relationships: relationshipsTab, Query: queryTab });
linkAddress();
await showStage();
document.body.dataset.ready = "true";
