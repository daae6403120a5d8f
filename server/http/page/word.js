// What the dictionary knows about the typed word.

import {asText, button, counted, element, make, say} from "./dom.js";
import {offerEdit} from "./live.js";
import {byToken, open, showPages} from "./pages.js";
import {Panel} from "./panel.js";
import {pick} from "./query.js";
import {ignoreRefusal} from "./server.js";

/** @import {Facts} from "./catalog.js" */
/** @import {Bytes} from "./dom.js" */
/** @import {Query} from "./query.js" */
/** @import {Ask} from "./server.js" */
/** @typedef {{word: Bytes, distance: number}} Match */

const SUGGESTED = 5;
const panel = new Panel("about");
/** @type {Map<string, Element>} The paged lists by title. A refresh keeps their lengths. */
const lists = new Map();

/**
 * @param {Bytes} word
 * @param {Bytes} [note]
 */
function chip(word, note) {
  if (typeof word !== "string") return make("li", "", asText(word));
  const made = button(word, () => pick(word));
  if (note) made.append(make("small", "", asText(note)));
  return make("li", "", made);
}

/**
 * Returns a row of the details, or nothing if it would be empty.
 * @param {string} title
 * @param {HTMLElement[]} items
 */
const row = (title, items) =>
  items.length ? [make("dt", "", title), make("dd", "", make("ul", "", ...items))] : [];

/**
 * @param {string} title
 * @param {(paging: object) => Promise<any>} fetchPage
 * @param {(reply: any) => HTMLElement[]} itemsOf
 */
async function pagedRow(title, fetchPage, itemsOf) {
  const shown = lists.get(title)?.children.length;
  const opened = await open(byToken(fetchPage, itemsOf), shown).catch(ignoreRefusal);
  if (!opened) return row(title, [make("li", "note", "The server cannot list them.")]);
  const cells = row(title, opened.items);
  if (cells.length === 0) return cells;
  showPages(cells[1], opened);
  lists.set(title, cells[1].children[0]);
  return cells;
}

/**
 * @param {Ask} ask
 * @param {string} word
 */
async function lemmaRows(ask, word) {
  /** @type {{lemma: Bytes, tags: Bytes}[]} */
  const readings = (await ask("analyze", {words: [word]})).analyses[0].readings;
  const lemmas = new Map(readings.map(({lemma}) => [asText(lemma), lemma]));
  const forms = await Promise.all([...lemmas].map(([title, lemma]) =>
    pagedRow(`Forms of ${title}`, (paging) => ask("forms", {lemma, ...paging}), (reply) =>
      reply.forms.map((/** @type {{form: Bytes, tags: Bytes}} */ f) => chip(f.form, f.tags)))));
  return [...row("Lemmas", readings.map(({lemma, tags}) => chip(lemma, tags))), ...forms.flat()];
}

/**
 * Finds the stored word that the typed text stands for under the query's options, if any.
 * @param {Ask} ask
 * @param {Query} query
 * @returns {Promise<{word: string, stored?: string}>}
 */
export async function identify(ask, {typed, folding}) {
  const {found} = await ask("contains", {words: [typed, typed.trim()]});
  const word = found[0] ? typed : typed.trim();
  if (found[0] || found[1]) return {word, stored: word};
  if (!folding.ignore_case && !folding.ignore_accents) return {word};
  const {matches} = await ask("fuzzy", {word, distance: 0, ...folding, limit: 1});
  return {word, stored: matches[0] && asText(matches[0].word)};
}

/**
 * @param {string} word
 * @param {string | undefined} stored
 * @param {boolean} isSpeltRight
 */
function verdictOn(word, stored, isSpeltRight) {
  if (stored === word) return `“${word}” is in the dictionary.`;
  if (stored) return `“${word}” is in the dictionary as “${stored}”.`;
  return `“${word}” is not in the dictionary${isSpeltRight ? ", but is spelt right" : ""}.`;
}

/**
 * @param {Ask} ask
 * @param {Facts} facts
 * @param {Query} query
 */
async function describe(ask, facts, query) {
  const {word, stored} = await identify(ask, query);
  const near = {word, ...query.tolerance, ...query.folding};
  const isOther = (/** @type {Bytes} */ other) => other !== word && other !== "";
  const [spelling, valued, ...rows] = await Promise.all([
    !stored && ask("suggest", {words: [word], limit: SUGGESTED}).catch(ignoreRefusal),
    stored && facts.values && ask("get", {words: [stored]}),
    facts.analyses ? lemmaRows(ask, stored ?? word) : [],
    pagedRow("Similar words", (paging) => ask("fuzzy", {...near, ...paging}), (reply) =>
      /** @type {Match[]} */ (reply.matches).filter((match) => isOther(match.word))
          .map((match) => chip(match.word, match.distance ? counted(match.distance, "typo") : ""))),
    pagedRow("It starts with", (paging) => ask("prefixes-of", {text: word, ...paging}), (reply) =>
      /** @type {Bytes[]} */ (reply.words).filter(isOther).map((start) => chip(start))),
  ]);
  /** @type {{correct?: boolean, suggestions?: Bytes[]}} */
  const {correct = false, suggestions = []} = spelling?.corrections?.[0] ?? {};
  const value = valued?.found?.[0] ? [make("li", "", asText(valued.values[0]))] : [];
  return {
    word, isStored: stored === word, verdict: verdictOn(word, stored, correct),
    mood: stored || correct ? "found" : "missing",
    cells: [...row("Value", value), ...row("Did you mean", suggestions.map((each) => chip(each))),
            ...rows.flat()],
  };
}

/**
 * @param {Facts} facts
 * @param {Query} query
 */
export function showWord(facts, query) {
  const edits = facts.revision === undefined ? "" : ", add it or remove it";
  const blank = {word: "", isStored: false, verdict: `Type a word to look it up${edits}.`,
                 mood: "note", cells: []};
  panel.run(facts.name, query, async (ask, isRepeat) => {
    if (!isRepeat) lists.clear();
    const answer = query.typed.trim() ? await describe(ask, facts, query) : blank;
    say(element("verdict"), answer.verdict);
    element("verdict").className = answer.mood;
    element("details").replaceChildren(...answer.cells);
    offerEdit(facts, answer.word, answer.isStored);
  });
}
