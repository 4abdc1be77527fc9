// The fleet view: open alerts, then a page of patients.

import { el, show } from "./dom.js";
import { chosenLabels, expectsSignal, showLabelFilter, tags } from "./entries.js";
import { finding, mark, note, table, verdict } from "./parts.js";
import { current, linkWith, patientLink } from "./route.js";
import { device, noise, sensorName } from "./sensors.js";
import { trend } from "./trend.js";
import { ago, amount, between, causes, clock, label, number, seconds, zoneName } from "./words.js";

/** @import { Fleet, Reasons } from "./api.js" */

/** A patient who has been silent for longer is marked, as their figures are not of the present. */
const SILENT_SECONDS = 600;

/** @param {Fleet} fleet @param {Reasons} reasons @param {string} now */
export function showFleet(fleet, reasons, now) {
  const searching = Boolean(current().query.get("q"));
  const filtering = chosenLabels().length > 0;
  showAlerts(fleet, searching || filtering);
  showLabelFilter(fleet);
  const rows = table("Patients", fleet.patients, [
    { ...sortable("Patient", "patient", "asc"), kind: "id", cell: (row) => [link(row.patient_id, "row"), row.quality && sensor(row), tags(row)] },
    { ...sortable("Heart rate", "heart_rate", "desc"), kind: "number", cell: (row) => amount(row.mean_hr_bpm, "bpm") },
    {
      ...sortable("RMSSD", "rmssd", "asc"),
      kind: "number",
      cell: (row) => [amount(row.rmssd_ms, "ms"), row.rmssd_low_ms != null && el("small", { title: "90% interval" }, between(row))],
    },
    { name: "RMSSD trend", cell: trend },
    { ...sortable("Quality", "quality", "desc"), kind: "words", cell: (row) => verdict({ ...row, reasons: causes(row.reasons) }, reasons, expectsSignal(row)) },
    { ...sortable("Last seen", "last_seen", "asc"), kind: "time", cell: (row) => lastSeen(row, now) },
    {
      ...sortable("Alerts", "alerts", "desc"),
      kind: "wide",
      cell: (row) => row.open_alerts.map((alert) => mark(alert.severity, label(alert.rule))),
    },
  ]);
  if (fleet.total === 0) {
    const unfiltered = searching ? "No patient id holds this text." : "No patients yet.";
    show("patients", note(filtering ? "No patient matches." : unfiltered));
  } else {
    show("patients", rows, pages(fleet),
      note("Figures are of each patient's newest window. RMSSD is given only for good windows. The range under it, and the band, hold the true RMSSD nine times in ten."),
      note("Optical and ECG values differ on the same heart. Sorting ranks them together, and a trend shows the newest sensor alone."));
  }
}

/** @param {{last_seen: string | null} & import("./api.js").Entry} patient @param {string} now */
export function lastSeen(patient, now) {
  const time = patient.last_seen;
  const silent = expectsSignal(patient) && time != null && seconds(now) - seconds(time) > SILENT_SECONDS;
  return silent ? mark("doubtful", ago(time, now)) : ago(time, now);
}

/** @param {Fleet} fleet @param {boolean} searching */
function showAlerts({ open_alerts: alerts, open_alerts_total: total, alert_time_zones: byPatient }, searching) {
  const zones = new Map(Object.entries(byPatient));
  show("open-alerts",
    el("h2", {}, "Open alerts", searching && el("span", {}, " of the patients found")),
    alerts.length === 0 ? note("None.") : table("Open alerts", alerts, [
      { name: "Patient", kind: "id", cell: (alert) => link(alert.patient_id, alert.rule) },
      { name: "Severity", cell: (alert) => mark(alert.severity) },
      { name: "Alert", cell: (alert) => label(alert.rule) },
      { name: "Since", kind: "time", cell: (alert) => zonedClock(alert.onset, zones.get(alert.patient_id) ?? null) },
      { name: "Finding", kind: "words", cell: finding },
    ]),
    total > alerts.length &&
      note(`The first ${alerts.length} of ${number(total)}. Sort the patients by alerts to go through them all.`));
}

/** @param {string} time @param {string | null} zone */
function zonedClock(time, zone) {
  return [clock(seconds(time), zone), zone && el("small", {}, zoneName(zone))];
}

/** @param {import("./api.js").Source} row */
function sensor(row) {
  return el("small", { class: "source" }, row.sensor ? sensorName(row) : "Sensor not stated", device(row), noise(row));
}

/** @param {string} id @param {string} place tells one patient's links apart */
function link(id, place) {
  return el("a", { href: patientLink(id), "data-key": `${place} ${id}` }, el("bdi", {}, id));
}

/** @param {string} name @param {string} sort @param {string} firstOrder */
function sortable(name, sort, firstOrder) {
  const { query } = current();
  const active = (query.get("sort") ?? "alerts") === sort;
  const ascending = (query.get("order") ?? (sort === "alerts" ? "desc" : "asc")) === "asc";
  const reversed = ascending ? "desc" : "asc";
  const href = linkWith({ sort, order: active ? reversed : firstOrder, page: "" });
  return {
    name,
    head: el("a", { href, "data-key": sort }, name, active && (ascending ? "\u00a0↑" : "\u00a0↓")),
    sorted: active ? (ascending ? "ascending" : "descending") : undefined,
  };
}

/** @param {Fleet} fleet */
function pages({ total, page, size }) {
  const last = Math.ceil(total / size);
  const step = (/** @type {string} */ name, /** @type {number} */ to) =>
    el("a", { href: linkWith({ page: String(to) }), "data-key": name }, name);
  return el("nav", { class: "pages", "aria-label": "Pages" },
    note(`Page ${number(page)} of ${number(last)}, ${number(total)} ${total === 1 ? "patient" : "patients"}`),
    page > 1 && step("Previous", Math.min(page - 1, last)),
    page < last && step("Next", page + 1));
}
