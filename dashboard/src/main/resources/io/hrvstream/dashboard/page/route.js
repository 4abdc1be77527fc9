// The address holds all of a view's state, so every view has a link.

/** @typedef {"fleet" | "alerts" | "patient"} View */

export function current() {
  const [path, ...query] = location.hash.slice(1).split("?");
  /** @type {View} */
  const view = path === "/patient" ? "patient" : path === "/alerts" ? "alerts" : "fleet";
  return { view, query: new URLSearchParams(query.join("?")) };
}

/** @param {View} view @param {URLSearchParams} query */
function link(view, query) {
  return `#/${view === "fleet" ? "" : view}${query.size ? "?" : ""}${query}`;
}

/** Links to the present view with other parameters. An empty one is left out. @param {Record<string, string>} changes */
export function linkWith(changes) {
  const { view, query } = current();
  for (const [name, value] of Object.entries(changes)) {
    if (value) {
      query.set(name, value);
    } else {
      query.delete(name);
    }
  }
  return link(view, query);
}

/** Links to the fleet or the worklist, for the patients who are chosen now. @param {View} view */
export function listLink(view) {
  return link(view, new URLSearchParams([...current().query].filter(([name]) => name === "q" || name === "label")));
}

/** Links to the present list's first page, or from a patient to the fleet, with these labels. @param {string[]} labels */
export function labelsLink(labels) {
  const { view, query: present } = current();
  const query = view === "patient" ? new URLSearchParams() : present;
  query.delete("page");
  query.delete("label");
  labels.forEach((pair) => query.append("label", pair));
  return link(view === "patient" ? "fleet" : view, query);
}

/** @param {string} id */
export function patientLink(id) {
  return link("patient", new URLSearchParams({ id }));
}
