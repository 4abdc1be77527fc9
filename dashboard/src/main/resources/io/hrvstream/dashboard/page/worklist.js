// A list of alerts to work through. Every view has one: the whole worklist, its head, or one patient's.

import { Refusal, act, get } from "./api.js";
import { card } from "./card.js";
import { byId, el, show } from "./dom.js";
import { note, pages } from "./parts.js";
import { current, linkWith, listLink } from "./route.js";
import { holdStill } from "./steady.js";
import { number } from "./words.js";

/** @import { Session, WorkItem, Worklist } from "./api.js" */

const PAGE_SIZE = "25";
const HEAD_SIZE = "3";
/** An alert that one has acted on stays in its place for this long, to show what others did with it too. */
const LINGER_MILLIS = 15_000;
const HOUR_MILLIS = 3_600_000;
const TO_DO = "stage=new&stage=acknowledged";
const LISTS = [
  { key: "", name: "To do", query: TO_DO },
  { key: "critical", name: "New and critical", query: "stage=new&severity=critical" },
  { key: "closed", name: "Closed", query: "stage=closed" },
];

const container = byId("open-alerts");
const sinceBox = /** @type {HTMLInputElement} */ (byId("since"));
/** @type {{list: Worklist, session: Session} | null} */
let shown = null;
/** @type {WorkItem[]} */
let items = [];
/** @type {import("./card.js").Draft | null} */
let draft = null;
/** Until when each alert lingers. @type {Map<string, number>} */
const lingering = new Map();
let failure = { alertId: "", sentence: "" };
let busy = false;
let refresh = () => {};

function queryOfView() {
  const { view, query } = current();
  if (view === "patient") {
    return new URLSearchParams(`${TO_DO}&size=${PAGE_SIZE}&${new URLSearchParams({ patient_id: query.get("id") || " " })}`);
  }
  const whole = view === "alerts";
  const since = whole && query.get("since");
  const asked = new URLSearchParams(since ? { since } : (LISTS.find(({ key }) => key === query.get("show")) ?? LISTS[0]).query);
  asked.set("size", whole ? PAGE_SIZE : HEAD_SIZE);
  for (const name of whole ? ["q", "label", "page"] : ["q", "label"]) {
    query.getAll(name).forEach((value) => asked.append(name, value));
  }
  return asked;
}

/** Fetches the list of the present view, and returns the way to show it. @param {Session} session */
export async function loadWorklist(session) {
  const list = await get("alerts", queryOfView());
  const stays = (/** @type {WorkItem} */ { alert_id: id }) => id === draft?.alertId || (lingering.get(id) ?? 0) > performance.now();
  const staying = await Promise.all(items.filter(stays).map(({ alert_id: id }) =>
    list.alerts.find((item) => item.alert_id === id) ?? get("alert", id).catch(() => null)));
  return () => {
    const places = items.map((item) => item.alert_id);
    const kept = staying.filter((item) => item !== null);
    items = list.alerts.filter((item) => !kept.some((other) => other.alert_id === item.alert_id));
    kept.forEach((item) => items.splice(places.indexOf(item.alert_id), 0, item));
    shown = { list, session };
    draw();
  };
}

/** Empties the list for another view. */
export function leaveWorklist() {
  [shown, items, draft] = [null, [], null];
  lingering.clear();
  const { view, query } = current();
  const since = Date.parse(query.get("since") ?? "");
  byId("lists").hidden = view !== "alerts";
  sinceBox.value = since ? new Date(since - new Date(since).getTimezoneOffset() * 60_000).toISOString().slice(0, 16) : "";
  show("list-choice", ...LISTS.map(({ key, name }) =>
    el("a", { href: linkWith({ show: key, since: "", page: "" }), "aria-current": !since && key === (query.get("show") ?? "") && "true" }, name)));
}

function draw() {
  if (shown === null) {
    return;
  }
  const { list, session } = shown;
  const { view, query } = current();
  const whole = view === "alerts";
  const filtered = query.has("q") || query.has("label");
  const ended = items.filter(isRoutine).length;
  const counts = query.has("since") || query.has("show")
    ? number(list.total)
    : `${number(list.stages.new)} new, ${number(list.stages.acknowledged)} in hand`;
  show("open-alerts",
    el("div", { class: "heading" },
      el("h2", {}, whole ? "Alerts" : "Alerts to work on", el("span", {}, filtered ? ` of the patients found: ${counts}` : ` ${counts}`)),
      !whole && list.total > items.length && el("a", { href: listLink("alerts") }, `All ${number(list.total)} in the worklist`)),
    el("ul", { class: "cards" }, ...items.map((item) => card(item, session, draft, failure.alertId === item.alert_id ? failure.sentence : ""))),
    el("div", {},
      items.length === 0 && note("None."),
      whole && session.role === "responder" && ended > 1 &&
        el("button", { type: "button", "data-action": "close-ended" }, `Close the ${ended} on this page that have ended and are not critical`),
      whole && list.total > 0 && pages(list, "alert")));
}

/** @param {WorkItem} item */
const isRoutine = (item) => item.cleared !== null && item.severity !== "critical" && item.stage === "new";

/** @param {string} alertId @param {string} action @param {string} [text] @returns {Promise<boolean>} whether it was saved */
async function send(alertId, action, text) {
  failure = { alertId, sentence: "" };
  try {
    const item = await act(alertId, action, text);
    items = items.map((other) => (other.alert_id === alertId ? item : other));
  } catch (error) {
    failure.sentence = error instanceof Refusal ? error.message : "The dashboard's server does not answer, so this may not be saved. Try again.";
  }
  return failure.sentence === "";
}

/** Does one thing at a time, so that a double click acts once. @param {() => Promise<void>} work */
async function once(work) {
  if (!busy) {
    busy = true;
    container.setAttribute("aria-busy", "true");
    await work();
    container.removeAttribute("aria-busy");
    busy = false;
    holdStill(draw);
    refresh();
  }
}

/** @param {string} alertId @param {string} action @param {string} [text] */
const actOn = (alertId, action, text) => once(async () => {
  lingering.set(alertId, performance.now() + LINGER_MILLIS);
  if ((await send(alertId, action, text)) && text !== undefined) {
    setDraft(null);
  }
});

/** @param {import("./card.js").Draft | null} next */
function setDraft(next) {
  const key = next ? `text ${next.alertId}` : `${draft?.action} ${draft?.alertId}`;
  draft = next;
  draw();
  /** @type {HTMLElement | null} */ (container.querySelector(`[data-key="${CSS.escape(key)}"]`))?.focus();
}

async function closeEnded() {
  for (const { alert_id: id } of items.filter(isRoutine)) {
    if (!(await send(id, "close"))) {
      return;
    }
  }
}

/** @param {MouseEvent} event */
function clicked({ target }) {
  const button = /** @type {Element} */ (target).closest("[data-action]:not([aria-disabled])");
  const action = button?.getAttribute("data-action");
  const item = items.find(({ alert_id: id }) => id === button?.closest("[data-row]")?.getAttribute("data-row"));
  if (action === "close-ended") {
    once(closeEnded);
  } else if (action === "cancel") {
    setDraft(null);
  } else if (item && (action === "note" || (action === "close" && item.cleared === null))) {
    setDraft({ alertId: item.alert_id, action });
  } else if (item && action) {
    actOn(item.alert_id, action);
  }
}

/** @param {() => void} loadAgain */
export function startWorklist(loadAgain) {
  refresh = loadAgain;
  container.addEventListener("click", clicked);
  container.addEventListener("keydown", (event) => event.key === "Escape" && draft && setDraft(null));
  container.addEventListener("submit", (event) => {
    event.preventDefault();
    if (draft) {
      actOn(draft.alertId, draft.action, String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("note")));
    }
  });
  byId("since-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const hours = Number(event.submitter?.dataset.hours);
    const since = hours ? Date.now() - hours * HOUR_MILLIS : Date.parse(sinceBox.value);
    location.hash = linkWith({ since: new Date(since).toISOString(), show: "", page: "" });
  });
}
