// The list under the search box: completions, the matches of a pattern, or records.

import {hasRecords} from "./catalog.js";
import {Combobox} from "./combobox.js";
import {asText, counted, element, make, marked, say, withCommas} from "./dom.js";
import {byOffset, byToken, open, showPages} from "./pages.js";
import {Panel} from "./panel.js";
import {pick} from "./query.js";
import {openRecords, showRecord} from "./records.js";
import {ignoreRefusal} from "./server.js";

/** @import {Facts} from "./catalog.js" */
/** @import {Bytes} from "./dom.js" */
/** @import {Query} from "./query.js" */
/** @import {Ask} from "./server.js" */
/** @typedef {{word: Bytes, value?: Bytes, weight?: string, distance?: number}} Entry */

const ENDING = 6;
const panel = new Panel("listing");
const hits = element("hits");
const combobox = new Combobox(element("word"), hits);
let lastQuestion = "";

/** @param {Entry} entry */
function option({word, value, weight = "0", distance}, prefix = "", hasWeights = false) {
  const text = asText(word);
  const isTyped = prefix && text.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase();
  const ranges = isTyped ? [{start: 0, end: prefix.length}] : [];
  const item = make("li", "", make("bdi", "name", marked(text, ranges)));
  if (distance) item.append(make("small", "typos", counted(distance, "typo")));
  if (hasWeights || weight !== "0") {
    item.append(make("small", "weight", `weight ${withCommas(weight)}`));
  }
  if (value) item.append(make("small", "extra", `value: ${asText(value)}`));
  // The search box can hold neither stray bytes nor line ends.
  if (typeof word !== "string" || /[\r\n]/.test(word)) item.ariaDisabled = "true";
  else item.addEventListener("click", () => pick(word));
  return item;
}

/**
 * White space around the text counts only if some word has it too, as "New York" does for "New ".
 * @param {Ask} ask
 * @param {Query} query
 */
async function prefixOf(ask, {typed, folding}) {
  if (typed === typed.trim()) return typed;
  const reply = await ask("complete", {prefix: typed, ...folding, limit: 1}).catch(ignoreRefusal);
  return reply?.completions.length ? typed : typed.trim();
}

/** @param {string} count */
const remarkOn = (count) => count === "0" ? "No word starts exactly so."
  : count === "1" ? "1 word starts with it." : `${withCommas(count)} words start with it.`;

/** @param {boolean} hasMore */
function extent(hasMore) {
  const count = hits.children.length;
  if (count === 1 && !hasMore) return "Showing the only match.";
  const inexact = hits.querySelectorAll(".typos").length;
  const share = 0 < inexact && inexact < count ? `, ${inexact} with typos` : "";
  return `Showing ${hasMore ? "the first" : "all"} ${count} matches${share}.`;
}

/**
 * Returns the list, what to say if it is empty, and perhaps a remark on its size.
 * @param {Ask} ask
 * @param {Facts} facts
 * @param {Query} query
 * @param {number} shown
 * @returns {Promise<{opened: import("./pages.js").Opened, none: string, remark?: string}>}
 */
async function find(ask, facts, query, shown) {
  const {typed, folding, tolerance} = query;
  const {values} = facts;
  const grep = (/** @type {string} */ pattern) => open(byToken(
      (paging) => ask("grep", {pattern, values, allow_empty_pages: true, ...paging}),
      (page) => /** @type {Bytes[]} */ (page.words).map(
          (word, index) => option({word, value: page.values?.[index]}))), shown);
  if (hasRecords(facts)) {
    return {opened: await openRecords(ask, query, shown), none: "No record matches."};
  }
  if (query.isPattern) {
    return {opened: await grep(typed),
            none: typed ? "No word matches the whole pattern." : "Type a pattern."};
  }

  const prefix = await prefixOf(ask, query);
  const none = prefix ? `No word starts with “${prefix}”.` : "The dictionary is empty.";
  const request = {prefix, ...folding, ...tolerance, values, nearest_first: true};
  const completions = byOffset(
      (paging) => ask("complete", {...request, ...paging}),
      (reply) => /** @type {Entry[]} */ (reply.completions).map(
          (entry) => option(entry, prefix, facts.weights)));
  try {
    // The list is worth showing even if counting is too much work.
    const [opened, size] = await Promise.all([
      open(completions, shown),
      prefix && facts.finite && ask("prefix-count", {prefix, ...folding}).catch(ignoreRefusal)]);
    return {opened, none, remark: size && remarkOn(size.count)};
  } catch (error) {
    if (facts.finite !== false) throw error;
    ignoreRefusal(error);
    // Among infinitely many words, byte order may have no first one.
    const literal = prefix.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const remark = `The words are endless, so only endings of up to ${ENDING} letters are tried.`;
    return {opened: await grep(`${literal}.{0,${ENDING}}`), none: remark, remark};
  }
}

/**
 * @param {Facts} facts
 * @param {Query} query
 */
export async function showListing(facts, query) {
  const question = JSON.stringify([facts.name, query]);
  if (question !== lastQuestion) combobox.activate(-1);
  lastQuestion = question;
  let isNew = false;
  let position = -1;
  const isShown = await panel.run(facts.name, query, async (ask, isRepeat) => {
    // When only the dictionary's words have changed, the reader keeps their place in the list.
    const shown = isRepeat ? hits.children.length : 0;
    const {opened, none, remark} = await find(ask, facts, query, shown);
    combobox.showMore = showPages(element("hits-list"), opened, (hasMore) => {
      say(element("summary"), hits.children.length ? `${remark || ""} ${extent(hasMore)}`.trim()
        : hasMore ? "Nothing is found so far." : none);
      combobox.update();
    });
    isNew = !isRepeat;
    if (isNew) hits.scrollTop = 0;
    position = showRecord(opened.items);
  });
  if (!isShown) return;
  // The arrows may have moved while the list was on its way.
  if (isNew && position < 0) combobox.activate(combobox.active);
  else if (hasRecords(facts)) combobox.select(position);
}
