// The small chart of RMSSD in a row of the fleet.

import { el } from "./dom.js";
import { kindOf } from "./sensors.js";
import { amount, between, number } from "./words.js";

/** The least range of a trend line, as a share of its highest value, so that noise looks flat. */
const LEAST_RANGE = 0.5;

/** Draws a line through the good windows, on the band of all that have an interval. @param {import("./api.js").FleetRow} row */
export function trend(row) {
  const { rmssd_trend: values, rmssd_low_trend: lows, rmssd_high_trend: highs } = row;
  const all = [...values, ...lows, ...highs].filter((value) => value !== null);
  if (all.length === 0) {
    return number(null);
  }
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const range = Math.max(high - low, high * LEAST_RANGE, 1);
  const point = (/** @type {number} */ value, /** @type {number} */ i) =>
    `${118 - 6 * (values.length - 1 - i)} ${(13 - (22 * (value - (low + high) / 2)) / range).toFixed(1)}`;
  const line = values.map((value, i) => {
    if (value === null) {
      return "";
    }
    return values[i - 1] == null ? `M${point(value, i)}h0` : `L${point(value, i)}`;
  });
  const band = lows.map((bottom, i) => {
    const before = lows[i - 1] == null ? i : i - 1;
    return bottom === null ? "" :
      `M${point(bottom, i)}L${point(highs[i] ?? bottom, i)}L${point(highs[before] ?? bottom, before)}L${point(lows[before] ?? bottom, before)}z`;
  });
  const good = values.filter((value) => value !== null);
  const words = [
    good.length > 0 ? `Good windows went from ${amount(good[0], "ms")} to ${amount(good[good.length - 1], "ms")}.` : "No good window.",
    row.rmssd_low_ms === null ? "" : `The newest 90% interval is ${between(row)}.`,
  ].join(" ").trim();
  return el("div", { title: words },
    el("svg", { class: `trend ${kindOf(row)}`, viewBox: "0 0 120 26", role: "img", "aria-label": words },
      el("path", { class: "band", d: band.join("") }), el("path", { d: line.join("") })));
}
