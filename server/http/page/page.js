// Connects the controls to the panels, and shows the panels that suit the chosen dictionary.

import {showAutomaton} from "./automaton.js";
import {choose, chosenFacts, hasRecords, tryToken, watch} from "./catalog.js";
import {element, field, showIf} from "./dom.js";
import {showFilters} from "./filters.js";
import {showListing} from "./listing.js";
import {controls, loadAddress, pick, readQuery, saveAddress} from "./query.js";
import {showText} from "./text.js";
import {showWord} from "./word.js";

/** @param {import("./catalog.js").Facts} facts */
const isWordList = (facts) => !hasRecords(facts) && !facts.isPublic;

function lookUp(isStep = false) {
  const facts = chosenFacts();
  if (!facts) return;
  if (!isWordList(facts)) field("pattern").checked = false;
  // A search in records allows two typos at most.
  if (hasRecords(facts) && field("typos").value === "3") field("typos").value = "2";
  showFilters(facts.name, hasRecords(facts) ? facts.filter_columns : []);
  saveAddress(isStep);
  const query = readQuery();
  const {typed, isPattern} = query;
  const hasVerdict = isWordList(facts) && !isPattern;
  const hasDrawing = !facts.isPublic && facts.layout !== "linked" && !isPattern;
  document.title = [typed.trim(), facts.name, "minlex"].filter(Boolean).join(" · ");
  field("word").placeholder =
      hasRecords(facts) ? "Type a name" : isPattern ? "Type a pattern" : "Type a word";
  showIf("#typos-option", !isPattern);
  showIf("#typos :last-child", !hasRecords(facts));
  showIf(".folding", !hasRecords(facts) && !isPattern);
  showIf("#pattern-option", isWordList(facts));
  showIf("#pattern-help", isPattern);
  showIf("#about", hasVerdict);
  showIf("#automaton", hasDrawing);
  showListing(facts, query);
  if (hasVerdict) showWord(facts, query);
  if (hasDrawing) showAutomaton(facts, query);
}

function lookUpEdit() {
  field("row").value = "";
  lookUp();
}

function readText() {
  const facts = chosenFacts();
  showIf("#reading", facts && isWordList(facts));
  showIf(".scanning", field("task").value === "scan");
  if (!facts || !isWordList(facts)) return;
  saveAddress(false);
  showText(facts);
}

function showAll(isStep = false) {
  const wasHidden = element("main").hidden;
  showIf("#main", chosenFacts());
  if (wasHidden && matchMedia("(pointer: fine)").matches) element("word").focus();
  lookUp(isStep);
  readText();
}

for (const control of [...controls, element("filters"), element("text")]) {
  control.addEventListener(control instanceof HTMLSelectElement ? "change" : "input",
                           element("reading").contains(control) ? readText : lookUpEdit);
}
element("word").addEventListener("pick", () => lookUp(true));
for (const example of element("pattern-help").querySelectorAll("button")) {
  example.addEventListener("click", () => pick(example.textContent, {isPattern: true}));
}
element("dictionary").addEventListener("change", () => {
  choose(field("dictionary").value);
  field("row").value = "";
  showAll(true);
});
element("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  tryToken(field("token").value);
});
addEventListener("popstate", () => {
  loadAddress();
  showAll();
});
loadAddress();
watch(showAll);
