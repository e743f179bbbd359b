// A slider for each working motion of the mechanism. The sampled poses have their loops closed.

import { joints, links, mechanism } from "../content.js";
import { button, byId, fill, html, partName } from "../dom.js";
import { icon } from "../icons.js";
import { select } from "../selection.js";
import { state, update, watch } from "../state.js";
import { counted, jointName, quantity } from "../words.js";
import { posesAt } from "./poses.js";

const SECONDS = 4; // for one pass through a motion's range

/** Motions are listed from the ground outwards, so each carries the displacements of those after it. */
function movesAt(settings) {
  const ofLink = new Map();
  mechanism.drives.forEach((drive, number) => {
    for (const [body, move] of settings[number] ? posesAt(drive, settings[number]) : []) {
      for (const link of body.links) ofLink.set(link, ofLink.get(link)?.clone().multiply(move) ?? move);
    }
  });
  return new Map([...ofLink].flatMap(([link, move]) => links[link].parts.map((part) => [part, move])));
}

class Slider {
  constructor(drive, panel) {
    const { values, joint } = drive;
    const label = joints[joint] ? jointName(joints[joint]) : drive.label;
    Object.assign(this, { drive, panel, least: values[0], greatest: values.at(-1), value: 0 });
    const oninput = () => {
      panel.pause();
      panel.set(this, Number(this.input.value));
    };
    this.input = html("input", {
      type: "range",
      min: this.least,
      max: this.greatest,
      step: "any",
      "aria-label": label,
      oninput,
    });
    this.output = html("output");
    this.play = button(icon("play"), () => panel.toggle(this), { "aria-label": `Play ${label}` });
    const name = button(
      [icon(joints[joint]?.kind), partName(label)],
      () => joint !== undefined && select("joint", joint),
      { class: "item" },
    );
    this.element = html("li", null, name, this.output, this.input, this.play);
    this.show(0);
  }

  show(value) {
    this.value = this.input.value = value;
    fill(this.output, quantity(value, this.drive.unit));
    this.input.setAttribute("aria-valuetext", this.output.textContent);
  }

  /** The value after some passes through the range: round and round, or to and fro. */
  after(start, passes) {
    const span = this.greatest - this.least;
    const share = (start - this.least) / span + passes;
    return this.least + span * (this.drive.endless ? share % 1 : 1 - Math.abs((share % 2) - 1));
  }
}

export class Sliders {
  constructor(viewer) {
    this.viewer = viewer;
    this.sliders = mechanism.drives.map((drive) => new Slider(drive, this));
    this.resetter = button("As drawn", () => update({ pose: null }));
    const rest = mechanism.motions - this.sliders.length;
    fill(
      byId("motions"),
      html(
        "div",
        { class: "heading" },
        html("h2", null, "Motions ", html("span", { class: "count" }, mechanism.motions)),
        this.resetter,
      ),
      html(
        "ul",
        null,
        this.sliders.map(({ element }) => element),
        rest > 0 &&
          html(
            "li",
            { class: "small" },
            `No slider for ${counted(rest, "motion")}; liaison motion can drive any joint.`,
          ),
      ),
    ).hidden = false;
    watch(["pose"], () => {
      const isOwn = state.pose?.source === this;
      this.resetter.disabled = !isOwn;
      if (isOwn) return;
      this.pause();
      for (const slider of this.sliders) slider.show(0);
    });
  }

  /** Motions that share a loop were each sampled with the others as drawn, so only one of them can be set. */
  set(moved, value) {
    for (const slider of this.sliders) {
      if (slider.drive.group === moved.drive.group) slider.show(slider === moved ? value : 0);
    }
    const pose = { source: this, moves: movesAt(this.sliders.map((slider) => slider.value)) };
    update({ pose });
    this.viewer.keepInView(pose);
  }

  pause() {
    cancelAnimationFrame(this.request);
    if (this.playing) fill(this.playing.play, icon("play"));
    this.playing = null;
  }

  toggle(slider = this.playing ?? this.sliders[0]) {
    const stops = this.playing === slider;
    this.pause();
    if (stops) return;
    const [begun, start] = [performance.now(), slider.value];
    const advance = () => {
      this.request = requestAnimationFrame(advance);
      this.set(slider, slider.after(start, (performance.now() - begun) / (1000 * SECONDS)));
    };
    this.playing = slider;
    fill(slider.play, icon("pause"));
    advance();
  }
}
