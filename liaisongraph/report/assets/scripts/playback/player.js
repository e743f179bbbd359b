// The controls below the 3D view. An animation is { seconds, at(share) }, or { missing } where there is none to play.

import { content } from "../content.js";
import { button, byId, fill, html, labelled, menu, slider } from "../dom.js";
import { icon } from "../icons.js";
import { clearSelection, selectedLiaison } from "../selection.js";
import { state, update, watch } from "../state.js";
import { freedomAnimation } from "./freedom.js";
import { mechanismAnimation } from "./mechanism.js";
import { sequenceAnimation } from "./sequence.js";

const ANIMATIONS = {
  freedom: ["Joint freedom", freedomAnimation],
  mechanism: ["Motion study", mechanismAnimation],
  sequence: ["Assembly order", sequenceAnimation],
};

const SAMPLES = 24; // instants that the view is fitted to

export class Player {
  share = 0;
  caption = html("p", { id: "caption" });
  play = button("", () => this.toggle(), { id: "play", class: "primary" });
  progress = slider([0, 1, 0], (share) => this.scrub(share), { id: "progress", "aria-label": "Progress" });
  choice = menu(
    Object.entries(ANIMATIONS).map(([name, [title]]) => [name, title]),
    () => this.load(true),
    { "aria-label": "Animation" },
  );

  constructor(viewer) {
    this.viewer = viewer;
    const explode = slider([0, 1, 0], (explosion) => update({ explosion }));
    fill(
      byId("player"),
      html("div", { class: "cluster" }, this.choice, this.play),
      this.progress,
      labelled("Explode", explode),
    );
    byId("viewport").append(this.caption);
    this.choice.value = content.motion ? "mechanism" : "freedom";
    this.load();
    watch(["pose"], () => {
      if (state.pose?.source !== this) this.rewind();
      fill(this.caption, state.pose?.caption);
    });
    watch(["selection"], () => {
      if (!state.pose && selectedLiaison()?.dof) this.choice.value = "freedom";
      if (this.choice.value === "freedom") this.load();
    });
  }

  load(explain = false) {
    if (state.pose?.source === this) update({ pose: null });
    this.rewind();
    this.animation = ANIMATIONS[this.choice.value][1]();
    this.progress.step = this.animation.steps ? 1 / this.animation.steps : 0.01;
    this.progress.disabled = Boolean(this.animation.missing);
    fill(this.caption, explain && this.whyMissing());
  }

  rewind() {
    this.pause();
    this.share = this.progress.value = 0;
  }

  whyMissing() {
    const { missing, command } = this.animation;
    return [missing, command && [" ", html("code", null, command)]];
  }

  show(share) {
    if (state.pose?.source !== this && this.animation.wholeAssembly) this.fitView();
    const pose = { ...this.animation.at(share), source: this };
    this.share = share;
    this.progress.value = share;
    this.progress.setAttribute("aria-valuetext", pose.caption);
    update({ pose });
  }

  fitView() {
    const count = Math.min(this.animation.steps ?? SAMPLES, SAMPLES);
    const steps = this.animation.steps ?? count;
    const shares = Array.from({ length: count }, (_, at) => Math.ceil(((at + 1) * steps) / count) / steps);
    this.viewer.fitPoses(shares.map((share) => this.animation.at(share)));
  }

  scrub(share) {
    this.pause();
    this.show(this.animation.steps ? Math.round(share * this.animation.steps) / this.animation.steps : share);
  }

  pause() {
    cancelAnimationFrame(this.request);
    this.request = 0;
    fill(this.play, icon("play")).setAttribute("aria-label", "Play");
  }

  toggle() {
    if (this.animation.missing) fill(this.caption, this.whyMissing());
    else if (this.request) this.pause();
    else this.start();
  }

  start() {
    const { seconds, repeats, swings, wholeAssembly } = this.animation;
    if (wholeAssembly && !state.pose) clearSelection();
    const begun = performance.now() - (this.share % 1) * seconds * 1000;
    const advance = () => {
      const share = (performance.now() - begun) / (seconds * 1000);
      this.request = requestAnimationFrame(advance);
      if (swings) this.show(1 - Math.abs((share % 2) - 1));
      else this.show(repeats ? share % 1 : Math.min(share, 1));
      if (!repeats && share >= 1) this.pause();
    };
    fill(this.play, icon("pause")).setAttribute("aria-label", "Pause");
    advance();
  }
}
