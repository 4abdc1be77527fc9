// The patient view: the newest window, indices over time, alerts, doubts and days.

import { showCharts } from "./charts.js";
import { byId, el, show } from "./dom.js";
import { expectsSignal, tags } from "./entries.js";
import { lastSeen } from "./fleet.js";
import { nightsView } from "./nights.js";
import { figure, finding, mark, note, qualityMark, table, verdict } from "./parts.js";
import { current, linkWith } from "./route.js";
import { device, noise, runsOf, sensorName } from "./sensors.js";
import { slotsOf, stretchesOf } from "./stretches.js";
import { amount, between, causes, clock, duration, ending, explain, label, number, seconds, zoneName } from "./words.js";

/** @import { Day, Episode, Patient, Reasons, Status } from "./api.js" */
/** @import { Zone } from "./words.js" */

export const DEFAULT_HOURS = "6";
const RANGES = [["1", "1 h"], ["6", "6 h"], ["24", "24 h"], ["168", "7 days"]];
const MOST_STRETCHES = 20;
const BASELINES = { ecg: "ECG windows", ppg: "optical windows", none: "windows" };

/** Shows a sentence in place of the data. @param {string} sentence */
export function clearPatient(sentence) {
  show("newest", note(sentence));
  show("entry");
  show("tables");
  byId("courses").hidden = true;
}

/** @param {Patient} patient @param {Reasons} reasons @param {Status} status */
export function showPatient(patient, reasons, status) {
  const slots = slotsOf(patient);
  const stretches = stretchesOf(slots, patient.step_s);
  const zone = patient.time_zone;
  const whose = zone === zoneName(zone) ? "the patient's" : "your browser's";
  show("entry", tags(patient), note(`Times are in ${zoneName(zone)}, ${whose} zone.`));
  showNewest(patient, status.now);
  byId("courses").hidden = slots.length === 0;
  if (slots.length > 0) {
    const hours = current().query.get("hours") ?? DEFAULT_HOURS;
    show("ranges", ...RANGES.map(([value, name]) =>
      el("a", { href: linkWith({ hours: value }), "aria-current": value === hours && "true" }, name)));
    show("settings", ...(patient.settings_ids.length > 1 ? settingsChoice(patient) : []));
    showCharts({ patient, slots, stretches, reasons });
    show("chart-note",
      "Each point stands at the end of its window. An alert is marked from its onset, the start of the first window that showed it.",
      " The band holds the true RMSSD nine times in ten.",
      patient.truncated && " Earlier windows of this range are no longer held.",
      patient.truncated && !status.history && " Start the dashboard with --postgres to see them.");
  }
  const devices = runsOf(patient.windows, (window) => JSON.stringify([window.sensor, window.device_id]));
  show("tables",
    section("Alerts", patient.alerts.length > 0 && alertTable(patient.alerts, zone)),
    patient.nights.length > 0 && section("Nights", nightsView(patient.nights, reasons)),
    devices.length > 1 && section("Sensors", sensorTable(devices, zone)),
    section("Doubtful, unusable and missing windows", stretches.length > 0 && stretchTable(stretches, reasons, zone)),
    section("Daily summaries", patient.days.length > 0 ? dayTable(patient.days, reasons) : note("None has come yet.")));
}

/** Numbers from different settings are not comparable, so they never share a line. @param {Patient} patient */
function settingsChoice({ settings_id: chosen, settings_ids: ids }) {
  return [
    note("These results were computed with different settings. One is shown at a time:"),
    ...ids.map((id) => el("a", { href: linkWith({ settings_id: id }), "aria-current": id === chosen && "true" }, id)),
  ];
}

/** @param {string} name @param {Node | false} content */
function section(name, content) {
  return el("section", {}, el("h2", {}, name), content || note("None."));
}

/** @param {Patient} patient @param {string} now */
function showNewest(patient, now) {
  const newest = patient.windows.at(-1);
  const good = newest?.quality === "good";
  const open = patient.alerts.filter((alert) => !alert.cleared);
  show("newest", el("dl", { class: "figures" },
    figure("Heart rate", amount(newest?.mean_hr_bpm ?? null, "bpm")),
    figure("RMSSD", amount(good ? newest.rmssd_ms : null, "ms"),
      newest?.rmssd_low_ms == null ? !good && "only for a good window" : `90% interval ${between(newest)}`),
    figure("Baseline RMSSD", amount(patient.baseline_rmssd_ms, "ms"), `median of good ${BASELINES[patient.baseline_sensor ?? "none"]} over up to 7 days`),
    figure("Newest window", newest ? qualityMark(newest.quality, expectsSignal(patient)) : "None"),
    figure("Last seen", lastSeen(patient, now)),
    figure("Open alerts", number(open.length), open.map((alert) => label(alert.rule)).join(", ")),
    newest ? figure("Sensor", sensorName(newest), device(newest), noise(newest)) : null),
    patient.history_error ? el("section", {}, mark("warning", "History is missing. "), patient.history_error) : null);
}

/** @param {Episode[]} alerts @param {Zone} zone */
function alertTable(alerts, zone) {
  return table("Alerts", alerts.toSorted((a, b) => seconds(b.onset) - seconds(a.onset)), [
    { name: "Alert", kind: "id", cell: (alert) => label(alert.rule) },
    { name: "Severity", cell: (alert) => mark(alert.severity) },
    { name: "Onset", kind: "time", cell: (alert) => clock(seconds(alert.onset), zone) },
    { name: "Cleared", kind: "time", cell: (alert) => (alert.cleared ? clock(seconds(alert.cleared), zone) + ending(alert) : el("strong", {}, "Still open")) },
    { name: "Finding", kind: "words", cell: finding },
  ]);
}

/** @param {import("./sensors.js").Run[]} runs @param {Zone} zone */
function sensorTable(runs, zone) {
  return spanTable("Sensors", runs, [
    { name: "Sensor", cell: ({ last }) => sensorName(last) },
    { name: "Device", kind: "sensor wide", cell: ({ last }) => el("bdi", {}, last.device_id ?? number(null)) },
    { name: "Good windows", kind: "number", cell: (run) => `${number(run.good)} of ${number(run.windows)}` },
  ], "", zone);
}

/** @param {import("./stretches.js").Stretch[]} stretches @param {Reasons} reasons @param {Zone} zone */
function stretchTable(stretches, reasons, zone) {
  return spanTable("Doubtful, unusable and missing windows", stretches, [
    { name: "Quality", kind: "time", cell: ({ quality }) => (quality === "gap" ? "No data" : mark(quality)) },
    { name: "Why", kind: "words", cell: (stretch) => (stretch.quality === "gap" ? "No result has come for this time." : explain(causes(stretch.reasons), reasons)) },
  ], " The charts mark them all.", zone);
}

/**
 * Lists the newest spans of time, newest first.
 *
 * @template {{from: number, to: number}} T
 * @param {string} name @param {T[]} spans @param {import("./parts.js").Column<T>[]} columns @param {string} ifCut
 * @param {Zone} zone
 */
function spanTable(name, spans, columns, ifCut, zone) {
  return el("div", {},
    table(name, spans.slice(-MOST_STRETCHES).reverse(), [
      { name: "Windows ending", kind: "time wide", cell: ({ from, to }) => (to > from ? `${clock(from, zone)} to ${clock(to, zone)}` : clock(from, zone)) },
      ...columns,
    ]),
    spans.length > MOST_STRETCHES && note(`The newest ${MOST_STRETCHES} of ${number(spans.length)}.${ifCut}`));
}

/** @param {Day[]} days @param {Reasons} reasons */
function dayTable(days, reasons) {
  const rows = table("Daily summaries", days.toSorted((a, b) => b.day.localeCompare(a.day)), [
    { name: "Day", kind: "id", cell: (day) => [day.day, el("small", {}, day.time_zone, !day.complete && ", so far")] },
    { name: "Worn", kind: "number", cell: (day) => duration(day.wear_time_s) },
    {
      name: "Heart rate",
      kind: "number",
      cell: (day) => [amount(day.mean_hr_bpm, "bpm"), day.min_hr_bpm != null && el("small", {}, `${number(day.min_hr_bpm)} to ${number(day.max_hr_bpm)}`)],
    },
    { name: "SDNN", kind: "number", cell: (day) => amount(day.sdnn_ms, "ms") },
    { name: "RMSSD", kind: "number", cell: (day) => amount(day.rmssd_ms, "ms") },
    { name: "Ectopic beats", kind: "number", cell: (day) => number(day.ectopic_beats) },
    { name: "Irregular rhythm", kind: "number", cell: (day) => `${number(100 * day.irregular_share, 1)}%` },
    { name: "Quality", kind: "words", cell: (day) => verdict(day, reasons) },
  ]);
  return el("div", {}, rows, note("A day pools all its beats, whether an optical sensor or an ECG gave them."));
}
