// The keyboard of the search box, after the ARIA combobox pattern. The focus stays in the box. An
// option gets the event "activate" when the arrows reach it, and "click" on Enter.

export class Combobox {
  #input;
  #list;
  #active = -1;
  /** Adds options to the list, if there are more. */
  showMore = async () => {};

  /**
   * @param {HTMLElement} input
   * @param {HTMLElement} list
   */
  constructor(input, list) {
    this.#input = input;
    this.#list = list;
    input.addEventListener("keydown", (event) => this.#onKey(event));
    list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** Must follow each change to the list. The active position is kept. */
  update() {
    const options = [...this.#list.children];
    options.forEach((option, index) => {
      option.id = `${this.#list.id}-${index}`;
      option.setAttribute("role", "option");
      option.ariaSelected = String(index === this.#active);
    });
    this.#input.ariaExpanded = String(options.length > 0);
    const active = options[this.#active];
    if (active) this.#input.setAttribute("aria-activedescendant", active.id);
    else this.#input.removeAttribute("aria-activedescendant");
  }

  get active() {
    return this.#active;
  }

  /** @param {number} index With -1, no option is active. */
  select(index) {
    this.#active = Math.max(-1, Math.min(index, this.#list.children.length - 1));
    this.update();
  }

  /** @param {number} index The option is selected, brought into view, and told so. */
  activate(index) {
    this.select(index);
    const option = this.#list.children[this.#active];
    option?.scrollIntoView({block: "nearest"});
    option?.dispatchEvent(new Event("activate"));
  }

  /** @param {KeyboardEvent} event */
  async #onKey(event) {
    const {key} = event;
    if (event.isComposing || !this.#list.offsetParent) return;
    if (!["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(key)) return;
    event.preventDefault();
    const active = this.#active;
    const option = this.#list.children[active];
    if (key === "ArrowDown") {
      if (option && !option.nextSibling) await this.showMore();
      if (this.#active === active) this.activate(active + 1);
    } else if (key === "ArrowUp") {
      this.activate(active - 1);
    } else if (key === "Escape") {
      this.activate(-1);
    } else if (option instanceof HTMLElement) {
      option.click();
    }
  }
}
