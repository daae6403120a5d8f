"use strict";

// Words reach the page only as text, never as markup.
const element = (id) => document.getElementById(id);
const SHOWN = 25;
const SUGGESTED = 5;
let dictionaries = [];
// Counts and weights are asked for as strings, as a Number is exact only up to 2^53.
const withCommas = (digits) => BigInt(digits).toLocaleString();

async function call(name, request, signal) {
  const token = element("token").value.trim();
  const headers = token ? {authorization: `Bearer ${token}`} : {};
  const response = await fetch(`v1/${name}`,
                               {method: "POST", headers, body: JSON.stringify(request), signal});
  if (response.status === 401) element("token-row").hidden = false;
  const reply = await response.json();
  if (response.ok) return reply;
  throw new Error(response.status === 401 ? "Enter the server's token." : reply.error.message);
}

// Makes a function that runs `task`, and drops the answers to its earlier runs, which may arrive
// later.
function latestOnly(task, onError) {
  let pending = new AbortController();
  return async () => {
    pending.abort();
    const {signal} = pending = new AbortController();
    try {
      await task(await chosenDictionary(), signal);
    } catch (error) {
      if (!signal.aborted) onError(error.message);
    }
  };
}

async function chosenDictionary() {
  if (dictionaries.length === 0) {
    ({dictionaries} = await call("dictionaries", {numbers: "strings"}));
    element("dictionary").replaceChildren(...dictionaries.map(({name}) => new Option(name)));
  }
  const facts = dictionaries[element("dictionary").selectedIndex];
  if (!facts) throw new Error("The server has no dictionary.");
  const size = BigInt(facts.words) === 2n ** 64n - 1n ? "Countless" : withCommas(facts.words);
  element("facts").textContent = `${size} words in ${withCommas(facts.bytes)} bytes`;
  return facts;
}

const asText = (word) => typeof word === "string" ? word : `(not text; base64 ${word.base64})`;

// An entry is a word, or a word and a note on it.
function showList(id, entries) {
  element(id).replaceChildren(...entries.map((entry) => {
    const [word, note] = Array.isArray(entry) ? entry : [entry];
    const item = document.createElement("li");
    item.dir = "auto";
    item.textContent = asText(word);
    if (note !== undefined) item.dataset.note = note;
    return item;
  }));
  element(`${id}-section`)?.toggleAttribute("hidden", entries.length === 0);
}

function showAnswers({verdict = "", isRight, count, more, error = "", ...lists}) {
  element("error").textContent = error;
  element("verdict").textContent = verdict;
  element("verdict").className = isRight ? "found" : "missing";
  element("count").textContent = count === undefined ? "" : `(${withCommas(count)})`;
  element("more").hidden = !more;
  for (const id of ["suggestions", "similar", "completions", "prefixes"]) {
    showList(id, lists[id] ?? []);
  }
}

// The heaviest first, where there are weights.
async function findCompletions(facts, request, distance, signal) {
  if (!facts.weights && distance === 0) {
    // In an infinite dictionary, byte order may have no first word.
    const page = await call("prefix", {...request, limit: SHOWN}, signal)
        .catch((error) => facts.finite ? Promise.reject(error) : {words: [], truncated: true});
    return {completions: page.words, more: page.truncated};
  }
  const reply =
      await call("complete", {...request, distance, limit: SHOWN + 1, numbers: "strings"}, signal);
  const completions = reply.completions.slice(0, SHOWN)
      .map(({word, weight}) => facts.weights ? [word, withCommas(weight)] : word);
  return {completions, more: reply.truncated || reply.completions.length > SHOWN};
}

function verdictOn(word, isFound, isRight) {
  if (word === "") return "";
  if (isFound) return `\u201c${word}\u201d is in the dictionary.`;
  return `\u201c${word}\u201d is not in the dictionary${isRight ? ", but is spelt right" : ""}.`;
}

async function answerWord(facts, word, signal) {
  const dictionary = facts.name;
  const distance = Number(element("typos").value);
  const folding = {ignore_case: element("ignore-case").checked,
                   ignore_accents: element("ignore-accents").checked};
  const isExact = distance === 0 && !folding.ignore_case && !folding.ignore_accents;
  const byPrefix = {dictionary, prefix: word, ...folding};
  const [{found: [found]}, {corrections: [correction]}, completed, prefixes, counted, similar] =
      await Promise.all([
        call("contains", {dictionary, words: [word]}, signal),
        call("suggest", {dictionary, words: [word]}, signal),
        findCompletions(facts, byPrefix, distance, signal),
        call("prefixes-of", {dictionary, text: word}, signal),
        // The rest is still worth showing if counting is too much work.
        distance === 0 ? call("prefix-count", {...byPrefix, numbers: "strings"}, signal)
                             .catch(() => ({})) : {},
        isExact ? {matches: []}
                : call("fuzzy", {dictionary, word, distance, ...folding, limit: SHOWN}, signal),
      ]);
  return {...completed, verdict: verdictOn(word, found, correction.correct),
          isRight: correction.correct, count: counted.count, prefixes: prefixes.words,
          suggestions: correction.suggestions,
          similar: similar.matches.map((match) => [match.word, match.distance])};
}

async function answerPattern(facts, pattern, signal) {
  const page = await call("grep", {dictionary: facts.name, pattern, limit: SHOWN}, signal);
  return {completions: page.words, more: page.truncated};
}

const lookUp = latestOnly(async (facts, signal) => {
  const isPattern = element("is-pattern").checked;
  element("heading").textContent = isPattern ? "Words that it matches" : "Words that start with it";
  for (const option of document.querySelectorAll(".for-words")) option.hidden = isPattern;
  const answer = isPattern ? answerPattern : answerWord;
  const answers = await answer(facts, element("word").value, signal);
  signal.throwIfAborted();
  showAnswers(answers);
}, (error) => showAnswers({error}));

function showMisspellings(verdict, entries = []) {
  element("text-verdict").textContent = verdict;
  showList("misspellings", entries);
}

const checkText = latestOnly(async ({name: dictionary}, signal) => {
  const text = element("text").value;
  if (text.trim() === "") return showMisspellings("");
  const {misspellings, truncated} = await call("check", {dictionary, text}, signal);
  const shown = misspellings.slice(0, SHOWN);
  const words = shown.map(({word}) => word);
  const {corrections} = await call("suggest", {dictionary, words, limit: SUGGESTED}, signal);
  signal.throwIfAborted();
  const rest = misspellings.length > SHOWN ? `, of which the first ${SHOWN} follow` : "";
  showMisspellings(
      `Misspelt words: ${misspellings.length}${truncated ? " or more" : ""}${rest}.`,
      shown.map(({word, line, column}, index) =>
          [`${line}:${column} ${word}`, corrections[index].suggestions.map(asText).join(", ")]));
}, (error) => showMisspellings(element("text").value && error));

for (const id of ["token", "dictionary", "word", "typos", "ignore-case", "ignore-accents",
                  "is-pattern"]) {
  element(id).addEventListener(element(id).type.startsWith("select") ? "change" : "input", lookUp);
}
element("dictionary").addEventListener("change", checkText);
for (const id of ["token", "text"]) element(id).addEventListener("input", checkText);
lookUp();
