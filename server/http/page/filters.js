// The fields that filter records. Each holds an exact value, or several with | between them. A
// value that could not be told apart otherwise is written as a JSON string, such as "a|b" or "".

import {element, make} from "./dom.js";

const VALUE = /\s*"(?:[^"\\]|\\.)*"\s*(?=\||$)|[^|]+/g;

/** @type {Map<string, {input: HTMLInputElement, offers: HTMLElement}>} */
const filters = new Map();
let offersFrom = "";

/** @param {string} value */
const quote = (value) => /^$|^["\s]|\s$|[|\p{Cc}]/u.test(value) ? JSON.stringify(value) : value;

/** @param {string} text */
function unquote(text) {
  try {
    return text.startsWith("\"") ? String(JSON.parse(text)) : text;
  } catch {
    return text;
  }
}

/** @param {string} column */
function filterOn(column) {
  let filter = filters.get(column);
  if (filter) return filter;
  const input = Object.assign(document.createElement("input"), {size: 7, placeholder: "Any"});
  const offers = Object.assign(make("datalist", ""), {id: `offers-${encodeURIComponent(column)}`});
  input.setAttribute("list", offers.id);
  input.setAttribute("autocapitalize", "off");
  input.title = "An exact value, or several with | between them. " +
      "Quote a value that has a | or is empty: \"a|b\", \"\"";
  element("filters").append(make("label", "", column, input, offers));
  filters.set(column, filter = {input, offers});
  return filter;
}

/** Returns the filters in the form COLUMN=VALUE. */
export const readFilters = () => [...filters].flatMap(([column, {input}]) =>
  (input.value.match(VALUE) ?? []).map((value) => value.trim()).filter(Boolean)
      .map((value) => `${column}=${unquote(value)}`));

/** @param {string[]} where */
export function setFilters(where) {
  for (const {input} of filters.values()) input.value = "";
  for (const [column, ...rest] of where.map((filter) => filter.split("="))) {
    if (rest.length === 0) continue;
    const {input} = filterOn(column);
    input.value += (input.value && "|") + quote(rest.join("="));
  }
}

/**
 * @param {string} dictionary
 * @param {string[]} [columns] The fields of all others are dropped. If the columns are unknown,
 *     the fields that the URL named are kept.
 */
export function showFilters(dictionary, columns = [...filters.keys()]) {
  for (const [column, {input, offers}] of filters) {
    if (dictionary !== offersFrom) offers.replaceChildren();
    if (columns.includes(column)) continue;
    input.parentElement?.remove();
    filters.delete(column);
  }
  offersFrom = dictionary;
  columns.forEach(filterOn);
}

/**
 * @param {string} column
 * @param {string[]} values They join those that the column's field offers, if it has one.
 */
export function offerValues(column, values) {
  const offers = filters.get(column)?.offers;
  if (!offers) return;
  for (const value of values.map(quote)) {
    const isKnown = [...offers.children].some((offer) => offer.getAttribute("value") === value);
    if (!isKnown) offers.append(new Option(value, value));
  }
}
