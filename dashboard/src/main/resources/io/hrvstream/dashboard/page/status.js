// How fresh the data is, and how the pipeline is doing.

import { show } from "./dom.js";
import { figure, mark } from "./parts.js";
import { setTitle } from "./watch.js";
import { duration, label, number, seconds, zoneName } from "./words.js";

/** @import { Status } from "./api.js" */

/** Two steps of the standard profile, and time for a checkpoint. */
const STALE_SECONDS = 150;

/** @param {string} state @param {string} sentence why the data is not live, or nothing @param {string} [time] of the last answer */
export function showFreshness(state, sentence, time) {
  setTitle({ state: sentence ? state : "" });
  show("freshness", mark(sentence ? "doubtful" : "good", state), time ? ` ${new Date(time).toLocaleTimeString("en-GB")}` : null);
  show("notice", sentence || null);
}

/** Trouble comes before a pause, as a paused page still promises critical alerts. @param {Status} status @param {boolean} paused */
export function showStatus(status, paused) {
  const silence = status.last_window_time ? seconds(status.now) - seconds(status.last_window_time) : null;
  if (!status.connected) {
    showFreshness("Stale", "Kafka does not answer. What you see may be out of date, and new alerts will not show.");
  } else if (status.catching_up) {
    showFreshness("Catching up", "Earlier results are still being read. What you see is not yet the present.");
  } else if (silence === null) {
    showFreshness("Waiting", "No window has come. They appear once the job runs and devices send.");
  } else if (silence > STALE_SECONDS) {
    showFreshness("Stale", `No window has come for ${duration(silence)}. Check that the job runs and that devices send.`);
  } else if (paused) {
    showFreshness("Paused", "Updates are paused. Only new critical alerts still show, up here.");
  } else {
    showFreshness("Live", "", status.now);
  }
  show("no-entries", status.entries_denied &&
    "The dashboard may not read the patients' entries. Labels, statuses and time zones are missing, and erased patients may show. ",
    status.actions_denied && "The dashboard may not read what people have done, so alerts can look new that are not. ",
    status.alerts_unreadable > 0 && `Alerts may be missing here: the dashboard could not read ${number(status.alerts_unreadable)} of their records. Tell whoever runs it.`);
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
