// Adds the typed word to a live dictionary, changes its weight or value, or removes it.

import {offerWriteToken, refresh} from "./catalog.js";
import {element, field, say, showIf, withCommas} from "./dom.js";
import {call, messageOf, readAfter, statusOf} from "./server.js";

const MAX_WEIGHT = 2n ** 64n - 1n;

// The form is part of the verdict's panel, which blocks it while this is not the current query.
let target = {dictionary: "", word: "", isStored: false};

function checkWeight() {
  const {value} = field("weight");
  field("weight").setCustomValidity(/^\d*$/.test(value) && BigInt(value) <= MAX_WEIGHT ? ""
    : `A weight is a whole number from 0 to ${withCommas(String(MAX_WEIGHT))}.`);
}

/**
 * @param {import("./catalog.js").Facts} facts
 * @param {string} word
 * @param {boolean} isStored
 */
export function offerEdit({name, revision, layout, weights, values}, word, isStored) {
  if (name !== target.dictionary || word !== target.word) {
    say(element("written"), "");
    field("weight").value = field("value").value = "";
    checkWeight();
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
    if (status === 401 || status === 403) offerWriteToken();
    const fate = status === 0 || status === 503 ? "may not have been made" : "was refused";
    outcome.className = "missing";
    say(outcome, `The change ${fate}: ${messageOf(error)}`);
  }
}

element("weight").addEventListener("input", checkWeight);
element("edit").addEventListener("submit", (event) => {
  event.preventDefault();
  const entry = {word: target.word, weight: field("weight").value || undefined,
                 value: field("value").value || undefined};
  write({entries: [entry]}, target.isStored ? "Changed" : "Added");
});
element("remove").addEventListener("click", () => write({remove: [target.word]}, "Removed"));
