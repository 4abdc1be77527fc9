// The fleet view: a page of patients.

import { byId, el, show } from "./dom.js";
import { chosenLabels, expectsSignal, tags } from "./entries.js";
import { lastNight } from "./nights.js";
import { mark, note, pages, table, verdict } from "./parts.js";
import { current, linkWith, patientLink } from "./route.js";
import { device, noise, sensorName } from "./sensors.js";
import { isPointedAt } from "./steady.js";
import { trend } from "./trend.js";
import { ago, amount, between, causes, label, seconds } from "./words.js";

/** @import { Fleet, Reasons } from "./api.js" */

/** A patient who has been silent for longer is marked, as their figures are not of the present. */
const SILENT_SECONDS = 600;

/** Returns the rows in the order that is on the screen, with new ones last. @param {Fleet["patients"]} rows */
function inPresentOrder(rows) {
  const ids = [...byId("patients").querySelectorAll("[data-row]")].map((row) => row.getAttribute("data-row"));
  const place = (/** @type {string} */ id) => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return rows.toSorted((a, b) => place(a.patient_id) - place(b.patient_id));
}

/** @param {Fleet} fleet @param {Reasons} reasons @param {string} now @param {boolean} isAsked whether the user wants another list */
export function showFleet(fleet, reasons, now, isAsked) {
  const searching = Boolean(current().query.get("q"));
  const filtering = chosenLabels().length > 0;
  const holds = !isAsked && isPointedAt(byId("patients"));
  const rows = table("Patients", holds ? inPresentOrder(fleet.patients) : fleet.patients, [
    { ...sortable("Patient", "patient", "asc"), kind: "id", cell: (row) => [link(row.patient_id), row.quality && sensor(row), tags(row)] },
    { ...sortable("Heart rate", "heart_rate", "desc"), kind: "number", cell: (row) => amount(row.mean_hr_bpm, "bpm") },
    {
      ...sortable("RMSSD", "rmssd", "asc"),
      kind: "number",
      cell: (row) => [amount(row.rmssd_ms, "ms"), row.rmssd_low_ms != null && el("small", { title: "90% interval" }, between(row))],
    },
    { name: "RMSSD trend", cell: trend },
    { ...sortable("Last night", "night", "asc"), kind: "number", cell: (row) => lastNight(row.last_night) },
    { ...sortable("Quality", "quality", "desc"), kind: "words", cell: (row) => verdict({ ...row, reasons: causes(row.reasons) }, reasons, expectsSignal(row)) },
    { ...sortable("Last seen", "last_seen", "asc"), kind: "time", cell: (row) => lastSeen(row, now) },
    {
      ...sortable("Alerts", "alerts", "desc"),
      kind: "wide",
      cell: (row) => row.open_alerts.map((alert) => mark(alert.severity, label(alert.rule))),
    },
  ], (row) => row.patient_id);
  if (fleet.total === 0) {
    const unfiltered = searching ? "No patient id holds this text." : "No patients yet.";
    show("patients", note(filtering ? "No patient matches." : unfiltered));
  } else {
    show("patients", rows, pages(fleet, "patient"),
      note("Figures are of each patient's newest window. RMSSD is given only for good windows. The range under it, and the band, hold the true RMSSD nine times in ten."),
      note("Sorting by last night puts first who is furthest below their own usual range."),
      note("Optical and ECG values differ on the same heart. Sorting ranks them together, and a trend shows the newest sensor alone."));
  }
}

/** @param {{last_seen: string | null} & import("./api.js").Entry} patient @param {string} now */
export function lastSeen(patient, now) {
  const time = patient.last_seen;
  const silent = expectsSignal(patient) && time != null && seconds(now) - seconds(time) > SILENT_SECONDS;
  return silent ? mark("doubtful", ago(time, now)) : ago(time, now);
}

/** @param {import("./api.js").Source} row */
function sensor(row) {
  return el("small", { class: "source" }, row.sensor ? sensorName(row) : "Sensor not stated", device(row), noise(row));
}

/** @param {string} id */
function link(id) {
  return el("a", { href: patientLink(id), "data-key": `row ${id}` }, el("bdi", {}, id));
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
