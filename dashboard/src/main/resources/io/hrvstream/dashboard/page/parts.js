// The pieces that the views are made of.

import { el } from "./dom.js";
import { linkWith } from "./route.js";
import { explain, label, number } from "./words.js";

/** @import { Child } from "./dom.js" */

/**
 * @template T
 * @typedef {{name: string, kind?: string, cell: (row: T) => Child | Child[], head?: Child,
 *   sorted?: string}} Column
 */

/** Each verdict and severity has a shape, so that none depends on colour. */
const SHAPES = new Map([
  ["good", "●"], ["doubtful", "○"], ["unusable", "×"],
  ["info", "◇"], ["warning", "▲"], ["critical", "■"],
]);

/** @param {string} level a verdict or a severity */
export function mark(level, text = label(level)) {
  const shape = el("span", { "aria-hidden": "true" }, `${SHAPES.get(level) ?? ""} `);
  return el("span", { class: `mark ${level}`, title: label(level) }, shape, text);
}

/** A verdict, without its warning colour if the signal is of no concern. @param {string} quality @param {boolean} matters */
export function qualityMark(quality, matters) {
  return matters ? mark(quality) : el("span", { class: "muted" }, label(quality));
}

/**
 * @param {{quality: string | null, reasons: string[]}} result
 * @param {import("./api.js").Reasons} reasons
 * @returns {Child[]}
 */
export function verdict({ quality, reasons: codes }, reasons, matters = true) {
  if (!quality) {
    return ["No window yet"];
  }
  return [qualityMark(quality, matters), matters && quality !== "good" && el("small", {}, explain(codes, reasons))];
}

/** @param {{message: string, historical: boolean}} alert @returns {Child[]} */
export function finding({ message, historical }) {
  return [message, historical && el("small", {}, "Found in beats that were uploaded late.")];
}

/** @param {string} name @param {Child} value @param {Child[]} details */
export function figure(name, value, ...details) {
  return el("div", {}, el("dt", {}, name), el("dd", {}, value, el("small", {}, ...details)));
}

/** @param {Child} text */
export function note(text) {
  return el("p", { class: "note" }, text);
}

/**
 * @template T
 * @param {string} name
 * @param {T[]} rows
 * @param {Column<T>[]} columns
 * @param {(row: T) => string} [keyOf] for rows that change places
 */
export function table(name, rows, columns, keyOf) {
  const heads = columns.map((column) =>
    el("th", { scope: "col", class: column.kind, "aria-sort": column.sorted }, column.head ?? column.name));
  const lines = rows.map((row) =>
    el("tr", { "data-row": keyOf?.(row) }, ...columns.map((column) =>
      el("td", { class: column.kind, "data-label": column.name }, ...[column.cell(row)].flat()))));
  return el("div", { class: "scroll", role: "group", "aria-label": `${name} table`, tabindex: "0" },
    el("table", { "aria-label": name }, el("thead", {}, el("tr", {}, ...heads)), el("tbody", {}, ...lines)));
}

/** @param {import("./api.js").Paged} list @param {string} thing what one of its rows is */
export function pages({ total, page, size }, thing) {
  const last = Math.ceil(total / size);
  const step = (/** @type {string} */ name, /** @type {number} */ to) =>
    el("a", { href: linkWith({ page: String(to) }), "data-key": name }, name);
  return el("nav", { class: "pages", "aria-label": `Pages of ${thing}s` },
    note(`Page ${number(page)} of ${number(last)}, ${number(total)} ${thing}${total === 1 ? "" : "s"}`),
    page > 1 && step("Previous", Math.min(page - 1, last)),
    page < last && step("Next", page + 1));
}
