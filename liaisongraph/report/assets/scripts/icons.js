// Line icons on a 16-unit grid. Each joint and each severity has its own outline, so colour is never needed.

import { svg } from "./dom.js";

const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

export const JOINT_PATHS = {
  fixed: "M3.5 3.5h9v9h-9zM3.5 8l4.5-4.5M3.5 12.5l9-9M8 12.5l4.5-4.5",
  revolute: `M13.3 9.5A5.5 5.5 0 1 1 12.4 4.7M12.9 1.8v3.3H9.6${ring(8, 8, 0.9)}`,
  translational: "M1.5 8h13M4.5 5l-3 3 3 3M11.5 5l3 3-3 3",
  cylindrical:
    "M1 8h14M3 6L1 8l2 2M13 6l2 2-2 2M10.2 5.5C9.8 3.6 9 2.5 8 2.5 6.7 2.5 5.6 5 5.6 8s1.1 5.5 2.4 5.5c1 0 1.8-1.1 2.2-3",
  planar: "M5 4.5h10l-4 7H1zM6 8h4",
  spherical: `${ring(8, 8, 5.8)}M2.2 8c1.5 2.7 10.1 2.7 11.6 0M8 2.2c2.7 1.5 2.7 10.1 0 11.6`,
  screw: "M8 1v14M4 5.5l8-2M4 9l8-2M4 12.5l8-2",
  gear: `${ring(8, 8, 4.4)}${ring(8, 8, 1.2)}M8 1.5v2M8 12.5v2M1.5 8h2M12.5 8h2M3.4 3.4l1.4 1.4M11.2 11.2l1.4 1.4M3.4 12.6l1.4-1.4M11.2 4.8l1.4-1.4`,
  belt: `${ring(4.2, 8, 3)}${ring(12.6, 8, 2)}M4.5 5l8.3 1M4.5 11l8.3-1`,
  "point-curve": `M1.5 12C5 12 4 8 8 8s3-4 6.5-4${ring(8, 8, 1.6)}`,
  "point-surface": "M1.5 12.5h13M8 12.5L4.5 4h7z",
  "curve-curve": `${ring(8, 5.8, 3.8)}M1.5 14Q8 5.4 14.5 14`,
  "surface-surface": `${ring(8, 6.5, 4.5)}M1.5 11h13M4 14l1.5-3M8 14l1.5-3M12 14l1.5-3`,
  other: "M8 1.8L14.2 8 8 14.2 1.8 8z",
  unknown: "M5.3 5.5a2.7 2.7 0 1 1 4.2 2.3C8.5 8.5 8 9 8 10.2M8 13v.1",
};

const PATHS = {
  error: "M5.4 1.7h5.2l3.7 3.7v5.2l-3.7 3.7H5.4l-3.7-3.7V5.4zM5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  note: `${ring(8, 8, 6.2)}M8 7.5v3.5M8 5v.1`,
  waived: `${ring(8, 8, 6.2)}M5.3 8.2l1.9 1.9 3.5-4`,
  assembly: "M8 2l6 3-6 3-6-3zM2 8l6 3 6-3M2 11l6 3 6-3",
  chevron: "M6.5 4.5L10 8l-3.5 3.5",
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
};

export const jointPath = (joint) => JOINT_PATHS[joint] ?? JOINT_PATHS.other;

export function icon(name, label) {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  const d = PATHS[name] ?? jointPath(name);
  return svg("svg", { class: `icon ${name}`, viewBox: "0 0 16 16", ...meaning }, svg("path", { d }));
}

export const severityOf = (finding) =>
  finding.waived === undefined ? finding.severity.replace("info", "note") : "waived";
export const severityIcon = (finding) => icon(severityOf(finding), severityOf(finding));
