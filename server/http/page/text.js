// Marks a text's misspellings and corrects them, or marks the dictionary's words in it.

import {asText, button, counted, element, field, indexer, make, marked, say} from "./dom.js";
import {open, showPages} from "./pages.js";
import {Panel} from "./panel.js";
import {ignoreRefusal} from "./server.js";

/** @import {Bytes} from "./dom.js" */
/** @import {Ask} from "./server.js" */
/** @typedef {{start: number, end: number, word: string, value?: Bytes}} Mark */

const MAX_MARKS = 10000;
const SUGGESTED = 4;
const panel = new Panel("reading");
const editor = field("text");
/** @type {Set<string>} */
const ignored = new Set();
/** @type {Mark[]} Their ranges are in `markedText`. */
let marks = [];
let markedText = "";
/** @type {Ask | undefined} It is set while the marks are misspellings. */
let askSpeller;
/** @type {Mark | undefined} */
let atCursor;

/** Moves the marks along with an edit, and drops those that it touched. */
function followEdit() {
  const text = editor.value;
  const shift = text.length - markedText.length;
  const most = Math.min(text.length, markedText.length);
  let head = 0;
  while (head < most && text[head] === markedText[head]) head++;
  let tail = 0;
  while (tail < most - head && text.at(-1 - tail) === markedText.at(-1 - tail)) tail++;
  marks = marks.flatMap((mark) => mark.end <= head ? mark
    : mark.start < markedText.length - tail ? []
    : {...mark, start: mark.start + shift, end: mark.end + shift});
  markedText = text;
  atCursor = undefined;
  element("at-cursor").replaceChildren();
  element("marks").replaceChildren(marked(text, marks));
}

/**
 * Replaces the focused editor's selection. Only execCommand joins the undo history, and Chromium's
 * insertText lays the text out again for each line, so the text goes as escaped HTML where it can.
 * @param {string} text
 */
function insert(text) {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  if (text.includes("\n") && document.execCommand("insertHTML", false, escaped)) return;
  if (document.execCommand("insertText", false, text)) return;
  editor.setRangeText(text);
  editor.dispatchEvent(new Event("input"));
}

/**
 * Replaces the places in one edit, which the browser can undo. The focus is left in the text.
 * @param {Mark[]} places
 * @param {string} word
 * @param {MouseEvent} click
 */
function replace(places, word, click) {
  if (places.length === 0) return;
  const text = editor.value;
  const span = places.map(({start}, index) => text.slice(places[index - 1]?.end ?? start, start))
      .join(word) + word;
  const [x, y] = [scrollX, scrollY];
  editor.focus({preventScroll: true});
  editor.setSelectionRange(places[0].start, places[places.length - 1].end);
  insert(span);
  // A tap on a correction should not bring up the screen's keyboard.
  if (click instanceof PointerEvent && click.pointerType === "touch") editor.blur();
  scrollTo(x, y);
}

/**
 * Returns a list of buttons for each word, which replace the places that `placesOf` then gives.
 * @param {Ask} ask
 * @param {string[]} words
 * @param {(word: string) => Mark[]} placesOf
 */
async function corrections(ask, words, placesOf) {
  const reply = await ask("suggest", {words, limit: SUGGESTED}).catch(ignoreRefusal);
  return words.map((word, index) => {
    /** @type {string[]} */
    const suggestions = reply?.corrections[index].suggestions.map(asText) ?? [];
    const offers = suggestions.map(
        (each) => button(each, (click) => replace(placesOf(word), each, click)));
    const ignore = button("Ignore", () => {
      ignored.add(word);
      editor.dispatchEvent(new Event("input"));
    }, "quiet");
    return [...offers.length ? offers : [make("small", "", "No suggestion")], ignore];
  });
}

/** @param {string} word */
const placesOf = (word) => marks.filter((mark) => mark.word === word);

/** @param {string} word The first place of it after the cursor is selected, or else its first. */
function visit(word) {
  const places = placesOf(word);
  const place = places.find(({start}) => start >= (editor.selectionEnd ?? 0)) ?? places[0];
  if (!place) return;
  editor.focus({preventScroll: true});
  editor.setSelectionRange(place.start, place.end);
  element("marks").children[marks.indexOf(place)].scrollIntoView({block: "nearest"});
  showAtCursor();
}

async function showAtCursor() {
  const cursor = document.activeElement === editor ? editor.selectionStart ?? -1 : -1;
  const mark = marks.find(({start, end}) => start <= cursor && cursor <= end);
  if (mark === atCursor) return;
  atCursor = mark;
  const row = element("at-cursor");
  row.replaceChildren();
  if (!mark || !askSpeller) return;
  // The panel reports a failing server, and the list below it has the same corrections.
  const [offers] = await corrections(askSpeller, [mark.word], () => [mark]).catch(() => []);
  if (!offers || mark !== atCursor) return;
  row.replaceChildren(make("span", "", `Replace this “${mark.word}” with`), ...offers);
}

/**
 * Reads the marks of the whole text, unless it has more than MAX_MARKS.
 * @param {Ask} ask
 * @param {string} text
 * @param {object} [scan] The options of a scan. Without them, the spelling is checked.
 */
async function findMarks(ask, text, scan) {
  const indexOf = indexer(text);
  /** @type {Mark[]} */
  const found = [];
  let from = 0;
  let reply;
  do {
    reply = await ask(scan ? "scan" : "check", {text, from_offset: from, ...scan});
    for (const {word, offset} of reply.misspellings ?? []) {
      const start = indexOf(offset);
      if (!ignored.has(word)) found.push({start, end: start + word.length, word});
      from = +offset + 1;
    }
    for (const {word, value, start, end} of reply.occurrences ?? []) {
      found.push({start: indexOf(start), end: indexOf(end), word: asText(word), value});
    }
    from = reply.next_offset ?? from;
  } while (reply.truncated && found.length < MAX_MARKS);
  return {found, isCut: reply.truncated};
}

/**
 * Lists each marked word once, in the order of the text.
 * @param {Mark[][]} groups
 * @param {Ask} [speller]
 * @returns {import("./pages.js").Source}
 */
function findings(groups, speller) {
  let done = 0;
  return async (limit) => {
    const page = groups.slice(done, done + limit);
    const words = page.map(([{word}]) => word);
    const offers = speller && words.length ? await corrections(speller, words, placesOf) : [];
    done += page.length;
    const items = page.map(([{word, value}, ...repeats], index) => make(
        "li", "row", button(word, () => visit(word), "plain"),
        ...repeats.length ? [make("small", "", counted(repeats.length + 1, "time"))] : [],
        ...value ? [make("small", "", `value: ${asText(value)}`)] : [], ...offers[index] ?? []));
    return {items, hasMore: done < groups.length};
  };
}

/** @param {import("./catalog.js").Facts} facts */
export function showText({name, values}) {
  followEdit();
  const text = editor.value;
  const fold = field("fold").checked;
  const scan = field("task").value !== "scan" ? undefined
    : {whole_words: !field("inside").checked, ignore_case: fold, ignore_accents: fold, values};
  const list = element("findings");
  panel.run(name, [text, scan], async (ask) => {
    const {found, isCut} = text ? await findMarks(ask, text, scan) : {found: [], isCut: false};
    /** @type {Map<string, Mark[]>} */
    const groups = new Map();
    for (const mark of found) groups.get(mark.word)?.push(mark) ?? groups.set(mark.word, [mark]);
    const speller = scan ? undefined : ask;
    const opened = await open(findings([...groups.values()], speller),
                              list.children[0].children.length);
    marks = found;
    askSpeller = speller;
    element("marks").classList.toggle("scanned", Boolean(scan));
    followEdit();
    showPages(list, opened);
    const noun = scan ? "occurrence" : "misspelling";
    const rest = isCut ? " The rest of the text is not marked." : "";
    say(element("text-summary"), !text ? "" : found.length === 0 ? `No ${noun}s.`
      : `${counted(found.length, noun)} of ${counted(groups.size, "word")}.${rest}`);
    showAtCursor();
  });
}

editor.addEventListener("click", showAtCursor);
editor.addEventListener("keyup", showAtCursor);
