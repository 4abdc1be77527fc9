// Shows the view that the address names, and keeps it fresh.

import { Refusal, get, signOut } from "./api.js";
import { byId, el, show } from "./dom.js";
import { showLabelFilter, withLabel } from "./entries.js";
import { showFleet } from "./fleet.js";
import { DEFAULT_HOURS, clearPatient, showPatient } from "./patient.js";
import { onTick, poll } from "./poll.js";
import { current, linkWith, listLink } from "./route.js";
import { showFreshness, showStatus, showThroughput } from "./status.js";
import { holdStill, rememberPlace, returnToPlace } from "./steady.js";
import { NEW_CRITICAL, setTitle, showCritical } from "./watch.js";
import { clock } from "./words.js";
import { leaveWorklist, loadWorklist, startWorklist } from "./worklist.js";

const ALERTS_MILLIS = 700;
const VIEW_MILLIS = 2000;
/** A slow view is asked for less often, so that a few viewers cannot keep PostgreSQL busy. */
const PAUSE_FOR_EACH_MILLI = 10;
const LONGEST_PAUSE_MILLIS = 30_000;
const TYPING_MILLIS = 200;
const LONGEST_SILENCE_MILLIS = 5000;
const LAST_LIST = "hrvstream-last-list";
const NAMES = { fleet: "Fleet", alerts: "Worklist", patient: "Patient" };

const search = /** @type {HTMLInputElement} */ (byId("search"));
const labelChoice = /** @type {HTMLSelectElement} */ (byId("label-choice"));

/** @type {import("./api.js").Reasons | undefined} */
let reasons;
/** @type {import("./api.js").Session | undefined} */
let session;
/** The view and the patient that the page is set up for. */
let viewed = "";
let address = location.hash;
/** The parts that are still to be drawn for a new address, each with what follows that. @type {Map<string, () => void>} */
const awaited = new Map();
let paused = false;
let answeredMillis = Date.now();
/** Why the alerts, and the rest of the view, could not be fetched. */
const trouble = { alerts: "", view: "" };
/** @type {import("./api.js").Status | undefined} */
let status;

/** Draws a part: freely for a new address, and afterwards without moving anything under the hand. @param {string} part @param {() => void} draw */
function present(part, draw) {
  const then = awaited.get(part);
  if (then) {
    awaited.delete(part);
    draw();
    then();
  } else if (!paused) {
    holdStill(draw);
  }
}

const loadAlerts = poll(async () => {
  session ??= await get("session");
  const signedIn = session;
  const [now, critical, drawList] = await Promise.all([get("status"), get("alerts", NEW_CRITICAL), loadWorklist(signedIn)]);
  return () => {
    [status, answeredMillis, trouble.alerts] = [now, Date.now(), ""];
    show("user", el("bdi", {}, signedIn.user), signedIn.role === "viewer" && " (viewer)");
    byId("sign-out").hidden = !signedIn.can_sign_out;
    holdStill(() => {
      showCritical(critical);
      showLife();
    });
    present("alerts", drawList);
  };
}, (error) => failed("alerts", error), () => ALERTS_MILLIS);

const loadView = poll(async () => {
  const { view, query } = current();
  if ((paused || document.hidden) && !awaited.has("view")) {
    return () => {};
  }
  const words = (reasons ??= await get("reasons"));
  const now = await get("status");
  if (view === "patient" && !query.has("hours")) {
    query.set("hours", DEFAULT_HOURS);
  }
  // The worklist needs only the labels of the fleet.
  const answer = await (view === "patient" ? get("patient", query) : get("fleet", view === "fleet" ? query : new URLSearchParams({ size: "1" })));
  return () => present("view", () => {
    trouble.view = "";
    if (!("patients" in answer)) {
      showPatient(answer, words, now);
      return;
    }
    showLabelFilter(answer);
    if (view === "fleet") {
      showThroughput(now);
      showFleet(answer, words, now.now, awaited.has("order"));
      awaited.delete("order");
    }
  });
}, (error) => failed("view", error), (tookMillis) => Math.min(LONGEST_PAUSE_MILLIS, Math.max(VIEW_MILLIS, PAUSE_FOR_EACH_MILLI * tookMillis)));

/** @param {"alerts" | "view"} part @param {unknown} error */
function failed(part, error) {
  if (error instanceof Refusal && error.status === 401) {
    location.reload();
  }
  trouble[part] = error instanceof Refusal ? error.message : `The dashboard's server does not answer. What you see is from ${clock(answeredMillis / 1000, null)}. Trying again.`;
  if (part === "view" && error instanceof Refusal) {
    clearPatient("There is nothing to show.");
  }
}

/** Runs by the clock and not on an answer, so that a server which hangs is noticed too. */
function showLife() {
  if (Date.now() - answeredMillis > LONGEST_SILENCE_MILLIS) {
    showFreshness("Stale", trouble.alerts || `The dashboard's server does not answer. What you see is from ${clock(answeredMillis / 1000, null)}.`);
  } else if (trouble.alerts || trouble.view) {
    showFreshness("Not updating", trouble.alerts || trouble.view);
  } else if (status) {
    showStatus(status, paused);
  }
}

/** @param {number} delayMillis @param {() => void} then follows the drawing of each part */
function loadAnew(delayMillis, then) {
  const { view } = current();
  address = location.hash;
  if (view !== "patient") {
    sessionStorage.setItem(LAST_LIST, linkWith({}));
  }
  byId("back").setAttribute("href", sessionStorage.getItem(LAST_LIST) ?? "#/");
  show("views", ...(/** @type {const} */ (["alerts", "fleet"])).map((name) =>
    el("a", { href: listLink(name), "aria-current": name === view && "page" }, NAMES[name])));
  leaveWorklist();
  ["alerts", "view", "order"].forEach((part) => awaited.set(part, then));
  loadAlerts(delayMillis);
  loadView(delayMillis);
}

function navigate() {
  const { view, query } = current();
  const id = view === "patient" ? (query.get("id") ?? "") : null;
  const isOther = viewed !== `${view} ${id}`;
  document.body.dataset.view = view;
  search.value = query.get("q") ?? "";
  if (isOther) {
    setTitle({ view: id ?? NAMES[view] });
    show("heading", el("bdi", {}, id ?? NAMES[view]));
    show("open-alerts");
    clearPatient("Loading.");
    if (viewed) {
      byId("heading").focus({ preventScroll: true });
    }
    viewed = `${view} ${id}`;
  }
  // Another range of one patient keeps the charts in view.
  loadAnew(0, () => (isOther || id === null) && returnToPlace(address));
}

search.addEventListener("input", () => {
  history.replaceState(null, "", linkWith({ q: search.value, page: "" }));
  loadAnew(TYPING_MILLIS, () => {});
});
labelChoice.addEventListener("change", () => {
  if (labelChoice.value) {
    location.hash = withLabel(labelChoice.value);
    labelChoice.value = "";
  }
});
byId("pause").addEventListener("click", () => {
  paused = !paused;
  show("pause", paused ? "Resume" : "Pause");
  loadView();
});
byId("sign-out").addEventListener("click", () => signOut().then(() => location.reload(), (error) => failed("view", error)));
document.addEventListener("visibilitychange", () => loadView());
// A part that is still awaited may have left the page too short for its place.
const leave = () => !awaited.has("view") && !awaited.has("alerts") && rememberPlace(address);
window.addEventListener("pagehide", leave);
window.addEventListener("hashchange", () => {
  leave();
  navigate();
});
new ResizeObserver(([header]) => document.documentElement.style.setProperty("--header-height", `${header.borderBoxSize[0].blockSize}px`))
  .observe(/** @type {Element} */ (document.querySelector("header")));
if (location.search) {
  history.replaceState(null, "", `/${location.hash}`);
}
onTick(() => holdStill(showLife));
startWorklist(loadAlerts);
navigate();
