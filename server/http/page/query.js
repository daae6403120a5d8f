// The query, as the controls hold it and as the URL keeps it. Each control with a name is a
// parameter of the URL. The token and the text to check have none, so a link never holds them.

import {choose, chosenName} from "./catalog.js";
import {element, field} from "./dom.js";
import {readFilters, setFilters} from "./filters.js";

/** @typedef {ReturnType<typeof readQuery>} Query */

export const controls = /** @type {HTMLInputElement[]} */ (
  [...element("main").querySelectorAll("[name]")]);

export function readQuery() {
  const typos = field("typos").value;
  return {
    typed: field("word").value,
    isPattern: field("pattern").checked,
    tolerance: typos === "" ? {auto_distance: true} : {distance: Number(typos)},
    folding: {ignore_case: field("any-case").checked, ignore_accents: field("any-accents").checked},
    where: readFilters(),
  };
}

export function loadAddress() {
  const parameters = new URLSearchParams(location.search);
  for (const control of controls) {
    const text = parameters.get(control.name);
    if (control.type === "checkbox") control.checked = ![null, "0", "false"].includes(text);
    else control.value = text ?? "";
    // A menu that was given a value that it lacks shows nothing.
    if (control.type === "select-one") control.value ||= "";
  }
  setFilters(parameters.getAll("where"));
  choose(parameters.get("dictionary") ?? "");
}

/** @param {boolean} isStep Whether the Back button should return to the query before. */
export function saveAddress(isStep) {
  const parameters = new URLSearchParams({dictionary: chosenName()});
  for (const {type, name, checked, value} of controls) {
    const text = type !== "checkbox" ? value : checked ? "1" : "";
    if (text) parameters.set(name, text);
  }
  for (const filter of readFilters()) parameters.append("where", filter);
  const address = `?${parameters}`;
  if (address === location.search) return;
  try {
    history[isStep ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // Safari limits how often the address may change. The next edit saves it.
  }
}

/** @param {string} text It is put in the search box, as a step in the browser's history. */
export function pick(text, {isPattern = false, row = ""} = {}) {
  field("row").value = row;
  field("word").value = text;
  field("pattern").checked = isPattern;
  element("word").dispatchEvent(new Event("pick"));
}
