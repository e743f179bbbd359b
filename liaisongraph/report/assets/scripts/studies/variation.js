// The variation study: each measurement's histogram, contributors and chain. Picking a row shows its faces.

import { HIGHLIGHTS } from "../colours.js";
import { content, parts } from "../content.js";
import { button, fill, html, menu, notice, svg } from "../dom.js";
import { selectStudyEntry } from "../selection.js";
import { capital, exact, figure, interfaceName } from "../words.js";
import { missingStudy } from "./missing.js";
import { plotFrame, rangeOf } from "./plot.js";
import { numberCell, pickableTable, textCell } from "./table.js";

const SIZE = [340, 150];
const MARGINS = [46, 16, 22, 16];
const NEGLIGIBLE = 0.005; // a sensitivity

const unitOf = (measurement) => (measurement.unit === "deg" ? "°" : " mm");
const span = (ends, unit) => `${ends.map((end) => exact(end, 4)).join(" to ")}${unit}`;

function histogram(measurement) {
  const { limits, worst, rss, nominal } = measurement;
  const { edges, counts } = measurement.sampled.histogram;
  const stated = limits.filter((limit) => limit !== null);
  const reach = rangeOf([...edges, ...worst, ...rss, nominal], 1);
  const near = stated.filter((limit) => limit > reach[0] && limit < reach[1]);
  const range = rangeOf([...edges, ...worst, ...rss, nominal, ...near], 0.04);
  const { toX, toY, axes } = plotFrame(
    SIZE,
    MARGINS,
    { range, unit: measurement.unit },
    { range: [0, Math.max(...counts)] },
  );
  const isOutside = (value) => value < (limits[0] ?? -Infinity) || value > (limits[1] ?? Infinity);
  const bars = counts.map((count, at) =>
    svg("rect", {
      class: isOutside((edges[at] + edges[at + 1]) / 2) ? "bar outside" : "bar",
      x: toX(edges[at]),
      width: toX(edges[at + 1]) - toX(edges[at]),
      y: toY(count),
      height: toY(0) - toY(count),
    }),
  );
  const bracket = (name, [low, high], y) => [
    svg("path", { class: "bracket", d: `M${toX(low)} ${y - 3}v6m0-3H${toX(high)}m0-3v6` }),
    svg("text", { class: "halo", x: (toX(low) + toX(high)) / 2, y: y - 4, "text-anchor": "middle" }, name),
  ];
  return svg(
    "svg",
    {
      class: "plot",
      viewBox: `0 0 ${SIZE.join(" ")}`,
      role: "img",
      "aria-label": `Histogram of ${measurement.name}`,
    },
    axes,
    bars,
    near.map((limit) => svg("path", { class: "limit", d: `M${toX(limit)} 2V${toY(0)}` })),
    bracket("worst case", worst, 16),
    bracket("RSS, 3σ", rss, 36),
  );
}

function bandWords({ kind, band }) {
  if (!band) return "";
  const [low, high] = band;
  if (kind === "position" || kind === "play") return `Ø${exact(2 * high, 4)}`;
  if (low === -high) return `±${exact(high, 4)}${kind === "tilt" ? "°" : ""}`;
  return [high, low].map((end) => `${end > 0 ? "+" : ""}${exact(end, 4)}`).join("/");
}

/** Shows faces with the measurement's own two, which tell where the chain starts and ends. */
function show(measurement, kicker, name, { parts: chosen, faces, members }, facts, legend) {
  selectStudyEntry({
    kicker,
    name,
    facts,
    parts: [...chosen, ...measurement.ends.map(([part]) => part)],
    members,
    marks: [
      { name: "Measured faces", colour: HIGHLIGHTS.other, faces: measurement.ends },
      { name: legend, colour: HIGHLIGHTS.spot, faces },
    ],
  });
}

function sourceTable(measurement, label, sources) {
  const unit = unitOf(measurement);
  const rows = sources.map((source) => {
    const { kind, words, share, sensitivity, effect } = source;
    const tolerance = share === undefined ? `${kind}, none stated` : `${kind ?? ""} ${bandWords(source)}`;
    const bar = html("span", { class: "share", style: `--share:${share}%` }, `${share?.toFixed(1)}%`);
    const facts = {
      Tolerance: tolerance,
      Sensitivity: figure(sensitivity),
      "Worst effect": effect !== undefined && `±${exact(effect, 4)}${unit}`,
      "Share of variance": share !== undefined && `${figure(share)}%`,
    };
    return {
      cells: [
        numberCell(share !== undefined && bar),
        textCell(words),
        textCell(tolerance),
        numberCell(figure(sensitivity)),
      ],
      pick: () => show(measurement, `Contributor to ${measurement.name}`, words, source, facts, "This face"),
    };
  });
  return (
    rows.length > 0 &&
    pickableTable(label, [["Share", true], ["Contributor"], ["Tolerance"], ["Sensitivity", true]], rows)
  );
}

/** The steps in the order in which they are reached from the measurement's first end. */
function ordered({ chain, ends }) {
  const [reached, steps] = [new Set([ends[0][0]]), new Map()];
  for (const part of reached) {
    for (const step of chain.filter((each) => !steps.has(each) && each.parts.includes(part))) {
      steps.set(step, [part, ...step.parts.filter((end) => end !== part)]);
      for (const end of step.parts) reached.add(end);
    }
  }
  return [...steps, ...chain.filter((step) => !steps.has(step)).map((step) => [step, step.parts])];
}

function chain(measurement) {
  const rows = ordered(measurement).map(([step, ends]) => {
    const way = [0, 1].map((at) => parts[ends[at]]?.label ?? "the surroundings").join(" → ");
    return {
      cells: [textCell(way), textCell(interfaceName(step))],
      pick: () =>
        show(
          measurement,
          `Chain of ${measurement.name}`,
          way,
          step,
          { Through: interfaceName(step) },
          "This step",
        ),
    };
  });
  return rows.length > 0 && pickableTable("Chain", [["Chain"], ["Through"]], rows);
}

function summary(measurement) {
  const { name, kind, nominal, limits, worst, rss, sampled, required } = measurement;
  const unit = unitOf(measurement);
  const [low, high] = limits.map((limit) => limit !== null && exact(limit, 4));
  const allowed =
    low && high
      ? span(limits, unit)
      : (low && `at least ${low}${unit}`) || (high && `at most ${high}${unit}`);
  const met = measurement.yield >= required;
  const verdict =
    allowed &&
    `${Math.floor(measurement.yield * 100 + 1e-6) / 100}%, ${met ? "meets" : "short of"} ${required}%`;
  const whole = Object.fromEntries(
    ["parts", "faces", "members"].map((key) => [key, measurement.chain.flatMap((step) => step[key])]),
  );
  const facts = {
    "As drawn": `${exact(nominal, 4)}${unit}`,
    Limits: allowed,
    Yield: verdict,
    "Worst case": worst[0] !== null && span(worst, unit),
    "RSS, 3σ": rss[0] !== null && span(rss, unit),
    Mean: sampled.mean !== null && `${exact(sampled.mean, 4)}${unit}, σ ${exact(sampled.sigma, 4)}`,
    Samples: figure(content.variation.samples),
    "Do not assemble": sampled.failed > 0 && figure(sampled.failed),
  };
  return html(
    "div",
    { class: "lead" },
    button("Show", () => show(measurement, "Measurement", name, whole, facts, "Chain"), { class: "corner" }),
    html("strong", null, `${capital(kind)} of ${exact(nominal, 4)}${unit}`),
    allowed && [`, limits ${allowed}`, html("p", { class: met ? "good" : "error" }, `Yield ${verdict}`)],
  );
}

function picture(measurement) {
  const { undetermined, remedy, sampled } = measurement;
  if (undetermined)
    return html("p", { class: "lead warning" }, `Not determined by the contacts: ${undetermined}. ${remedy}`);
  return sampled.histogram.counts.length ? histogram(measurement) : notice("No tolerance changes it.");
}

/** One table at a time, with a button for each that has rows. */
function tables(measurement) {
  const exactOnes = measurement.untoleranced.filter(({ sensitivity }) => Math.abs(sensitivity) > NEGLIGIBLE);
  const offered = [
    ["Contributors", sourceTable(measurement, "Contributors", measurement.contributors)],
    ["Chain", chain(measurement)],
    ["With no tolerance", sourceTable(measurement, "With no tolerance", exactOnes)],
  ].filter(([, table]) => table);
  const place = html("div", { class: "scrolling" });
  function open(number) {
    for (const [at, each] of buttons.entries()) each.setAttribute("aria-pressed", String(at === number));
    fill(place, offered[number]?.[1]);
  }
  const buttons = offered.map(([name, table], at) =>
    button(`${name} (${table.tBodies[0].rows.length})`, () => open(at)),
  );
  open(0);
  return [html("div", { class: "toolbar" }, buttons), place];
}

const view = (measurement) => [
  html("div", null, summary(measurement), picture(measurement)),
  html("div", null, tables(measurement)),
];

export function variationTab() {
  if (!content.variation) {
    return missingStudy(
      "variation",
      "It adds up tolerances in measurements. Pick faces with Measure to state both.",
    );
  }
  const { measurements } = content.variation;
  const element = html("div", { class: "study split" });
  const choose = (number) => fill(element, view(measurements[number]));
  choose(0);
  return {
    element,
    tools: menu(
      measurements.map(({ name }, at) => [at, name]),
      choose,
      { "aria-label": "Measurement" },
    ),
  };
}
