// The fields that filter records. Each holds an exact value, or several with | between them.

import {element, make} from "./dom.js";

/** @type {Map<string, {input: HTMLInputElement, offers: HTMLElement}>} */
const filters = new Map();

/** @param {string} column */
function filterOn(column) {
  let filter = filters.get(column);
  if (filter) return filter;
  const input = Object.assign(document.createElement("input"), {size: 7, placeholder: "Any"});
  const offers = Object.assign(make("datalist", ""), {id: `offers-${encodeURIComponent(column)}`});
  input.setAttribute("list", offers.id);
  input.setAttribute("autocapitalize", "off");
  input.title = "An exact value, or several with | between them";
  element("filters").append(make("label", "", column, input, offers));
  filters.set(column, filter = {input, offers});
  return filter;
}

/** Returns the filters in the form COLUMN=VALUE. */
export const readFilters = () => [...filters].flatMap(([column, {input}]) =>
  input.value.split("|").map((value) => value.trim()).filter(Boolean)
      .map((value) => `${column}=${value}`));

/** @param {string[]} where */
export function setFilters(where) {
  for (const {input} of filters.values()) input.value = "";
  for (const [column, ...rest] of where.map((filter) => filter.split("="))) {
    const {input} = filterOn(column);
    input.value += (input.value && "|") + rest.join("=");
  }
}

/** @param {string[]} columns The fields of all other columns are dropped. */
export function showFilters(columns) {
  for (const [column, {input}] of filters) {
    if (columns.includes(column)) continue;
    input.parentElement?.remove();
    filters.delete(column);
  }
  columns.forEach(filterOn);
}

/** @param {Record<string, unknown>} record Its values join those that the fields offer. */
export function offerValues(record) {
  for (const [column, {offers}] of filters) {
    for (const value of [record[column] ?? []].flat().map(String)) {
      const isKnown = [...offers.children].some((offer) => offer.textContent === value);
      if (!isKnown) offers.append(new Option(value));
    }
  }
}
