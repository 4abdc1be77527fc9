// Signs a person in, and then opens the view that their link named.

/** Marks a try to open the page, so that a browser which keeps no cookie does not try for ever. */
const TRIED = "?signed-in";

const box = /** @type {HTMLInputElement} */ (document.getElementById("token"));
const problem = /** @type {HTMLElement} */ (document.getElementById("problem"));
const enter = () => (location.search === TRIED ? location.reload() : location.replace(`/${TRIED}${location.hash}`));

document.getElementById("sign-in")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const response = await fetch("/api/session", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ token: box.value }),
    });
    if (response.ok) {
      enter();
    } else {
      problem.textContent = (await response.json()).error;
    }
  } catch {
    problem.textContent = "The dashboard's server does not answer. Try again.";
  }
});

// A browser withholds the cookie from a link on another site, but sends it with our own requests.
if (location.search !== TRIED && (await fetch("/api/session")).ok) {
  enter();
}

export {};
