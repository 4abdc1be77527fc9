// Joins the strap, the outbox and the gateway.

import { deliver } from "./delivery.js";
import { byId, say, showHeart } from "./display.js";
import { count, hold } from "./outbox.js";
import { listen, measurement } from "./strap.js";
import { givenToken, keepToken, patientOf } from "./token.js";

/** A resting heart leaves a packet or two empty, but not this many in a row. */
const PACKETS_WITHOUT_INTERVALS = 10;
const SILENCE_MS = 5000;
const STORAGE_FAILED = "This browser's storage is full or closed, so beats are being lost. Free some space, or leave private browsing.";
const NO_BLUETOOTH = window.isSecureContext
  ? "This browser has no Web Bluetooth. Use Chrome or Edge on Android, Windows, macOS or ChromeOS. On Linux, turn on chrome://flags/#enable-experimental-web-platform-features."
  : "Browsers allow Bluetooth only over HTTPS, or at localhost. Start the gateway with --tls-cert and --tls-key.";

const sensor = /** @type {HTMLSelectElement} */ (byId("sensor"));
const tokenBox = /** @type {HTMLInputElement} */ (byId("token"));
const totals = { sent: 0, rejected: 0 };
let token = "";
let patient = "";
let emptyPackets = 0;
let silence = 0;
/** @type {(() => void) | null} */
let stopListening = null;
/** @type {Promise<WakeLockSentinel | null> | null} */
let wakeLock = null;

/** @param {string} text */
const complain = (text) => say("problem", text || (navigator.bluetooth ? "" : NO_BLUETOOTH));

/** @param {string} given */
function signIn(given) {
  const owner = patientOf(given);
  complain(given && !owner ? "This is not the token of one patient. Ask for a link, or for the output of hrvstream token --patient ID." : "");
  if (given && !owner) {
    byId("sign-in").hidden = false;
    return;
  }
  // One person's beats must never go out under another's name.
  if (owner !== patient) {
    disconnect();
  }
  [token, patient] = [given, owner];
  keepToken(token);
  say("patient", patient);
  byId("sign-in").hidden = patient !== "";
  byId("strap").hidden = patient === "";
}

/** @param {DataView} value @param {string} device */
function received(value, device) {
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const data = [...bytes].map((each) => each.toString(16).padStart(2, "0")).join("");
  hold({ patient, device, sensor: sensor.value, time: Date.now(), data }).catch(() => complain(STORAGE_FAILED));
  const measured = measurement(value);
  showHeart(measured);
  emptyPackets = measured?.rrMs.length ? 0 : emptyPackets + 1;
  if (measured?.contactLost) {
    say("strap-state", `${device} has no skin contact. Wet the electrodes and tighten the strap.`);
  } else if (emptyPackets >= PACKETS_WITHOUT_INTERVALS) {
    say("strap-state", `${device} sends a heart rate but no intervals between beats, so there is no HRV. Most chest straps send them.`);
  } else {
    say("strap-state", `Connected to ${device}.`);
  }
  clearTimeout(silence);
  silence = setTimeout(() => showState(`${device} has stopped sending.`), SILENCE_MS);
}

/** @param {string} state of a strap that gives no reading */
function showState(state) {
  clearTimeout(silence);
  showHeart(null);
  say("strap-state", state);
}

function showButtons() {
  byId("connect").hidden = sensor.disabled = stopListening !== null;
  byId("disconnect").hidden = stopListening === null;
}

/** A phone stops the page when its screen goes dark. */
function stayAwake() {
  if (stopListening !== null && !document.hidden) {
    wakeLock = navigator.wakeLock?.request("screen").catch(() => null) ?? null;
  }
}

async function connect() {
  try {
    stopListening = await listen(received, (connected, device) =>
      showState(connected ? `Connected to ${device}.` : `Looking for ${device}. Keep it near, and close other apps that use it.`),
    );
    stayAwake();
    showButtons();
    byId("disconnect").focus();
  } catch (error) {
    showState(`No strap is connected. ${error instanceof Error ? error.message : ""}`);
  }
}

function disconnect() {
  if (stopListening !== null) {
    stopListening();
    stopListening = null;
    wakeLock?.then((lock) => lock?.release());
    showState("Disconnected.");
    showButtons();
    byId("connect").focus();
  }
}

async function deliverForEver() {
  let pauseMs = 1000;
  try {
    if (patient) {
      const used = token;
      const outcome = await deliver(patient, used);
      pauseMs = outcome.pauseMs;
      say("sent", (totals.sent += outcome.sent));
      say("rejected", (totals.rejected += outcome.rejected));
      say("delivery", outcome.trouble);
      byId("sign-in").hidden &&= !(outcome.badToken && used === token);
      say("held", await count(patient));
    }
  } catch {
    complain(STORAGE_FAILED);
  }
  setTimeout(deliverForEver, pauseMs);
}

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  signIn(tokenBox.value.trim());
  tokenBox.value = "";
});
byId("sign-out").addEventListener("click", () => signIn(""));
byId("connect").addEventListener("click", connect);
byId("connect").toggleAttribute("disabled", !navigator.bluetooth);
byId("disconnect").addEventListener("click", disconnect);
document.addEventListener("visibilitychange", stayAwake);
window.addEventListener("hashchange", () => signIn(givenToken()));
signIn(givenToken());
deliverForEver();
