// The hits of a search in records, and the whole row of one of them.

import {counted, element, field, indexer, make, marked, showIf} from "./dom.js";
import {offerValues} from "./filters.js";
import {byOffset, open} from "./pages.js";
import {pick, saveAddress} from "./query.js";
import {partsOf} from "./server.js";

// A picked row is looked for among this many hits.
const MAX_RANK = 1000;

/**
 * @typedef {object} Hit
 * @property {[string, string][]} record Each title, with its value in JSON as the server wrote it.
 * @property {string} name
 * @property {number} distance
 * @property {{start: string, end: string}[]} highlights
 */

/** @type {WeakMap<Element, Hit>} */
const hitOf = new WeakMap();
// Rows can share a name, so the picked one need not come first. This holds its fingerprint.
const picked = field("row");

/** @param {Hit} hit Rows have no ids, and their ranks change with the query and the file. */
function fingerprint({record}) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(record.join())) {
    hash = Math.imul(hash ^ byte, 0x01000193);
  }
  return (hash >>> 0).toString(36);
}

/** @param {Hit | undefined} hit */
const isPicked = (hit) => hit && picked.value && fingerprint(hit) === picked.value;

/**
 * @param {string} json
 * @returns {string}
 */
const cell = (json) => json.startsWith("\"") ? JSON.parse(json) : json;

/** @param {string} json */
const filterValues = (json) =>
  (json.startsWith("[") ? partsOf(json) : [json]).map((item) => item === "null" ? "" : cell(item));

/** @param {Hit | undefined} hit */
function showRow(hit) {
  showIf("#record", hit);
  element("fields").replaceChildren(...(hit?.record ?? []).flatMap(
      ([title, json]) => [make("dt", "", title), make("dd", "", make("bdi", "", cell(json)))]));
}

/** @param {Hit} hit */
function option(hit) {
  const {record, name, distance} = hit;
  const indexOf = indexer(name);
  const ranges = hit.highlights.map(({start, end}) => ({start: indexOf(start), end: indexOf(end)}));
  const rest = record.filter(([, json]) => json !== "null" && ![name, ""].includes(cell(json)))
      .map(([title, json]) => `${title}: ${cell(json)}`);
  const item = make("li", "", make("bdi", "name", marked(name, ranges)));
  if (distance) item.append(make("small", "typos", counted(distance, "typo")));
  item.append(make("small", "extra", rest.join(" · ")));
  item.addEventListener("activate", () => {
    picked.value = fingerprint(hit);
    saveAddress(false);
    showRow(hit);
  });
  item.addEventListener("click", () => {
    pick(name, {row: fingerprint(hit)});
    showRow(hit);
    element("record").scrollIntoView({block: "nearest"});
  });
  hitOf.set(item, hit);
  for (const [title, json] of record) offerValues(title, filterValues(json));
  return item;
}

/**
 * Reads the first page or `count` hits, and more if the picked row comes later.
 * @param {import("./server.js").Ask} ask
 * @param {import("./query.js").Query} query
 * @param {number} count
 */
export async function openRecords(ask, {typed, where, tolerance: {distance}}, count) {
  const search = (/** @type {object} */ paging) =>
    ask("search", {query: typed, where, distance, ...paging});
  const source = () => byOffset(search, (reply) => reply.hits.map(option));
  const opened = await open(source(), count);
  if (!picked.value || !opened.hasMore || opened.items.some((item) => isPicked(hitOf.get(item)))) {
    return opened;
  }
  const rank = (await search({limit: MAX_RANK})).hits.findIndex(isPicked);
  return rank < 0 ? opened : open(source(), rank + 1);
}

/**
 * Shows the picked row and returns its position. If it is not listed, the pick is dropped, the
 * first row is shown, and -1 is returned.
 * @param {Element[]} items
 */
export function showRecord(items) {
  const hits = items.map((item) => hitOf.get(item));
  const position = hits.findIndex(isPicked);
  showRow(hits[Math.max(position, 0)]);
  if (position < 0 && picked.value) {
    picked.value = "";
    saveAddress(false);
  }
  return position;
}
