// Keeps the token for as long as the tab is open, and reads whose it is.

const KEY = "hrvstream-token";

/**
 * @param {string} token
 * @returns {string} its patient, or nothing. The gateway is what checks the signature.
 */
export function patientOf(token) {
  try {
    const bytes = atob(token.split(".")[1].replaceAll("-", "+").replaceAll("_", "/"));
    const { sub } = JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (each) => each.charCodeAt(0))));
    return typeof sub === "string" ? sub : "";
  } catch {
    return "";
  }
}

/** Returns the token of the link, which it takes out of the address bar, or else the one kept. */
export function givenToken() {
  const linked = new URLSearchParams(location.hash.slice(1)).get("token");
  if (linked !== null) {
    history.replaceState(null, "", location.pathname);
  }
  return linked ?? sessionStorage.getItem(KEY) ?? "";
}

/** @param {string} token */
export const keepToken = (token) => sessionStorage.setItem(KEY, token);
