// Shows the heart's rate and its latest intervals. Strings only ever become text.

const MOST_INTERVALS = 90;
const WIDTH = 600;
const HEIGHT = 160;
const MARGIN = 10;
const LEAST_RANGE_MS = 100;

/** @type {number[]} */
let intervals = [];

/** @param {string} id of an element of index.html */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Changes a text only if it differs, since a screen reader announces every change.
 *
 * @param {string} id
 * @param {string | number} text
 */
export function say(id, text) {
  if (byId(id).textContent !== String(text)) {
    byId(id).textContent = String(text);
  }
}

/** @param {import("./strap.js").Measurement | null} measured null when there is no reading */
export function showHeart(measured) {
  if (measured === null || measured.contactLost) {
    say("rate", "–");
    return;
  }
  say("rate", measured.bpm);
  intervals = [...intervals, ...measured.rrMs].slice(-MOST_INTERVALS);
  if (intervals.length > 0) {
    const [low, high] = [Math.min(...intervals), Math.max(...intervals)];
    const scale = (HEIGHT - 2 * MARGIN) / Math.max(LEAST_RANGE_MS, high - low);
    const points = intervals.map((rr, i) => `${(i * WIDTH) / (MOST_INTERVALS - 1)},${HEIGHT / 2 - (rr - (low + high) / 2) * scale}`);
    byId("trace").setAttribute("points", points.join(" "));
    say("range", `The time between your last ${intervals.length} beats: from ${Math.round(low)} to ${Math.round(high)} ms.`);
  }
}
