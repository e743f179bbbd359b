// The assembly's axes, in a corner of the view.

import { fill, svg } from "../dom.js";

const AXES = [
  ["X", [1, 0, 0], "#c0392b"],
  ["Y", [0, 1, 0], "#1e7d45"],
  ["Z", [0, 0, 1], "#1763c0"],
];

export class Triad {
  element = svg("svg", { id: "triad", viewBox: "-38 -38 76 76", "aria-hidden": "true" });

  turn(camera) {
    const toView = camera.quaternion.clone().invert();
    const arms = AXES.map(([name, axis, colour]) => {
      const { x, y } = new THREE.Vector3(...axis).applyQuaternion(toView);
      return [
        svg("line", {
          x2: 22 * x,
          y2: -22 * y,
          stroke: colour,
          "stroke-width": 1.6,
          "stroke-linecap": "round",
        }),
        svg(
          "text",
          { x: 30 * x, y: 4 - 30 * y, fill: colour, "text-anchor": "middle", "font-weight": 600 },
          name,
        ),
      ];
    });
    fill(this.element, arms);
  }
}
