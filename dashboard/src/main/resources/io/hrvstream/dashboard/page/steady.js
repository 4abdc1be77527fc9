// Keeps the page still under a person's hand while it changes, and returns them to where they were.

/** A click this soon after another row has come under the pointer was meant for the one before. */
const REACTION_MILLIS = 900;
const PLACES = "hrvstream-places";
const MOST_PLACES = 30;

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
/** @type {{x: number, y: number} | null} */
let pointer = null;
let guardedUntil = 0;
/** Room that was added so that the page could scroll far enough. */
const slack = { top: 0, bottom: 0 };

const pointed = () => pointer && document.elementFromPoint(pointer.x, pointer.y);
const pointedRow = () => pointed()?.closest("[data-row]") ?? null;

/** @param {Element} container */
export const isPointedAt = (container) => container.contains(pointed());

function focusedRow() {
  const row = document.activeElement?.closest("[data-row]");
  const box = row?.getBoundingClientRect();
  return row && box && box.bottom > 0 && box.top < innerHeight ? row : null;
}

/** @param {number} top @param {number} bottom */
function setSlack(top, bottom) {
  Object.assign(slack, { top, bottom });
  main.style.marginTop = `${top}px`;
  main.style.marginBottom = `${bottom}px`;
}

/** Makes a change, and scrolls so that the row in use stays where it is on the screen. @param {() => void} change */
export function holdStill(change) {
  const aimedAt = pointedRow();
  const typing = document.activeElement instanceof HTMLTextAreaElement;
  const anchor = (typing ? focusedRow() : null) ?? aimedAt ?? focusedRow();
  const before = anchor?.getBoundingClientRect().top ?? 0;
  change();
  if (anchor?.isConnected) {
    const shift = () => Math.round(anchor.getBoundingClientRect().top - before);
    if (shift() !== 0) {
      scrollBy(0, shift());
    }
    // The page has come to its top or its end.
    const rest = shift();
    if (rest < 0) {
      setSlack(slack.top - rest, slack.bottom);
    } else if (rest > 0) {
      setSlack(slack.top, slack.bottom + rest + Math.max(0, innerHeight - document.body.offsetHeight));
      scrollBy(0, shift());
    }
  } else if (slack.top > 0 && pointedRow() === null) {
    setSlack(0, slack.bottom);
  }
  if (aimedAt && pointedRow() !== aimedAt) {
    guardedUntil = performance.now() + REACTION_MILLIS;
  }
}

/** @returns {[string, number][]} each view's address, with how far it was scrolled */
const places = () => JSON.parse(sessionStorage.getItem(PLACES) ?? "[]");

/** @param {string} address */
export function rememberPlace(address) {
  const others = places().filter(([other]) => other !== address);
  sessionStorage.setItem(PLACES, JSON.stringify([...others.slice(-MOST_PLACES), [address, scrollY - slack.top]]));
}

/** Scrolls to where a view was left, or else to its top. @param {string} address */
export function returnToPlace(address) {
  setSlack(0, 0);
  scrollTo(0, places().find(([other]) => other === address)?.[1] ?? 0);
}

history.scrollRestoration = "manual";
document.addEventListener("pointermove", (event) => {
  pointer = event.pointerType === "touch" ? null : { x: event.clientX, y: event.clientY };
});
document.documentElement.addEventListener("pointerleave", () => (pointer = null));
document.addEventListener("click", (event) => {
  if (event.detail > 0 && performance.now() < guardedUntil && pointedRow()) {
    event.preventDefault();
    event.stopPropagation();
  }
}, { capture: true });
