// A chart for each index, and the figures of the window under the pointer or the arrow keys.

import uPlot from "/lib/uPlot.esm.js";
import { byId, el, show } from "./dom.js";
import { COLOURS, band, baseline, crosses, episodes, followTheme, sensors, shade } from "./marks.js";
import { figure, mark } from "./parts.js";
import { device, kindOf, noise, runsOf, sensorName } from "./sensors.js";
import { amount, between, clock, date, explain, seconds, timeOfDay, zoneName } from "./words.js";

/** @import { Index, Patient, Reasons } from "./api.js" */
/** @import { Slot, Stretch } from "./stretches.js" */

/** @type {{index: Index, name: string, unit: string, decimals: number, height: number}[]} */
const INDICES = [
  { index: "mean_hr_bpm", name: "Heart rate", unit: "bpm", decimals: 0, height: 170 },
  { index: "rmssd_ms", name: "RMSSD", unit: "ms", decimals: 1, height: 210 },
  { index: "sdnn_ms", name: "Detrended SDNN", unit: "ms", decimals: 1, height: 150 },
  { index: "lf_hf", name: "LF/HF", unit: "", decimals: 2, height: 150 },
  { index: "lf_ms2", name: "LF power", unit: "ms²", decimals: 0, height: 150 },
  { index: "hf_ms2", name: "HF power", unit: "ms²", decimals: 0, height: 150 },
];
/** Good windows have a line for each sensor, so that no line joins an optical value to an ECG's. */
const SERIES = ["ecg", "ppg", "doubtful", "unusable"];

/** @type {{patient: Patient, slots: Slot[], stretches: Stretch[], reasons: Reasons}} */
let shown;
/** The stretches of one kind of sensor. @type {import("./sensors.js").Run[]} */
let runs = [];
/** @type {uPlot[]} */
let charts = [];
/** The time of the window to read out, or null for the newest. @type {number | null} */
let chosen = null;

/** @param {typeof shown} course with at least one window */
export function showCharts(course) {
  if (JSON.stringify(course.patient) === JSON.stringify(shown?.patient)) {
    return;
  }
  shown = course;
  runs = runsOf(course.patient.windows, kindOf);
  if (charts.length === 0) {
    followTheme(() => charts.forEach((chart) => chart.redraw()));
    charts = INDICES.map(create);
    byId("charts").addEventListener("keydown", stepByKey);
    byId("charts").addEventListener("blur", () => choose(null));
    byId("charts").addEventListener("mouseleave", () => choose(null));
  }
  const owners = shown.slots.map(({ window }) => (window?.quality === "good" ? kindOf(window) : window?.quality));
  INDICES.forEach(({ index }, i) => {
    const series = SERIES.map((name) =>
      shown.slots.map(({ window }, at) => (window && owners[at] === name ? window[index] : null)));
    charts[i].setData([shown.slots.map((slot) => slot.time), ...series]);
  });
  choose(chosen);
}

/** @param {typeof INDICES[number]} plotted */
function create({ index, name, unit, height }) {
  const box = /** @type {HTMLElement} */ (el("div", {}, el("h3", {}, name, el("span", {}, ` ${unit}`))));
  byId("charts").append(box);
  const isRmssd = index === "rmssd_ms";
  const axis = { stroke: () => COLOURS.muted, font: "12px system-ui, sans-serif", grid: { stroke: () => COLOURS.grid, width: 1 }, ticks: { show: false } };
  const chart = new uPlot({
    width: box.clientWidth,
    height,
    tzDate: (time) => uPlot.tzDate(new Date(time * 1000), zoneName(shown.patient.time_zone)),
    padding: [20, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false }, sync: { key: "patient" } },
    scales: {
      x: { range: () => timeRange() },
      y: { range: (_, low, high) => valueRange(index, low, isRmssd ? highestRmssd(high ?? 0) : high ?? 0) },
    },
    axes: [
      { ...axis, size: 26, space: 70, values: (_, times) => times.map(tick) },
      { ...axis, size: 52, space: 26 },
    ],
    series: [
      {},
      ...[() => COLOURS.ecg, () => COLOURS.ppg].map((stroke) => ({ stroke, width: 1.75, points: { show: true, size: 3, fill: stroke } })),
      { stroke: () => COLOURS.doubtful, paths: () => null, points: { show: true, size: 6, width: 1.2, fill: () => COLOURS.paper } },
      { paths: () => null, points: { show: false } },
    ],
    hooks: {
      drawClear: [(self) => {
        shade(self, shown.stretches, shown.patient.step_s);
        if (isRmssd) {
          band(self, shown.slots, shown.patient.step_s);
        }
      }],
      draw: [(self) => {
        if (isRmssd) {
          baseline(self, shown.patient, runs);
        }
        sensors(self, runs, shown.patient.step_s, isRmssd || index === "mean_hr_bpm");
        crosses(self, 1 + SERIES.indexOf("unusable"));
        episodes(self, shown.patient.alerts);
      }],
    },
  }, [[], ...SERIES.map(() => [])], box);
  chart.over.addEventListener("mousemove", (event) => choose(chart.posToVal(event.offsetX, "x")));
  new ResizeObserver(() => box.clientWidth > 0 && chart.setSize({ width: box.clientWidth, height })).observe(box);
  return chart;
}

/** Makes room for the band, but lets no single wide interval flatten the line. @param {number} highestValue */
function highestRmssd(highestValue) {
  const highestEnd = shown.patient.windows.reduce((most, window) => Math.max(most, window.rmssd_high_ms ?? 0), highestValue);
  return Math.min(highestEnd, 2 * highestValue);
}

/** @returns {[number, number]} */
function timeRange() {
  const { slots, patient } = shown;
  const end = slots[slots.length - 1].time + patient.step_s / 2;
  return [Math.min(slots[0].time - patient.step_s / 2, end - 15 * 60), end];
}

/**
 * Variability starts at zero and heart rate spans at least 20 bpm, so that noise looks small.
 *
 * @param {Index} index @param {number | null} low @param {number} high
 * @returns {[number, number]}
 */
function valueRange(index, low, high) {
  if (index === "mean_hr_bpm" && low != null) {
    return [10 * Math.floor(low / 10 - 0.6), 10 * Math.ceil(high / 10 + 0.6)];
  }
  return [0, 1.15 * high || 1];
}

/** @param {number} time */
function tick(time) {
  const zone = shown.patient.time_zone;
  return timeOfDay(time, zone) === "00:00" ? date(time, zone) : timeOfDay(time, zone);
}

function chosenPosition() {
  const { slots } = shown;
  const time = chosen ?? slots[slots.length - 1].time;
  return slots.reduce((best, slot, i) => (Math.abs(slot.time - time) < Math.abs(slots[best].time - time) ? i : best), 0);
}

/** @param {number | null} time */
function choose(time) {
  chosen = time;
  const { window } = shown.slots[chosenPosition()];
  const figures = INDICES.map(({ index, name, unit, decimals }) =>
    figure(name, amount(window?.[index] ?? null, unit, decimals), index === "rmssd_ms" && (window ? between(window, decimals) : amount(null, unit))));
  const zone = shown.patient.time_zone;
  const span = window ? `Window ${clock(seconds(window.window_start), zone)} to ${timeOfDay(seconds(window.window_end), zone)} ` : "No data for this time";
  show("readout",
    el("strong", {}, span),
    window && mark(window.quality),
    el("p", {}, ...(window ? [`Sensor: ${sensorName(window)}`, noise(window), device(window)] : [])),
    el("dl", {}, ...figures, figure("Coverage", amount(window && 100 * window.coverage, "%"))),
    el("small", { tabindex: "0" }, explain(window?.reasons ?? [], shown.reasons) || "Point at a chart, or use the arrow keys on it, to read another window."));
}

/** @param {KeyboardEvent} event */
function stepByKey(event) {
  const move = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
  if (move === undefined || event.altKey || event.metaKey) {
    return;
  }
  event.preventDefault();
  const { time } = shown.slots[Math.max(0, Math.min(chosenPosition() + move, shown.slots.length - 1))];
  byId("readout").setAttribute("aria-live", "polite");
  choose(time);
  charts.forEach((chart) => chart.setCursor({ left: chart.valToPos(time, "x"), top: 0 }));
}
