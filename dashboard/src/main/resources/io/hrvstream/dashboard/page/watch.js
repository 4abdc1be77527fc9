// What shows in every view, and in the title of a hidden tab: new critical alerts, and the page's own life.

import { byId, el, show } from "./dom.js";
import { mark } from "./parts.js";
import { label, number } from "./words.js";

/** @import { Worklist } from "./api.js" */

export const NEW_CRITICAL = new URLSearchParams({ stage: "new", severity: "critical", size: "50" });

const title = { view: "", state: "", critical: 0 };
/** @type {Set<string>} */
let announced = new Set();

/** @param {Partial<typeof title>} change */
export function setTitle(change) {
  const { view, state, critical } = Object.assign(title, change);
  document.title = [critical > 0 && `(${number(critical)}) Critical`, state, view, "hrvstream"].filter(Boolean).join(" · ");
}

/** @param {Worklist} critical those that nobody has taken */
export function showCritical({ total, alerts }) {
  setTitle({ critical: total });
  const newest = alerts.toSorted((a, b) => b.received.localeCompare(a.received))[0];
  const count = `${number(total)} new critical ${total === 1 ? "alert" : "alerts"}`;
  byId("critical").hidden = total === 0;
  show("critical", total > 0 && el("a", { href: "#/alerts?show=critical" },
    mark("critical", `${count}: `), `${label(newest.rule)}, `, el("bdi", {}, newest.patient_id), total > 1 && ", and more"));
  const fresh = alerts.filter((alert) => !announced.has(alert.alert_id));
  if (fresh.length > 0) {
    show("announcement", `Critical alert: ${label(fresh[0].rule)}, patient ${fresh[0].patient_id}. ${count} in all.`);
  }
  announced = new Set(alerts.map((alert) => alert.alert_id));
}
