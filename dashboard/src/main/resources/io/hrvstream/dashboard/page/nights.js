// A patient's nights against their usual range, and the last night in a row of the fleet.

import { el } from "./dom.js";
import { mark, note, table, verdict } from "./parts.js";
import { amount, duration, label, number } from "./words.js";

/** @import { Night, Reasons } from "./api.js" */

const DAY_MILLIS = 86_400_000;
const LEAST_DAYS = 14;
const [WIDTH, HEIGHT] = [1000, 200];

/** @param {Night} night */
function status(night) {
  return night.status === "low" ? mark("warning", "Low") : night.status && label(night.status);
}

/** @param {Night} night */
function usual(night) {
  return night.usual_low_ms === null ? null : `${number(night.usual_low_ms)} to ${amount(night.usual_high_ms, "ms")}`;
}

/** @param {Night | null} night @returns {import("./dom.js").Child[]} */
export function lastNight(night) {
  if (!night) {
    return [number(null)];
  }
  const range = usual(night);
  return [amount(night.rmssd_ms, "ms"), " ", night.quality === "good" ? status(night) : mark(night.quality),
    el("small", {}, night.night), range && el("small", {}, `usually ${range}`)];
}

/** Draws each night as a dot on its own range. The table holds the same figures. @param {Night[]} nights oldest first */
function chart(nights) {
  const dayOf = (/** @type {Night} */ night) => Date.parse(night.night) / DAY_MILLIS;
  const last = dayOf(nights[nights.length - 1]);
  const days = Math.max(LEAST_DAYS, last - dayOf(nights[0]) + 1);
  const step = WIDTH / days;
  const top = 10 * Math.ceil(Math.max(1, ...nights.flatMap((night) => [night.rmssd_ms ?? 0, night.usual_high_ms ?? 0])) / 9);
  const x = (/** @type {Night} */ night) => WIDTH - step * (last - dayOf(night) + 0.5);
  const y = (/** @type {number | null} */ value) => HEIGHT * (1 - (value ?? 0) / top);
  const dots = (/** @type {string} */ kind, /** @type {(night: Night) => boolean} */ wanted) =>
    el("path", { class: `dots ${kind}`, d: nights.filter((night) => night.rmssd_ms !== null && wanted(night)).map((night) => `M${x(night)} ${y(night.rmssd_ms)}h0.01`).join("") });
  const band = nights.filter((night) => night.usual_low_ms !== null)
    .map((night) => `M${x(night) - step / 2} ${y(night.usual_low_ms)}h${step}V${y(night.usual_high_ms)}h${-step}z`);
  const week = nights.map((night, i) => {
    const joins = nights[i - 1]?.week_rmssd_ms != null && nights[i - 1].sensor === night.sensor;
    return night.week_rmssd_ms === null ? "" : `${joins ? "L" : "M"}${x(night)} ${y(night.week_rmssd_ms)}`;
  });
  const lows = nights.filter((night) => night.quality === "good" && night.status === "low").length;
  const firstDate = new Date((last - days + 1) * DAY_MILLIS).toISOString().slice(0, 10);
  return el("div", { class: "nights" },
    el("div", { class: "scale" }, ...[top, top / 2, 0].map((value) => el("small", {}, amount(value, "ms")))),
    el("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: "none", role: "img", "aria-label": `RMSSD of ${nights.length} nights, of which ${lows} were low.` },
      el("path", { class: "band", d: band.join("") }),
      el("path", { class: "week", d: week.join("") }),
      dots("", (night) => night.quality === "good" && night.status !== "low"),
      dots("low", (night) => night.quality === "good" && night.status === "low"),
      dots("unsure", (night) => night.quality !== "good")),
    el("div", { class: "dates" }, el("small", {}, firstDate), el("small", {}, nights[nights.length - 1].night)));
}

/** @param {Night[]} nights oldest first, and at least one @param {Reasons} reasons */
export function nightsView(nights, reasons) {
  return el("div", {},
    chart(nights),
    note("A dot is a night's RMSSD: large and amber if it is low, small and grey if it is doubtful. The band is the usual range, from earlier nights with the same kind of sensor. The line is the mean of seven nights."),
    table("Nights", nights.toReversed(), [
      { name: "Night to", kind: "id", cell: (night) => [night.night, el("small", {}, night.sensor === "ppg" ? "Optical" : "ECG")] },
      { name: "RMSSD", kind: "number", cell: (night) => amount(night.rmssd_ms, "ms") },
      { name: "Usual range", kind: "number", cell: (night) => usual(night) ?? number(null) },
      { name: "Status", cell: (night) => status(night) ?? number(null) },
      { name: "Heart rate", kind: "number", cell: (night) => [amount(night.mean_hr_bpm, "bpm"), night.lowest_hr_bpm !== null && el("small", {}, `lowest ${number(night.lowest_hr_bpm)}`)] },
      { name: "Analysed", kind: "number", cell: (night) => duration(night.analyzed_time_s) },
      { name: "Quality", kind: "words", cell: (night) => verdict(night, reasons) },
    ]));
}
