// How fresh the data is, and how the pipeline is doing.

import { show } from "./dom.js";
import { figure, mark } from "./parts.js";
import { duration, label, number, seconds, zoneName } from "./words.js";

/** @import { Status } from "./api.js" */

/** Three steps of the standard profile. */
const STALE_SECONDS = 180;

/** @param {string} state @param {string} sentence why the data is not live, or nothing */
export function showFreshness(state, sentence) {
  show("freshness", mark(sentence ? "doubtful" : "good", state));
  show("notice", sentence || null);
}

/** @param {Status} status */
export function showStatus(status) {
  const silence = status.last_record_time ? seconds(status.now) - seconds(status.last_record_time) : null;
  if (!status.connected) {
    showFreshness("Stale", "Kafka does not answer. What you see may be out of date, and new alerts will not show.");
  } else if (status.catching_up) {
    showFreshness("Catching up", "Earlier results are still being read. What you see is not yet the present.");
  } else if (silence === null) {
    showFreshness("Waiting", "No results have come yet. They appear once the job has closed its first window.");
  } else if (silence > STALE_SECONDS) {
    showFreshness("Stale", `No result has come for ${duration(silence)}. Check that the job runs and that devices send.`);
  } else {
    showFreshness("Live", "");
  }
  show("no-entries", status.entries_denied &&
    "The dashboard may not read the patients' entries. Labels, statuses and time zones are missing, and erased patients may show.");
  show("context", `Times are in ${zoneName(null)}, unless another zone is named.`, status.profile && ` Profile: ${status.profile}.`);
}

/** @param {Status} status */
export function showThroughput(status) {
  const rejections = Object.entries(status.rejections).sort((a, b) => b[1] - a[1]);
  const causes = rejections.map(([reason, count]) => `${label(reason)}: ${number(count)}`).join(", ");
  const dropped = (/** @type {number} */ count) => count > 0 && `${number(count)} dropped to save memory`;
  show("throughput",
    figure("Patients", number(status.patients), dropped(status.patients_dropped)),
    figure("Open alerts", number(status.open_alerts), dropped(status.alerts_dropped)),
    figure("Beats/s", number(status.beats_per_second), `${number(status.windows_per_second, 1)} windows/s`),
    figure("Delay", duration(status.delay_seconds), status.delay_seconds === null ? "no live window yet" : "from a window's end"),
    figure("Rejected events", number(rejections.reduce((sum, [, count]) => sum + count, 0)), `in the last hour${causes && ". "}${causes}`));
}
