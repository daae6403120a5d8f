// Makes elements and phrases. Words reach the page only as text, never as markup.

/** @typedef {string | {base64: string}} Bytes Bytes that are not UTF-8 come in base64. */

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (element(id));

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {(click: MouseEvent) => unknown} onClick
 */
export function button(label, onClick, className = "") {
  const made = make("button", className, make("bdi", "", label));
  made.addEventListener("click", onClick);
  return made;
}

/**
 * @param {string} selector
 * @param {unknown} isShown
 */
export function showIf(selector, isShown) {
  for (const each of document.querySelectorAll(selector)) each.toggleAttribute("hidden", !isShown);
}

/**
 * Leaves the same text alone, so that a screen reader does not announce it again.
 * @param {Element} target
 * @param {string} text
 */
export function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @param {Bytes} bytes */
export const asText = (bytes) =>
  typeof bytes === "string" ? bytes : `(not text; base64 ${bytes.base64})`;

/** @param {string | number} digits A string keeps a number above 2^53 exact. */
export const withCommas = (digits) => BigInt(digits).toLocaleString("en");

/**
 * @param {string | number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${withCommas(count)} ${noun}${+count === 1 ? "" : "s"}`;

/**
 * Returns a function that turns an offset in the text's UTF-8 into an index in the string. The
 * offsets given to it must not decrease.
 * @param {string} text
 */
export function indexer(text) {
  let index = 0;
  let bytes = 0;
  return (/** @type {string | number} */ offset) => {
    while (bytes < +offset && index < text.length) {
      const code = text.codePointAt(index) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      index += code < 0x10000 ? 1 : 2;
    }
    return index;
  };
}

/**
 * @param {string} text
 * @param {{start: number, end: number}[]} ranges They are in order, and do not overlap.
 */
export function marked(text, ranges) {
  const pieces = new DocumentFragment();
  let done = 0;
  for (const {start, end} of ranges) {
    pieces.append(text.slice(done, start), make("mark", "", text.slice(start, end)));
    done = end;
  }
  pieces.append(text.slice(done));
  return pieces;
}
