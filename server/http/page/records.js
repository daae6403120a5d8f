// The hits of a search in records, and the whole row of one of them.

import {counted, element, indexer, make, marked, showIf} from "./dom.js";
import {offerValues} from "./filters.js";
import {byOffset} from "./pages.js";
import {pick} from "./query.js";

const MAX_TYPOS = 2;

/**
 * @typedef {object} Hit
 * @property {Record<string, unknown>} record
 * @property {string} name
 * @property {number} distance
 * @property {{start: string, end: string}[]} highlights
 */

/** @type {WeakMap<HTMLElement, Hit>} */
const hitOf = new WeakMap();
/** @type {Hit | undefined} Rows can share a name, so the picked one need not come first. */
let picked;

/** @param {unknown} value */
const cell = (value) => typeof value === "string" ? value : JSON.stringify(value);

/** @param {Hit} hit */
function option(hit) {
  const {record, name, distance} = hit;
  const indexOf = indexer(name);
  const ranges = hit.highlights.map(({start, end}) => ({start: indexOf(start), end: indexOf(end)}));
  const rest = Object.entries(record)
      .filter(([, value]) => value !== name && value !== "" && value !== null)
      .map(([title, value]) => `${title}: ${cell(value)}`);
  const item = make("li", "", make("bdi", "name", marked(name, ranges)));
  if (distance) item.append(make("small", "typos", counted(distance, "typo")));
  item.append(make("small", "extra", rest.join(" · ")));
  const show = () => {
    picked = hit;
    showRecord(item);
  };
  item.addEventListener("activate", show);
  item.addEventListener("click", () => {
    pick(name);
    show();
    element("record").scrollIntoView({block: "nearest"});
  });
  hitOf.set(item, hit);
  offerValues(record);
  return item;
}

/**
 * @param {import("./server.js").Ask} ask
 * @param {import("./query.js").Query} query
 */
export function recordSource(ask, {typed, where, tolerance}) {
  const distance = tolerance.distance && Math.min(tolerance.distance, MAX_TYPOS);
  return byOffset((paging) => ask("search", {query: typed, where, distance, ...paging}),
                  (reply) => reply.hits.map(option));
}

export function forgetRecord() {
  picked = undefined;
}

/** @param {HTMLElement | undefined} first Its row is shown unless another has been picked. */
export function showRecord(first) {
  const firstHit = first && hitOf.get(first);
  const hit = firstHit && (picked ?? firstHit);
  showIf("#record", hit);
  element("fields").replaceChildren(...Object.entries(hit?.record ?? {}).flatMap(
      ([title, value]) => [make("dt", "", title), make("dd", "", make("bdi", "", cell(value)))]));
}
