// Long lists come a page at a time, with a button for the next page.

import {button, make} from "./dom.js";
import {messageOf} from "./server.js";

// A narrow screen has one column, in which a long list would push the rest out of sight.
const FIRST_PAGE = matchMedia("(max-width: 58rem)").matches ? 5 : 10;
const LATER_PAGE = 30;

/**
 * @typedef {{items: HTMLElement[], hasMore: boolean}} Page
 * @typedef {(limit: number) => Promise<Page>} Source Each call returns the next page.
 * @typedef {Page & {source: Source}} Opened
 */

/**
 * A source for a call that has page tokens.
 * @param {(paging: object) => Promise<any>} fetchPage
 * @param {(reply: any) => HTMLElement[]} itemsOf
 * @returns {Source}
 */
export function byToken(fetchPage, itemsOf) {
  let token = "";
  return async (limit) => {
    const reply = await fetchPage({limit, page_token: token});
    token = reply.next_page_token;
    return {items: itemsOf(reply), hasMore: token !== ""};
  };
}

/**
 * A source for a ranked call, which shows that there is more only by giving one more.
 * @param {(paging: object) => Promise<any>} fetchPage
 * @param {(reply: any) => HTMLElement[]} itemsOf
 * @returns {Source}
 */
export function byOffset(fetchPage, itemsOf) {
  let offset = 0;
  return async (limit) => {
    const reply = await fetchPage({limit: limit + 1, offset});
    const found = itemsOf(reply);
    const items = found.slice(0, limit);
    offset += items.length;
    return {items, hasMore: found.length > limit || reply.truncated};
  };
}

/**
 * Reads the first page, or as many items as a list had before it was refreshed.
 * @param {Source} source
 * @returns {Promise<Opened>}
 */
export async function open(source, count = 0) {
  let page = await source(Math.max(count, FIRST_PAGE));
  const items = [...page.items];
  // A page may be shorter than was asked for.
  while (items.length < count && page.hasMore && page.items.length > 0) {
    page = await source(count - items.length);
    items.push(...page.items);
  }
  return {source, items, hasMore: page.hasMore};
}

/**
 * Fills the list that is the box's first child, and adds the button after it.
 * @param {HTMLElement} box
 * @param {Opened} opened
 * @param {(hasMore: boolean) => void} [onPage]
 * @returns {() => Promise<void>} It does what the button does.
 */
export function showPages(box, {source, items, hasMore}, onPage) {
  const list = box.children[0];
  const failure = make("p", "error");
  const more = button("Show more", showMore, "more");
  let isLoading = false;

  async function showMore() {
    if (isLoading || more.hidden) return;
    isLoading = true;
    try {
      const page = await source(LATER_PAGE);
      if (!more.isConnected) return;
      list.append(...page.items);
      page.items[0]?.scrollIntoView({block: "nearest"});
      failure.textContent = "";
      if (!page.hasMore && document.activeElement === more) {
        const next = page.items[0]?.querySelector("button") ?? box.closest(".answer");
        /** @type {HTMLElement} */ (next).focus({preventScroll: true});
      }
      more.hidden = !page.hasMore;
      onPage?.(page.hasMore);
    } catch (error) {
      if (!(error instanceof DOMException)) failure.textContent = messageOf(error);
    } finally {
      isLoading = false;
    }
  }

  list.replaceChildren(...items);
  while (list.nextSibling) list.nextSibling.remove();
  box.append(failure, more);
  more.hidden = !hasMore;
  onPage?.(hasMore);
  return showMore;
}
