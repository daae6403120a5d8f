// A panel shows the answer to its latest question, or says why there is none.

import {reportOutage} from "./catalog.js";
import {element, say} from "./dom.js";
import {call, messageOf} from "./server.js";

// After this long, the answer to an earlier question is taken off the page.
const SLOW_MS = 1000;

export class Panel {
  #root;
  #timer = 0;
  #pending = new AbortController();

  /** @param {string} id That of an element with an `.error` and an `.answer` in it. */
  constructor(id) {
    this.#root = element(id);
  }

  /**
   * Runs a task in place of the last one, whose calls fail from now on.
   * @param {string} dictionary
   * @param {(ask: import("./server.js").Ask) => Promise<void>} task
   */
  async run(dictionary, task) {
    this.cancel();
    const {signal} = this.#pending = new AbortController();
    this.#root.ariaBusy = "true";
    this.#timer ||= setTimeout(() => this.#show("slow", "Waiting for the server…"), SLOW_MS);
    let state = "ready";
    let message = "";
    try {
      await task((name, request) => call(name, {dictionary, ...request}, signal));
    } catch (error) {
      if (signal.aborted) return;
      state = "failed";
      message = reportOutage(error) ? "There is no answer." : messageOf(error);
    }
    if (signal.aborted) return;
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#root.ariaBusy = "false";
    this.#show(state, message);
  }

  cancel() {
    this.#pending.abort();
    this.#root.ariaBusy = "false";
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
