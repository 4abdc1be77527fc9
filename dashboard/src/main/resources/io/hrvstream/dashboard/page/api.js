// The server's JSON routes and the shapes of their answers.

/**
 * @typedef {{now: string, connected: boolean, catching_up: boolean, last_record_time: string | null,
 *   profile: string | null, history: boolean, patients: number, patients_dropped: number,
 *   open_alerts: number, alerts_dropped: number, windows_per_second: number, beats_per_second: number,
 *   delay_seconds: number | null, rejections: Record<string, number>, entries_denied: boolean,
 *   last_window_time: string | null, actions_denied: boolean, alerts_unreadable: number}} Status
 * @typedef {{status: string | null, paused_until: string | null, time_zone: string | null,
 *   labels: Record<string, string>}} Entry
 * @typedef {{user: string, role: "viewer" | "responder", csrf_token: string, can_sign_out: boolean}} Session
 * @typedef {{action: "acknowledge" | "note" | "close", user: string, time: string, note: string | null}} Action
 * @typedef {Episode & {alert_id: string, patient_id: string, received: string, stage: "new" | "acknowledged" | "closed",
 *   owner: string | null, actions: Action[], time_zone: string | null, labels: Record<string, string>}} WorkItem
 * @typedef {{total: number, page: number, size: number}} Paged
 * @typedef {Paged & {stages: Record<WorkItem["stage"], number>, alerts: WorkItem[]}} Worklist
 * @typedef {{sensor: string | null, device_id: string | null, timing_noise_ms: number | null}} Source
 * @typedef {{rmssd_low_ms: number | null, rmssd_high_ms: number | null}} Interval
 * @typedef {{patient_id: string, mean_hr_bpm: number | null, rmssd_ms: number | null,
 *   rmssd_trend: (number | null)[], quality: string | null, reasons: string[],
 *   last_seen: string | null, open_alerts: {rule: string, severity: string}[],
 *   rmssd_low_trend: (number | null)[], rmssd_high_trend: (number | null)[],
 *   last_night: Night | null} & Source & Interval & Entry} FleetRow
 * @typedef {Paged & {patients: FleetRow[], label_choices: Record<string, string[]>}} Fleet
 * @typedef {"mean_hr_bpm" | "rmssd_ms" | "sdnn_ms" | "lf_ms2" | "hf_ms2" | "lf_hf"} Index
 * @typedef {{window_start: string, window_end: string, quality: string, reasons: string[],
 *   coverage: number} & Record<Index, number | null> & Source & Interval} WindowResult
 * @typedef {{rule: string, severity: string, onset: string, raised: string | null,
 *   cleared: string | null, message: string, historical: boolean, cleared_because: string | null}} Episode
 * @typedef {{day: string, time_zone: string, complete: boolean, quality: string, reasons: string[],
 *   wear_time_s: number, mean_hr_bpm: number | null, min_hr_bpm: number | null,
 *   max_hr_bpm: number | null, sdnn_ms: number | null, rmssd_ms: number | null,
 *   ectopic_beats: number, irregular_share: number}} Day
 * @typedef {{night: string, quality: string, reasons: string[], analyzed_time_s: number, sensor: string, status: string | null}
 *   & Record<"rmssd_ms" | "mean_hr_bpm" | "lowest_hr_bpm" | "week_rmssd_ms" | "usual_low_ms" | "usual_high_ms", number | null>} Night
 * @typedef {{patient_id: string, last_seen: string | null, step_s: number, truncated: boolean,
 *   baseline_rmssd_ms: number | null, windows: WindowResult[], alerts: Episode[],
 *   days: Day[], nights: Night[], history_error: string | null, baseline_sensor: "ecg" | "ppg" | null,
 *   settings_id: string | null, settings_ids: string[]} & Entry} Patient
 * @typedef {Record<string, string>} Reasons plain words by code
 * @typedef {{status: Status, fleet: Fleet, patient: Patient, reasons: Reasons, alerts: Worklist, alert: WorkItem,
 *   session: Session}} Routes
 */

const PATIENCE_MILLIS = 15_000;
/** Viewers of long histories wait their turn. */
const HISTORY_PATIENCE_MILLIS = 90_000;

/** The server answered, with a sentence on why it gives no data. */
export class Refusal extends Error {
  /** @param {string} sentence @param {number} status */
  constructor(sentence, status) {
    super(sentence);
    this.status = status;
  }
}

/** @param {string} path @param {RequestInit} request @param {number} patienceMillis */
async function call(path, request, patienceMillis = PATIENCE_MILLIS) {
  const response = await fetch(`/api/${path}`, { ...request, signal: AbortSignal.timeout(patienceMillis) });
  const body = await response.json();
  if (!response.ok) {
    throw new Refusal(body.error, response.status);
  }
  return body;
}

/**
 * @template {keyof Routes} R
 * @param {R} route
 * @param {URLSearchParams | string} [query] or the id of an alert
 * @returns {Promise<Routes[R]>}
 */
export function get(route, query) {
  const path = typeof query === "string" ? `alerts/${encodeURIComponent(query)}` : `${route}?${query ?? ""}`;
  return call(path, {}, route === "patient" ? HISTORY_PATIENCE_MILLIS : PATIENCE_MILLIS);
}

/** Asks for the CSRF token each time, as it changes when the server restarts. @param {string} method @param {string} path @param {object} [body] */
async function change(method, path, body) {
  const headers = { "Content-Type": "application/json", "X-CSRF-Token": (await get("session")).csrf_token };
  return call(path, { method, headers, body: JSON.stringify(body) });
}

/** @param {string} alertId @param {string} action @param {string} [note] @returns {Promise<WorkItem>} */
export const act = (alertId, action, note) => change("POST", `alerts/${encodeURIComponent(alertId)}/actions`, { action, note });

export const signOut = () => change("DELETE", "session");
