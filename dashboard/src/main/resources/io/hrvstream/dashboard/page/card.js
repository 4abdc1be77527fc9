// One alert in a worklist: what happened, who has it, and what can be done.

import { el } from "./dom.js";
import { tags } from "./entries.js";
import { finding, mark } from "./parts.js";
import { patientLink } from "./route.js";
import { clock, ending, label, seconds, zoneName } from "./words.js";

/** @import { Session, WorkItem } from "./api.js" */

/** @typedef {{alertId: string, action: "note" | "close"}} Draft the alert whose form is open */

const VERBS = { acknowledge: "took it", note: "noted", close: "closed it" };

/** @param {WorkItem} item @param {Session} session @param {Draft | null} draft @param {string} problem */
export function card(item, session, draft, problem) {
  const zone = item.time_zone;
  const at = (/** @type {string} */ time) => clock(seconds(time), zone);
  const id = item.alert_id;
  return el("li", { class: `card ${item.severity} ${item.stage}`, "data-row": id },
    el("div", { class: "what" },
      el("h3", {}, mark(item.severity), ` ${label(item.rule)} · `,
        el("a", { href: patientLink(item.patient_id), "data-key": `patient ${id}` }, el("bdi", {}, item.patient_id))),
      el("p", {}, ...finding(item)),
      el("p", { class: "when" },
        `Began ${at(item.onset)}. `,
        item.cleared ? `Ended ${at(item.cleared)}${ending(item)}.` : el("strong", {}, "Still going on."),
        zone && ` Times are in ${zoneName(zone)}.`),
      tags({ status: null, paused_until: null, time_zone: zone, labels: item.labels })),
    el("div", { class: "work" },
      el("p", { class: "stage" }, stageOf(item, session)),
      el("div", { class: "buttons" }, ...(session.role === "responder" ? buttons(item, session) : []))),
    el("ol", { class: "actions", "aria-label": "What was done" }, ...item.actions.map(({ action, user, time, note }) =>
      el("li", {}, `${at(time)} `, el("strong", {}, el("bdi", {}, user)), ` ${VERBS[action] ?? action}`, note ? ": " : ".", note && el("bdi", { class: "text" }, note)))),
    el("div", { class: "draft" }, draft?.alertId === id && form(item, draft.action)),
    el("p", { class: "problem", role: "alert" }, problem || null));
}

/** @param {WorkItem} item @param {Session} session */
function stageOf({ stage, owner, actions }, session) {
  if (stage === "closed") {
    return `Closed by ${actions.findLast(({ action }) => action === "close")?.user}`;
  }
  if (stage === "new") {
    return "New: nobody has it";
  }
  return owner === session.user ? "You have it" : `${owner} has it`;
}

/** A button that has done its work stays, so that the keyboard's focus does too. @param {WorkItem} item @param {Session} session */
function buttons({ alert_id: id, stage, owner, rule, patient_id: patient }, session) {
  const button = (/** @type {string} */ action, /** @type {string} */ name, spent = false) =>
    el("button", {
      type: "button",
      class: action === "acknowledge" && stage === "new" && "primary",
      "data-action": action,
      "data-key": `${action} ${id}`,
      "aria-label": `${name}: ${label(rule)}, ${patient}`,
      "aria-disabled": spent && "true",
    }, name);
  const mine = stage === "acknowledged" && owner === session.user;
  const taking = { new: "I have this", acknowledged: mine ? "I have this" : "Take over", closed: "Reopen" }[stage];
  return [button("acknowledge", taking, mine), button("note", "Note"), button("close", "Close", stage === "closed")];
}

/** @param {WorkItem} item @param {Draft["action"]} action */
function form({ alert_id: id }, action) {
  const closing = action === "close";
  return el("form", {},
    el("label", {}, closing ? "This is still going on. Why do you close it?" : "Your note",
      el("textarea", { name: "note", rows: "2", maxlength: "2000", required: !closing && "", "data-key": `text ${id}` })),
    el("button", { class: "primary" }, closing ? "Close it" : "Save"),
    el("button", { type: "button", "data-action": "cancel" }, "Cancel"));
}
