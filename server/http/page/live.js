// Adds the typed word to a live dictionary, changes its weight or value, or removes it.

import {offerToken, refresh} from "./catalog.js";
import {element, field, say, showIf} from "./dom.js";
import {call, messageOf, readAfter, statusOf} from "./server.js";

let target = {dictionary: "", word: "", isStored: false};

/**
 * @param {import("./catalog.js").Facts} facts
 * @param {string} word
 * @param {boolean} isStored
 */
export function offerEdit({name, revision, layout, weights, values}, word, isStored) {
  if (name !== target.dictionary || word !== target.word) {
    say(element("written"), "");
    field("weight").value = field("value").value = "";
  }
  target = {dictionary: name, word, isStored};
  showIf("#edit", word && revision !== undefined && layout !== "linked");
  showIf("#weight-field", weights);
  showIf("#value-field", values);
  showIf("#add", !isStored || weights || values);
  showIf("#remove", isStored);
  say(element("add"), isStored ? "Change" : "Add this word");
}

/**
 * @param {object} change
 * @param {string} verb
 */
async function write(change, verb) {
  // While the next verdict is on its way, the target is not the word in the search box.
  if (element("about").ariaBusy === "true" && field("word").value.trim() !== target.word) return;
  const {dictionary, word} = target;
  const outcome = element("written");
  outcome.className = "note";
  say(outcome, "Writing…");
  try {
    const {revision} = await call("write", {dictionary, ...change});
    readAfter(revision);
    say(outcome, `${verb} “${word}” at revision ${revision}.`);
    refresh();
  } catch (error) {
    const status = statusOf(error);
    if (status === 401 || status === 403) offerToken("Writing needs a write token.");
    const fate = status === 0 || status === 503 ? "may not have been made" : "was refused";
    outcome.className = "missing";
    say(outcome, `The change ${fate}: ${messageOf(error)}`);
  }
}

element("edit").addEventListener("submit", (event) => {
  event.preventDefault();
  const entry = {word: target.word, weight: field("weight").value || undefined,
                 value: field("value").value || undefined};
  write({entries: [entry]}, target.isStored ? "Changed" : "Added");
});
element("remove").addEventListener("click", () => write({remove: [target.word]}, "Removed"));
