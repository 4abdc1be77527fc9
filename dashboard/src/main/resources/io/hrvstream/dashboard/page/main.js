// Shows the view that the address names, and keeps it fresh.

import { Refusal, get } from "./api.js";
import { byId, el, show } from "./dom.js";
import { withLabel } from "./entries.js";
import { showFleet } from "./fleet.js";
import { DEFAULT_HOURS, clearPatient, showPatient } from "./patient.js";
import { current, linkWith } from "./route.js";
import { showFreshness, showStatus, showThroughput } from "./status.js";
import { clock } from "./words.js";

const POLL_MILLIS = 2000;
const TYPING_MILLIS = 200;
const search = /** @type {HTMLInputElement} */ (byId("search"));
const labelChoice = /** @type {HTMLSelectElement} */ (byId("label-choice"));

/** @type {import("./api.js").Reasons | undefined} */
let reasons;
/** The patient in view, or null for the fleet. @type {string | null | undefined} */
let viewed;
/** Counts requests, so that a slow answer never shows under a newer address. */
let turn = 0;
let timer = 0;
let paused = false;
let answeredSeconds = 0;

/** @param {number} delayMillis */
function schedule(delayMillis) {
  const mine = ++turn;
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const draw = await load().catch((error) => () => showFailure(error));
    if (mine === turn) {
      if (!paused && !document.hidden) {
        schedule(POLL_MILLIS);
      }
      draw();
    }
  }, delayMillis);
}

/** Fetches what the address asks for, and returns the way to show it. */
async function load() {
  const { isPatient, query } = current();
  const words = (reasons ??= await get("reasons"));
  const status = await get("status");
  if (isPatient && !query.has("hours")) {
    query.set("hours", DEFAULT_HOURS);
  }
  const view = await (isPatient ? get("patient", query) : get("fleet", query));
  return () => {
    answeredSeconds = Date.now() / 1000;
    if (paused) {
      showFreshness("Paused", `Updates are paused. This is how things stood at ${clock(answeredSeconds, null)}.`);
    } else {
      showStatus(status);
    }
    if ("patients" in view) {
      showThroughput(status);
      showFleet(view, words, status.now);
    } else {
      showPatient(view, words, status);
    }
  };
}

/** @param {unknown} error */
function showFailure(error) {
  if (error instanceof Refusal) {
    showFreshness("Not updating", error.message);
    clearPatient("There is nothing to show.");
  } else {
    const since = answeredSeconds ? ` What you see is from ${clock(answeredSeconds, null)}.` : "";
    showFreshness("Stale", `The dashboard's server does not answer.${since} Trying again.`);
  }
}

function navigate() {
  const { isPatient, query } = current();
  const id = isPatient ? (query.get("id") ?? "") : null;
  byId("fleet").hidden = isPatient;
  byId("patient").hidden = !isPatient;
  if (!isPatient) {
    search.value = query.get("q") ?? "";
    byId("back").setAttribute("href", linkWith({}));
  }
  if (id !== viewed) {
    document.title = `${id ?? "Fleet"} · hrvstream`;
    show("patient-id", el("bdi", {}, id));
    clearPatient("Loading.");
    if (viewed !== undefined) {
      byId(isPatient ? "patient" : "fleet").querySelector("h1")?.focus();
    }
    viewed = id;
  }
  schedule(0);
}

search.addEventListener("input", () => {
  history.replaceState(null, "", linkWith({ q: search.value, page: "" }));
  byId("back").setAttribute("href", linkWith({}));
  schedule(TYPING_MILLIS);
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
  schedule(0);
});
document.addEventListener("visibilitychange", () => !paused && schedule(0));
window.addEventListener("hashchange", navigate);
navigate();
