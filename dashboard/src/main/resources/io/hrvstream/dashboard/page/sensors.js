// Which sensor gave a window, in words, and where a patient's sensor changes.

import { el } from "./dom.js";
import { amount, seconds } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Source, WindowResult } from "./api.js" */

/**
 * @typedef {"ecg" | "ppg"} Kind
 * @typedef {{from: number, to: number, last: WindowResult, windows: number, good: number}} Run
 */

/** @type {Record<Kind, string>} */
export const NAMES = { ecg: "ECG", ppg: "Optical" };

/** Only values of one kind are joined or pooled. No sensor counts as ECG, as in the job. @param {Source} source @returns {Kind} */
export function kindOf({ sensor }) {
  return sensor === "ppg" ? "ppg" : "ecg";
}

/** @param {Source} source */
export function sensorName(source) {
  return source.sensor ? NAMES[kindOf(source)] : "Not stated";
}

/** @param {Source} source @returns {Child} */
export function device({ device_id: id }) {
  return id != null && el("bdi", { class: "device" }, id);
}

/** @param {Source} source @returns {Child} */
export function noise({ timing_noise_ms: millis }) {
  const title = "The deviation of the sensor's error in placing a beat. The indices are corrected for it.";
  return millis != null && el("span", { class: "noise", title }, ` timing noise ${amount(millis, "ms", 1)}`);
}

/**
 * Joins neighbours that have the same key. Times are the ends of the first and the last window.
 *
 * @param {WindowResult[]} windows
 * @param {(window: WindowResult) => string} key
 */
export function runsOf(windows, key) {
  /** @type {Run[]} */
  const runs = [];
  for (const window of windows) {
    const time = seconds(window.window_end);
    let run = runs.at(-1);
    if (!run || key(run.last) !== key(window)) {
      run = { from: time, to: time, last: window, windows: 0, good: 0 };
      runs.push(run);
    }
    Object.assign(run, { to: time, last: window, windows: run.windows + 1, good: run.good + Number(window.quality === "good") });
  }
  return runs;
}
