// Builds the page: the lists and diagrams at once, the 3D view when its meshes are unpacked.

import { content, joints, mechanism } from "./content.js";
import { kinematicTab } from "./diagrams/kinematic.js";
import { liaisonGraphTab } from "./diagrams/liaison-graph.js";
import { relationshipsTab } from "./diagrams/relationships.js";
import { byId, notice } from "./dom.js";
import { resumed } from "./editing/corrections.js";
import { showReview } from "./editing/review.js";
import { showDetails } from "./panels/details.js";
import { showDock } from "./panels/dock.js";
import { showFindings } from "./panels/findings.js";
import { showJoints } from "./panels/joints.js";
import { showLiaisons } from "./panels/liaisons.js";
import { showMasthead } from "./panels/masthead.js";
import { queryTab } from "./panels/query.js";
import { showTree } from "./panels/tree.js";
import { Player } from "./playback/player.js";
import { Sliders } from "./playback/sliders.js";
import { showViewTools, toggleMeasuring } from "./scene/tools.js";
import { openViewer } from "./scene/viewer.js";
import { clearSelection, hideSelection, linkAddress } from "./selection.js";
import { state, update } from "./state.js";
import { constraintsTab } from "./studies/constraints.js";
import { motionTab } from "./studies/motion.js";
import { variationTab } from "./studies/variation.js";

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
  const viewer = await openViewer(byId("viewport"), resumed?.camera);
  if (!viewer) return doWithoutViewer("The 3D view needs WebGL 2, which this browser does not offer.");
  const player = new Player(viewer);
  const sliders = mechanism?.motions ? new Sliders(viewer) : null;
  showViewTools(viewer);
  Object.assign(shortcuts, {
    f: () => viewer.fit(),
    h: hideSelection,
    x: () => update({ xray: !state.xray }),
    m: toggleMeasuring,
    p: () => (mechanism?.drives.length && player.animation.missing ? sliders : player).toggle(),
    escape() {
      if (state.measuring) return toggleMeasuring();
      update({ pose: null });
      clearSelection();
    },
  });
}

addEventListener("keydown", (event) => {
  const act = shortcuts[event.key?.toLowerCase()];
  const busy = event.target.closest?.("textarea, input:not([type=range]), dialog, form");
  if (!act || busy || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act();
});

showMasthead();
showReview();
showJoints();
showFindings();
showLiaisons();
showTree();
showDetails();
if (mechanism && !joints.length) state.tab ??= "Liaisons";
showDock({
  ...(mechanism && { Mechanism: kinematicTab }),
  Liaisons: liaisonGraphTab,
  Relationships: relationshipsTab,
  Motion: motionTab,
  Variation: variationTab,
  Constraints: constraintsTab,
  Query: queryTab,
});
linkAddress();
await showStage();
document.body.dataset.ready = "true";
