// What a patient's entry says: the status, the labels, and the filter by label.

import { byId, el, show } from "./dom.js";
import { current, labelsLink } from "./route.js";
import { clock, label, seconds, zoneName } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Entry, Fleet } from "./api.js" */

/** Silence and a poor signal are no problem of a patient who is paused or discharged. @param {Entry} entry */
export function expectsSignal({ status }) {
  return status === null || status === "active";
}

/** @param {Entry} entry @returns {Child} */
function statusTag({ status, paused_until: until, time_zone: zone }) {
  const end = until ? ` until ${clock(seconds(until), zone)}${zone ? ` (${zoneName(zone)})` : ""}` : "";
  return status !== null && el("span", { class: `tag status ${status}` }, label(status), end);
}

/** The status, and the labels as links to the patients who share them. @param {Entry} entry @returns {Child} */
export function tags(entry) {
  const links = Object.entries(entry.labels).map(([name, value]) =>
    el("a", { class: "tag", href: withLabel(`${name}=${value}`), title: "Show the patients with this label" }, `${name}: `, el("bdi", {}, value)));
  return (entry.status !== null || links.length > 0) && el("div", { class: "tags" }, statusTag(entry), ...links);
}

/** The labels that the fleet is filtered by, each as name=value. */
export function chosenLabels() {
  const { view, query } = current();
  return view === "patient" ? [] : query.getAll("label").filter(Boolean);
}

/** A patient has one value of a label, so a new value replaces the chosen one. @param {string} pair */
export function withLabel(pair) {
  const name = (/** @type {string} */ text) => text.split("=")[0];
  return labelsLink([...chosenLabels().filter((other) => name(other) !== name(pair)), pair]);
}

/** @param {Fleet} fleet */
export function showLabelFilter({ label_choices: choices }) {
  byId("label-choice").hidden = Object.keys(choices).length === 0;
  show("label-choice", el("option", { value: "" }, "Filter by label"), ...Object.entries(choices).flatMap(([name, values]) =>
    values.map((value) => el("option", { value: `${name}=${value}` }, `${name}: ${value}`))));
  const chosen = chosenLabels();
  show("chosen-labels", ...chosen.map((pair) => {
    const words = pair.replace("=", ": ");
    const href = labelsLink(chosen.filter((other) => other !== pair));
    return el("a", { class: "tag chosen", href, "aria-label": `Remove the filter ${words}` }, el("bdi", {}, words), "\u00a0×");
  }));
}
