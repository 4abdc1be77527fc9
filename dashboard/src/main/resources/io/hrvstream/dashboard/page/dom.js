// Builds and updates nodes. Strings only ever become text nodes.

/** @typedef {Node | string | false | null} Child */

/** @param {Child[]} children */
const present = (children) => children.filter((child) => child !== false && child !== null);

/**
 * @param {string} tag
 * @param {Record<string, string | false | undefined>} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes, ...children) {
  const element = ["svg", "path"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") {
      element.setAttribute(name, value);
    }
  }
  element.append(...present(children));
  return element;
}

/** @param {string} id of an element of index.html */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Gives an element new content by changing only what differs, so that scroll, selection and a click
 * under way survive. Focus follows its `data-key` when rows change places.
 *
 * @param {string} id
 * @param {Child[]} children
 */
export function show(id, ...children) {
  const target = byId(id);
  const focused = document.activeElement;
  const key = target.contains(focused) && focused?.getAttribute("data-key");
  matchChildren(target, el("div", {}, ...children));
  if (key) {
    const same = target.querySelector(`[data-key="${CSS.escape(key)}"]`);
    if (same instanceof HTMLElement) {
      same.focus({ preventScroll: true });
    }
  }
}

/**
 * Puts the rows that have a `data-row` in their new order, so that each stays the same node.
 *
 * @param {Element} target @param {Element} wanted
 */
function arrangeRows(target, wanted) {
  const rows = new Map([...target.children].map((row) => [row.getAttribute("data-row"), row]));
  const arranged = [...wanted.children].map((row) => rows.get(row.getAttribute("data-row")) ?? row.cloneNode(true));
  [...target.children].filter((row) => !arranged.includes(row)).forEach((row) => row.remove());
  arranged.forEach((row, i) => target.childNodes[i] !== row && target.insertBefore(row, target.childNodes[i] ?? null));
}

/** @param {Element} target @param {Element} wanted */
function matchChildren(target, wanted) {
  if (wanted.firstElementChild?.hasAttribute("data-row")) {
    arrangeRows(target, wanted);
  }
  const nodes = [...wanted.childNodes];
  [...target.childNodes].slice(nodes.length).forEach((extra) => extra.remove());
  nodes.forEach((node, i) => {
    const old = target.childNodes[i];
    if (!old) {
      target.append(node);
    } else if (old.isEqualNode(node)) {
      return;
    } else if (old instanceof Element && node instanceof Element && old.tagName === node.tagName) {
      old.getAttributeNames().filter((name) => !node.hasAttribute(name)).forEach((name) => old.removeAttribute(name));
      [...node.attributes].forEach(({ name, value }) => old.setAttribute(name, value));
      matchChildren(old, node);
    } else {
      old.replaceWith(node);
    }
  });
}
