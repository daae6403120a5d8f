// Keeps the list of dictionaries current. Asking for it also shows when the server is back.

import {counted, element, field, say, showIf} from "./dom.js";
import {call, hasToken, ignoreRefusal, messageOf, statusOf, useToken} from "./server.js";

const POLL_SECONDS = 4;
const UNCOUNTED = String(2n ** 64n - 1n);

/**
 * @typedef {object} Facts Those of a public dictionary are only what its answers reveal.
 * @property {string} name
 * @property {boolean} [isPublic]
 * @property {string} [words]
 * @property {string} [states]
 * @property {string} [bytes]
 * @property {string} [layout]
 * @property {string} [revision]
 * @property {boolean} [finite]
 * @property {boolean} [weights]
 * @property {boolean} [values]
 * @property {boolean} [analyses]
 * @property {string} [records]
 * @property {string[]} [filter_columns]
 */

/** @type {Facts[]} */
let dictionaries = [];
let wanted = "";
let isLoaded = false;
let hasFailed = false;
let wantsToWrite = false;
let timer = 0;
let pending = new AbortController();
let onChange = () => {};

export const chosenName = () => wanted;
export const chosenFacts = () => dictionaries.find(({name}) => name === wanted);

/** @param {Facts} facts */
export const hasRecords = (facts) => facts.records !== undefined;

/** @param {string} note */
function offerToken(note) {
  showIf("#token-form", true);
  say(element("token-note"), note);
}

export function offerWriteToken() {
  wantsToWrite = true;
  offerToken("Writing needs a write token.");
}

/**
 * Shows a failure that is not about one query, and returns whether the error was such a one.
 * @param {unknown} error
 */
export function reportOutage(error) {
  const status = statusOf(error);
  if (status === undefined || ![0, 401, 429, 503].includes(status)) return false;
  hasFailed = true;
  if (status === 401) {
    offerToken(wanted ? "" : "A public dictionary needs none: add ?dictionary=NAME to the URL.");
  }
  const text = messageOf(error).replace(/\.?$/, ".");
  say(element("problem"), status === 401 ? text : `${text} The page keeps trying.`);
  return true;
}

/** @param {Facts} facts */
function describe({isPublic, records, words = "", states = "", bytes = "", revision}) {
  if (isPublic) return "Public";
  const power = Math.min(Math.floor((bytes.length - 1) / 3), 3);
  const size = `${+(+bytes / 1000 ** power).toFixed(1)} ${["bytes", "KB", "MB", "GB"][power]}`;
  const contents = records !== undefined ? counted(records, "record")
    : words === UNCOUNTED ? "Uncounted words" : counted(words, "word");
  const live = revision === undefined || records ? "" : ` · live, revision ${revision}`;
  return `${contents} in ${size} · ${counted(states, "state")}${live}`;
}

function showChoice() {
  wanted ||= dictionaries[0]?.name ?? "";
  const facts = chosenFacts();
  const names = dictionaries.map(({name}) => name);
  if (wanted && !facts) names.push(wanted);
  const select = /** @type {HTMLSelectElement} */ (element("dictionary"));
  // Replacing the options would close the menu.
  if (JSON.stringify([...select.options].map(({value}) => value)) !== JSON.stringify(names)) {
    select.replaceChildren(...names.map((name) => new Option(name, name)));
  }
  select.value = wanted;
  select.hidden = names.length === 0;
  // A token that is optional must not push the search box down. Moving the form drops its focus.
  const [main, form] = [element("main"), element("token-form")];
  const isBelow = main.nextElementSibling === form;
  if (isBelow !== Boolean(facts?.isPublic)) main[isBelow ? "before" : "after"](form);
  say(element("facts"), facts ? describe(facts) : "");
  say(element("problem"), facts ? "" : `The server has no dictionary${wanted && ` “${wanted}”`}.`);
}

/**
 * Finds out whether the wanted dictionary can be searched without a token.
 * @param {AbortSignal} signal
 * @returns {Promise<Facts>}
 */
async function probe(signal) {
  const request = {dictionary: wanted, limit: 1};
  const facts = {name: wanted, isPublic: true};
  if (await call("search", request, signal).catch(ignoreRefusal)) return {...facts, records: ""};
  const valued = await call("complete", {...request, values: true}, signal).catch(ignoreRefusal);
  return {...facts, values: Boolean(valued)};
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Facts[]>}
 */
async function list(signal) {
  try {
    return (await call("dictionaries", {}, signal)).dictionaries;
  } catch (error) {
    if (statusOf(error) !== 401 || !wanted) throw error;
    const facts = await probe(signal);
    offerToken(hasToken() ? messageOf(error) : "Searching is public. The rest needs a token.");
    return [facts];
  }
}

/** Reads the list now, and from then on every few seconds while the page is visible. */
export async function refresh() {
  clearTimeout(timer);
  pending.abort();
  const {signal} = pending = new AbortController();
  const before = JSON.stringify(chosenFacts());
  try {
    dictionaries = await list(signal);
    showChoice();
    const isNews = !isLoaded || hasFailed || JSON.stringify(chosenFacts()) !== before;
    isLoaded = true;
    hasFailed = false;
    if (isNews) onChange();
  } catch (error) {
    if (signal.aborted) return;
    hasFailed = true;
    if (!reportOutage(error)) say(element("problem"), messageOf(error));
  }
  timer = setTimeout(() => document.hidden || refresh(), POLL_SECONDS * 1000);
}

/**
 * Returns why the token cannot write, or "" if it can. The server checks the token first, and then
 * refuses a write that names no dictionary, so nothing is changed.
 */
const whyNoWriting = () => call("write", {}).catch(ignoreRefusal).then(() => "", messageOf);

/** @param {string} token Its form is put away once it allows what it was asked for. */
export async function tryToken(token) {
  useToken(token);
  const [refusal] = await Promise.all([wantsToWrite && whyNoWriting(), refresh()]);
  if (refusal) return offerToken(refusal);
  if (wantsToWrite) say(element("written"), "");
  wantsToWrite = false;
  showIf("#token-form", hasFailed || chosenFacts()?.isPublic);
}

/** @param {string} name With an empty one, the server's first dictionary is chosen. */
export function choose(name) {
  wanted = name;
  if (isLoaded && !hasFailed) showChoice();
  else field("dictionary").value = name;
}

/** @param {() => void} listener It runs when the chosen dictionary changes or is back. */
export function watch(listener) {
  onChange = listener;
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  refresh();
}
