// A panel shows the answer to its latest question, or says why there is none.

import {reportOutage} from "./catalog.js";
import {element, say} from "./dom.js";
import {call, messageOf} from "./server.js";

// After this long, the answer to an earlier question is taken off the page.
const SLOW_MS = 1000;

export class Panel {
  #root;
  #answer;
  #timer = 0;
  #pending = new AbortController();
  #asked = "";
  #answered = "";
  /** @type {HTMLElement | undefined} It had the focus when its answer began to be replaced. */
  #focused;

  /** @param {string} id That of an element with an `.error` and an `.answer` in it. */
  constructor(id) {
    this.#root = element(id);
    this.#answer = /** @type {HTMLElement} */ (this.#root.querySelector(".answer"));
    this.#answer.tabIndex = -1;
    // An earlier question's answer stays in sight to avoid flicker, but nothing may act on it.
    for (const type of ["click", "submit", "activate"]) {
      this.#answer.addEventListener(type, (event) => {
        if (this.#asked === this.#answered) return;
        event.preventDefault();
        event.stopPropagation();
      }, {capture: true});
    }
  }

  /**
   * Runs a task in place of the last one, whose calls fail from now on. Returns whether the task's
   * answer is shown.
   * @param {string} dictionary
   * @param {unknown} question Everything else that the user chose and the answer depends on.
   * @param {(ask: import("./server.js").Ask, isRepeat: boolean) => Promise<void>} task It is told
   *     whether the answer on the page is to the same question.
   */
  async run(dictionary, question, task) {
    this.#pending.abort();
    const {signal} = this.#pending = new AbortController();
    this.#asked = JSON.stringify([dictionary, question]);
    this.#focused = /** @type {HTMLElement} */ (this.#answer.querySelector(":focus")) ??
        this.#focused;
    this.#root.ariaBusy = "true";
    this.#timer ||= setTimeout(() => this.#show("slow", "Waiting for the server…"), SLOW_MS);
    let state = "ready";
    let message = "";
    try {
      await task((name, request) => call(name, {dictionary, ...request}, signal),
                 this.#asked === this.#answered);
    } catch (error) {
      if (signal.aborted) return false;
      state = "failed";
      message = reportOutage(error) ? "There is no answer." : messageOf(error);
    }
    if (signal.aborted) return false;
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#root.ariaBusy = "false";
    this.#show(state, message);
    if (state !== "ready") return false;
    this.#answered = this.#asked;
    this.#keepFocus();
    return true;
  }

  /** If the focused control went with the last answer, the keyboard goes on from the new one. */
  #keepFocus() {
    const control = this.#focused;
    this.#focused = undefined;
    const {activeElement, body} = document;
    if (!control || (activeElement !== control && activeElement !== body)) return;
    (control.offsetParent ? control : this.#answer).focus({preventScroll: true});
  }

  /**
   * @param {string} state
   * @param {string} message
   */
  #show(state, message) {
    this.#root.dataset.state = state;
    say(/** @type {Element} */ (this.#root.querySelector(".error")), message);
  }
}
