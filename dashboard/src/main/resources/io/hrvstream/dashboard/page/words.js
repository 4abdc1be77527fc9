// Numbers, times and codes as people read them. Times are in the browser's zone, unless another is given.

const MISSING = "–";
const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Reasons that only say why an index is missing, which is too much detail for a row. */
const DETAILS = ["too_short_for_band", "gaps_in_spectrum", "band_unresolved", "burg_fallback", "too_few_beats", "no_variability", "short_pieces", "timing_noise"];

/** @param {number | null} value */
export function number(value, decimals = 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value == null ? MISSING : value.toLocaleString("en-US", digits);
}

/** @param {number | null} value @param {string} unit */
export function amount(value, unit, decimals = 0) {
  return value == null ? MISSING : `${number(value, decimals)}\u00a0${unit}`;
}

/** RMSSD's 90% interval, with a decimal if its ends would look alike. @param {import("./api.js").Interval} interval */
export function between({ rmssd_low_ms: low, rmssd_high_ms: high }, decimals = 0) {
  const digits = number(low) === number(high) ? 1 : decimals;
  return low == null ? MISSING : `${number(low, digits)}\u00a0to\u00a0${amount(high, "ms", digits)}`;
}

/** @param {string} time ISO 8601 */
export function seconds(time) {
  return Date.parse(time) / 1000;
}

/** @param {number | null} lengthSeconds */
export function duration(lengthSeconds) {
  if (lengthSeconds == null || lengthSeconds < 90) {
    return amount(lengthSeconds, "s");
  }
  if (lengthSeconds < 90 * 60) {
    return amount(lengthSeconds / 60, "min");
  }
  return lengthSeconds < 48 * 3600 ? amount(lengthSeconds / 3600, "h", 1) : amount(lengthSeconds / 86400, "days");
}

/** @param {string | null} time @param {string} now the server's, as the browser's clock may be wrong */
export function ago(time, now) {
  if (time == null) {
    return MISSING;
  }
  const age = seconds(now) - seconds(time);
  if (age < -300) {
    return `${duration(-age)} ahead`;
  }
  return age < 5 ? "just now" : `${duration(age)} ago`;
}

/** @typedef {string | null} Zone a patient's, or null for the browser's */

/** @type {Map<string, boolean>} */
const knownZones = new Map();

/** Returns the zone in which times are shown. It is the browser's if that does not know the patient's. @param {Zone} zone */
export function zoneName(zone) {
  if (zone && !knownZones.has(zone)) {
    try {
      knownZones.set(zone, Boolean(Intl.DateTimeFormat("en-GB", { timeZone: zone })));
    } catch {
      knownZones.set(zone, false);
    }
  }
  return zone && knownZones.get(zone) ? zone : BROWSER_ZONE;
}

/** @param {number} epochSeconds @param {Zone} zone */
export function timeOfDay(epochSeconds, zone) {
  return new Date(epochSeconds * 1000).toLocaleTimeString("en-GB", { hour: "2-digit", minute: "2-digit", timeZone: zoneName(zone) });
}

/** @param {number} epochSeconds @param {Zone} zone */
export function date(epochSeconds, zone) {
  const timeZone = zoneName(zone);
  const day = new Date(epochSeconds * 1000);
  const yearOf = (/** @type {Date} */ time) => time.toLocaleDateString("en-GB", { year: "numeric", timeZone });
  const year = yearOf(day) === yearOf(new Date()) ? undefined : "numeric";
  return day.toLocaleDateString("en-GB", { day: "numeric", month: "short", year, timeZone });
}

/** The time of day, after the date unless that is today. @param {number} epochSeconds @param {Zone} zone */
export function clock(epochSeconds, zone) {
  const today = date(epochSeconds, zone) === date(Date.now() / 1000, zone);
  return today ? timeOfDay(epochSeconds, zone) : `${date(epochSeconds, zone)} ${timeOfDay(epochSeconds, zone)}`;
}

/** @param {string} code such as high_heart_rate */
export function label(code) {
  const text = code.replaceAll("_", " ").replace(/\b(hrv|rmssd|sdnn)\b/g, (name) => name.toUpperCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string[]} codes @param {import("./api.js").Reasons} reasons */
export function explain(codes, reasons) {
  return codes.map((code) => (reasons[code] ?? label(code)).replace(/\.?$/, ".")).join(" ");
}

/** Keeps the reasons that lowered a verdict. @param {string[]} codes */
export function causes(codes) {
  return codes.filter((code) => !DETAILS.includes(code));
}

/** Says why an alert ended, unless it was by a recovery. @param {{cleared_because: string | null}} alert */
export function ending({ cleared_because: cause }) {
  return cause && cause !== "recovered" ? ` (${label(cause).toLowerCase()})` : "";
}
