"use strict";

// Words reach the page only as textContent, never as markup.
const element = (id) => document.getElementById(id);
const SHOWN = 25;
let dictionaries = [];
let pending = new AbortController();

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

// Drops the answers to what was typed before, which may arrive later.
async function replacePending(task) {
  pending.abort();
  const {signal} = pending = new AbortController();
  try {
    await task(signal);
    element("error").textContent = "";
  } catch (error) {
    if (signal.aborted) return;
    element("error").textContent = error.message;
    for (const id of ["verdict", "count", "completions", "prefixes"]) element(id).replaceChildren();
    element("more").hidden = true;
  }
}

function showWords(id, words) {
  element(id).replaceChildren(...words.map((word) => {
    const item = document.createElement("li");
    item.dir = "auto";
    item.textContent = typeof word === "string" ? word : `(not text; base64 ${word.base64})`;
    return item;
  }));
}

async function lookUp(signal) {
  const facts = dictionaries[element("dictionary").selectedIndex];
  if (!facts) throw new Error("The server has no dictionary.");
  const size = facts.words >= 2 ** 64 ? "Countless" : facts.words.toLocaleString();
  element("facts").textContent = `${size} words in ${facts.bytes.toLocaleString()} bytes`;
  const dictionary = facts.name;
  const word = element("word").value;
  const isPattern = element("is-pattern").checked;
  element("heading").textContent = isPattern ? "Words that it matches" : "Words that start with it";
  element("prefixes-section").hidden = isPattern;
  if (isPattern) {
    const matches = await call("grep", {dictionary, pattern: word, limit: SHOWN}, signal);
    for (const id of ["verdict", "count"]) element(id).replaceChildren();
    element("more").hidden = !matches.truncated;
    showWords("completions", matches.words);
    return;
  }
  const [{found: [found]}, completions, prefixes, counted] = await Promise.all([
    call("contains", {dictionary, words: [word]}, signal),
    // In an infinite dictionary, byte order may have no first word.
    call("prefix", {dictionary, prefix: word, limit: SHOWN}, signal)
        .catch((error) => facts.finite ? Promise.reject(error) : {words: [], truncated: true}),
    call("prefixes-of", {dictionary, text: word}, signal),
    // The rest is still worth showing if counting is too much work.
    call("prefix-count", {dictionary, prefix: word}, signal).catch(() => null),
  ]);
  signal.throwIfAborted();
  element("verdict").textContent =
      word && `\u201c${word}\u201d is ${found ? "" : "not "}in the dictionary.`;
  element("verdict").className = found ? "found" : "missing";
  element("count").textContent = counted ? `(${counted.count.toLocaleString()})` : "";
  element("more").hidden = !completions.truncated;
  showWords("completions", completions.words);
  showWords("prefixes", prefixes.words);
}

async function refresh(signal) {
  if (dictionaries.length === 0) {
    ({dictionaries} = await call("dictionaries", {}, signal));
    element("dictionary").replaceChildren(...dictionaries.map(({name}) => new Option(name)));
  }
  await lookUp(signal);
}

for (const id of ["token", "word"]) {
  element(id).addEventListener("input", () => replacePending(refresh));
}
for (const id of ["dictionary", "is-pattern"]) {
  element(id).addEventListener("change", () => replacePending(refresh));
}
replacePending(refresh);
