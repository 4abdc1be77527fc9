// What is drawn on a chart besides its line: verdicts, gaps, alerts, sensors, the interval and the baseline.

import uPlot from "/lib/uPlot.esm.js";
import { NAMES, kindOf } from "./sensors.js";
import { label, seconds } from "./words.js";

/** @import { Episode } from "./api.js" */
/** @import { Run } from "./sensors.js" */

/** These match the legend in style.css. */
const DARK = matchMedia("(prefers-color-scheme: dark)");
const LIGHT_COLOURS = {
  ecg: "#14587f", ppg: "#217a26", ink: "#1b2733", doubtful: "#8a5300", unusable: "#a8231d", alert: "#5b3a8e", muted: "#566573",
  paper: "#ffffff", grid: "#0000000f", hatch: "#e5b9b6", doubtfulShade: "#fdf1d8", unusableShade: "#fbeceb", gapShade: "#e6eaee",
};
const DARK_COLOURS = {
  ecg: "#8cc8ee", ppg: "#7fd486", ink: "#e6edf3", doubtful: "#f0be6a", unusable: "#ff9d96", alert: "#c6a8f5", muted: "#a9b6c2",
  paper: "#1b242d", grid: "#ffffff14", hatch: "#6d3733", doubtfulShade: "#3b3015", unusableShade: "#3d2220", gapShade: "#2b3641",
};

/** Those of style.css, which a canvas cannot read. They follow the system's theme. */
export const COLOURS = { ...(DARK.matches ? DARK_COLOURS : LIGHT_COLOURS) };

/** @param {() => void} redraw */
export function followTheme(redraw) {
  const follow = () => Object.assign(COLOURS, DARK.matches ? DARK_COLOURS : LIGHT_COLOURS);
  follow();
  DARK.addEventListener("change", () => {
    follow();
    redraw();
  });
}

/**
 * Draws in CSS pixels from the plot's corner, cut off at its sides.
 *
 * @param {uPlot} chart
 * @param {(pen: CanvasRenderingContext2D, width: number, height: number) => void} draw
 */
function within({ ctx, bbox }, draw) {
  const [width, height] = [bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio];
  ctx.save();
  ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
  ctx.beginPath();
  ctx.rect(0, -bbox.top, width, height + bbox.top);
  ctx.clip();
  ctx.setLineDash([]);
  Object.assign(ctx, { font: "11px system-ui, sans-serif", textAlign: "left", textBaseline: "middle", lineWidth: 1 });
  draw(ctx, width, height);
  ctx.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {number[]} ends x and y of one end, then of the other */
function line(pen, ...ends) {
  pen.beginPath();
  pen.moveTo(ends[0], ends[1]);
  pen.lineTo(ends[2], ends[3]);
  pen.stroke();
}

/** @param {uPlot} chart @param {import("./stretches.js").Stretch[]} stretches @param {number} step */
export function shade(chart, stretches, step) {
  for (const { from, to, quality } of stretches) {
    within(chart, (pen, _, height) => {
      const left = chart.valToPos(from - step / 2, "x");
      const width = Math.max(1, chart.valToPos(to + step / 2, "x") - left);
      pen.beginPath();
      pen.rect(left, 0, width, height);
      pen.clip();
      pen.fillStyle = { doubtful: COLOURS.doubtfulShade, unusable: COLOURS.unusableShade, gap: COLOURS.gapShade }[quality] ?? "transparent";
      pen.fill();
      pen.strokeStyle = COLOURS.hatch;
      for (let x = left; quality === "unusable" && x < left + width + height; x += 8) {
        line(pen, x, 0, x - height, height);
      }
      if (quality === "gap" && width > 50) {
        pen.fillStyle = COLOURS.muted;
        pen.fillText("No data", left + 6, 10);
      }
    });
  }
}

/** @param {uPlot} chart @param {number} series whose points are drawn as crosses */
export function crosses(chart, series) {
  within(chart, (pen) => {
    pen.strokeStyle = COLOURS.unusable;
    chart.data[0].forEach((time, i) => {
      const value = chart.data[series][i];
      if (value != null) {
        const [x, y] = [chart.valToPos(time, "x"), chart.valToPos(value, "y")];
        line(pen, x - 3, y - 3, x + 3, y + 3);
        line(pen, x - 3, y + 3, x + 3, y - 3);
      }
    });
  });
}

/**
 * Fills RMSSD's interval. The band ends at a gap and at a change of sensor.
 *
 * @param {uPlot} chart @param {import("./stretches.js").Slot[]} slots @param {number} step
 */
export function band(chart, slots, step) {
  const kinds = slots.map(({ window }) => (window?.rmssd_low_ms == null ? null : kindOf(window)));
  within(chart, (pen) => {
    pen.globalAlpha = 0.22;
    let first = 0;
    kinds.forEach((kind, i) => {
      if (kind === kinds[i + 1]) {
        return;
      }
      if (kind) {
        // Half a step at each end gives a lone window its width.
        const run = [{ ...slots[first], time: slots[first].time - step / 2 }, ...slots.slice(first, i + 1), { ...slots[i], time: slots[i].time + step / 2 }];
        const edge = (/** @type {keyof import("./api.js").Interval} */ end) =>
          run.map(({ time, window }) => [chart.valToPos(time, "x"), chart.valToPos(window?.[end] ?? 0, "y")]);
        pen.beginPath();
        [...edge("rmssd_high_ms"), ...edge("rmssd_low_ms").reverse()].forEach(([x, y]) => pen.lineTo(x, y));
        pen.fillStyle = COLOURS[kind];
        pen.fill();
      }
      first = i + 1;
    });
  });
}

/** Returns where a run of one sensor begins and ends. Together they fill the width. @param {uPlot} chart @param {Run[]} runs @param {number} i @param {number} step */
function extent(chart, runs, i, step) {
  const start = (/** @type {Run} */ run) => chart.valToPos(run.from - step / 2, "x");
  return [i === 0 ? 0 : start(runs[i]), i + 1 < runs.length ? start(runs[i + 1]) : chart.bbox.width / uPlot.pxRatio];
}

/** Divides the chart where the sensor changes, and can name those that have room. @param {uPlot} chart @param {Run[]} runs @param {number} step @param {boolean} named */
export function sensors(chart, runs, step, named) {
  within(chart, (pen, _, height) => {
    pen.font = `600 ${pen.font}`;
    pen.strokeStyle = COLOURS.ink;
    pen.setLineDash([2, 3]);
    runs.forEach((run, i) => {
      const [left, right] = extent(chart, runs, i, step);
      const kind = kindOf(run.last);
      if (i > 0) {
        line(pen, left, 0, left, height);
      }
      if (named && runs.length > 1 && pen.measureText(NAMES[kind]).width + 8 < right - left) {
        pen.fillStyle = COLOURS[kind];
        pen.fillText(NAMES[kind], left + 5, height - 8);
      }
    });
  });
}

/** Draws the baseline over the windows of its own sensor alone. @param {uPlot} chart @param {import("./api.js").Patient} patient @param {Run[]} runs */
export function baseline(chart, { baseline_rmssd_ms: value, baseline_sensor: sensor, step_s: step }, runs) {
  within(chart, (pen) => {
    pen.strokeStyle = COLOURS.muted;
    pen.setLineDash([6, 4]);
    runs.forEach((run, i) => {
      if (value != null && kindOf(run.last) === sensor) {
        const [left, right] = extent(chart, runs, i, step);
        line(pen, left, chart.valToPos(value, "y"), right, chart.valToPos(value, "y"));
      }
    });
  });
}

/** Marks each episode from its onset to its end, and names those that have room. @param {uPlot} chart @param {Episode[]} alerts */
export function episodes(chart, alerts) {
  within(chart, (pen, width, height) => {
    pen.fillStyle = pen.strokeStyle = COLOURS.alert;
    let free = 0;
    for (const alert of alerts.toSorted((a, b) => seconds(a.onset) - seconds(b.onset))) {
      const onset = chart.valToPos(seconds(alert.onset), "x");
      const end = alert.cleared ? chart.valToPos(seconds(alert.cleared), "x") : width;
      if (end < 0) {
        continue;
      }
      pen.fillRect(onset, -3, end - onset, 3);
      line(pen, onset, 0, onset, height);
      const name = `▼ ${label(alert.rule)}`;
      const length = pen.measureText(name).width;
      const left = Math.max(0, Math.min(onset - 5, width - length));
      if (left >= free) {
        pen.fillText(name, left, -10);
        free = left + length + 6;
      }
    }
  });
}
