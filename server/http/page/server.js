// Calls the server, and turns each way in which that can fail into a sentence.

const PATIENCE_SECONDS = 10;
// By then every replica that is still serving has the write.
const REVISION_SECONDS = 30;

/** @typedef {(name: string, request?: object) => Promise<any>} Ask Calls one dictionary. */

export class CallError extends Error {
  /**
   * @param {string} message
   * @param {number} status The HTTP status, or 0 if minlex itself did not answer.
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

let token = "";
let lastWrite = {revision: "", time: 0};

/** @param {string} text */
export function useToken(text) {
  token = text.trim();
}

export const hasToken = () => token !== "";

/** @param {string} revision Reads will include this write, whichever replica answers them. */
export function readAfter(revision) {
  lastWrite = {revision, time: Date.now()};
}

/** @param {unknown} error */
export const statusOf = (error) => error instanceof CallError ? error.status : undefined;

/** @param {unknown} error */
export const messageOf = (error) => error instanceof Error ? error.message : String(error);

/**
 * Catches the refusal of a query that the page can do without, such as one that is too much work.
 * @param {unknown} error
 */
export function ignoreRefusal(error) {
  if (statusOf(error) !== 400 && statusOf(error) !== 413) throw error;
}

const tokenError = () => new CallError(
    token ? "The server does not accept this token." : "The server needs a token.", 401);

/**
 * Returns the text of each item of a JSON list, or of each key and each value of an object.
 * @param {string} json It is valid, and starts with its bracket.
 */
export function partsOf(json) {
  const parts = [];
  let depth = 0;
  let start = 1;
  for (const {0: mark, index} of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]/g)) {
    if ("[{".includes(mark)) {
      depth++;
    } else if (depth === 1 && mark.length === 1) {
      parts.push(json.slice(start, index).trim());
      start = index + 1;
    }
    if ("]}".includes(mark)) depth--;
  }
  return parts.filter(Boolean);
}

/**
 * Returns the keys of a JSON object in their order, each with the text of its value.
 * @param {string} json
 * @returns {[string, string][]}
 */
const membersOf = (json) => partsOf(json).flatMap(
    (part, index, parts) => index % 2 ? [] : [[JSON.parse(part), parts[index + 1]]]);

/**
 * Gives each hit its row as `membersOf` does, since JSON.parse rounds numbers and reorders keys.
 * @param {{record: unknown}[]} hits
 * @param {string} body
 */
function keepRows(hits, body) {
  const member = (/** @type {string} */ json, /** @type {string} */ key) =>
    new Map(membersOf(json)).get(key) ?? "";
  partsOf(member(body.trim(), "hits")).forEach((hit, index) => {
    hits[index].record = membersOf(member(hit, "record"));
  });
}

/**
 * @param {Response} response
 * @param {string} body
 */
function readReply({ok, status}, body) {
  if (status === 401) throw tokenError();
  let reply;
  try {
    reply = JSON.parse(body);
  } catch {
    reply = null;
  }
  if (reply?.hits) keepRows(reply.hits, body);
  if (ok && reply) return reply;
  if (reply?.error?.message) throw new CallError(reply.error.message, status);
  throw new CallError(`A proxy or another server answered in place of minlex (HTTP ${status}).`, 0);
}

/**
 * Returns the reply, with 64-bit numbers as strings. Throws a CallError unless it is aborted.
 * @param {string} name
 * @param {object} request
 * @param {AbortSignal} [signal]
 */
export async function call(name, request, signal) {
  // A browser refuses to send a header with other characters.
  if (/[^ -~]/.test(token)) throw tokenError();
  signal?.throwIfAborted();
  const follows = name !== "write" && Date.now() - lastWrite.time < REVISION_SECONDS * 1000;
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, PATIENCE_SECONDS * 1000);
  signal?.addEventListener("abort", abort);
  let response, body;
  try {
    response = await fetch(`v1/${name}`, {
      method: "POST",
      headers: {"content-type": "application/json", ...token && {authorization: `Bearer ${token}`}},
      body: JSON.stringify(
          {...request, numbers: "strings", ...follows && {min_revision: lastWrite.revision}}),
      signal: stop.signal,
    });
    body = await response.text();
  } catch {
    signal?.throwIfAborted();
    throw new CallError(stop.signal.aborted
      ? `The server has not answered for ${PATIENCE_SECONDS} seconds.`
      : "The server cannot be reached.", 0);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
  signal?.throwIfAborted();
  return readReply(response, body);
}
