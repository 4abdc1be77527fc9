// The server's JSON routes and the shapes of their answers.

/**
 * @typedef {{now: string, connected: boolean, catching_up: boolean, last_record_time: string | null,
 *   profile: string | null, history: boolean, patients: number, patients_dropped: number,
 *   open_alerts: number, alerts_dropped: number, windows_per_second: number, beats_per_second: number,
 *   delay_seconds: number | null, rejections: Record<string, number>, entries_denied: boolean}} Status
 * @typedef {{status: string | null, paused_until: string | null, time_zone: string | null,
 *   labels: Record<string, string>}} Entry
 * @typedef {{patient_id: string, rule: string, severity: string, onset: string, message: string,
 *   historical: boolean}} Alert
 * @typedef {{sensor: string | null, device_id: string | null, timing_noise_ms: number | null}} Source
 * @typedef {{rmssd_low_ms: number | null, rmssd_high_ms: number | null}} Interval
 * @typedef {{patient_id: string, mean_hr_bpm: number | null, rmssd_ms: number | null,
 *   rmssd_trend: (number | null)[], quality: string | null, reasons: string[],
 *   last_seen: string | null, open_alerts: {rule: string, severity: string}[],
 *   rmssd_low_trend: (number | null)[], rmssd_high_trend: (number | null)[]} & Source & Interval & Entry} FleetRow
 * @typedef {{total: number, page: number, size: number, open_alerts_total: number,
 *   open_alerts: Alert[], patients: FleetRow[], alert_time_zones: Record<string, string>,
 *   label_choices: Record<string, string[]>}} Fleet
 * @typedef {"mean_hr_bpm" | "rmssd_ms" | "sdnn_ms" | "lf_ms2" | "hf_ms2" | "lf_hf"} Index
 * @typedef {{window_start: string, window_end: string, quality: string, reasons: string[],
 *   coverage: number} & Record<Index, number | null> & Source & Interval} WindowResult
 * @typedef {{rule: string, severity: string, onset: string, raised: string | null,
 *   cleared: string | null, message: string, historical: boolean, cleared_because: string | null}} Episode
 * @typedef {{day: string, time_zone: string, complete: boolean, quality: string, reasons: string[],
 *   wear_time_s: number, mean_hr_bpm: number | null, min_hr_bpm: number | null,
 *   max_hr_bpm: number | null, sdnn_ms: number | null, rmssd_ms: number | null,
 *   ectopic_beats: number, irregular_share: number}} Day
 * @typedef {{patient_id: string, last_seen: string | null, step_s: number, truncated: boolean,
 *   baseline_rmssd_ms: number | null, windows: WindowResult[], alerts: Episode[],
 *   days: Day[], history_error: string | null, baseline_sensor: "ecg" | "ppg" | null} & Entry} Patient
 * @typedef {Record<string, string>} Reasons plain words by code
 * @typedef {{status: Status, fleet: Fleet, patient: Patient, reasons: Reasons}} Routes
 */

const PATIENCE_MILLIS = 10_000;

/** The server answered, with a sentence on why it gives no data. */
export class Refusal extends Error {}

/**
 * @template {keyof Routes} R
 * @param {R} route
 * @param {URLSearchParams} [query]
 * @returns {Promise<Routes[R]>}
 */
export async function get(route, query) {
  const response = await fetch(`/api/${route}?${query ?? ""}`, {
    signal: AbortSignal.timeout(PATIENCE_MILLIS),
  });
  const body = await response.json();
  if (!response.ok) {
    throw new Refusal(body.error);
  }
  return body;
}
