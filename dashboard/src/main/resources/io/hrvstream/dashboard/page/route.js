// The address holds all of a view's state, so every view has a link.

export function current() {
  const [path, ...query] = location.hash.slice(1).split("?");
  return { isPatient: path === "/patient", query: new URLSearchParams(query.join("?")) };
}

/** Links to the present view with other parameters. An empty one is left out. @param {Record<string, string>} changes */
export function linkWith(changes) {
  const { isPatient, query } = current();
  for (const [name, value] of Object.entries(changes)) {
    if (value) {
      query.set(name, value);
    } else {
      query.delete(name);
    }
  }
  return `#/${isPatient ? "patient" : ""}${query.size ? "?" : ""}${query}`;
}

/** Links to the fleet's first page, with its search and order and these labels. @param {string[]} labels */
export function fleetLink(labels) {
  const { isPatient, query: present } = current();
  const query = isPatient ? new URLSearchParams() : present;
  query.delete("page");
  query.delete("label");
  labels.forEach((pair) => query.append("label", pair));
  return `#/${query.size ? "?" : ""}${query}`;
}

/** @param {string} id */
export function patientLink(id) {
  return `#/patient?${new URLSearchParams({ id })}`;
}
