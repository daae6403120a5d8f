// Lays out a piece of an automaton from left to right, after Sugiyama, Tagawa and Toda. A state's
// column is its longest distance from the start, not counting arcs that close a cycle. An arc that
// skips columns takes a place in each, so it never crosses a state. Within a column, the word's
// own path has row 0, and the rest are ordered by the mean row of what leads to them.

/**
 * @typedef {object} Arc As the server gives it.
 * @property {number} source
 * @property {number} target
 * @property {import("./dom.js").Bytes} label
 * @property {boolean} on_path
 * @property {boolean} final
 * @property {boolean} has_more
 *
 * @typedef {{column: number, row: number, isOnPath: boolean, before: Place[]}} Place
 * @typedef {Place & {isFinal: boolean, hasMore: boolean, edges: Map<State, Edge>}} State
 * @typedef {{arcs: Arc[], isOnPath: boolean, route: Place[]}} Edge It joins parallel arcs.
 */

/**
 * @param {Arc[]} arcs
 * @returns {State[]} The start comes first.
 */
function statesOf(arcs) {
  /** @type {Map<number, State>} */
  const states = new Map();
  for (const arc of arcs) {
    const source = states.get(arc.source);
    /** @type {State} */
    const target = states.get(arc.target) ?? {
      column: 0, row: 0, before: [], edges: new Map(), isOnPath: arc.on_path || !source,
      isFinal: arc.final, hasMore: arc.has_more};
    states.set(arc.target, target);
    if (!source) continue;
    const edge = source.edges.get(target) ?? {arcs: [], isOnPath: false, route: [source, target]};
    edge.arcs.push(arc);
    edge.isOnPath ||= arc.on_path;
    source.edges.set(target, edge);
  }
  return [...states.values()];
}

/**
 * Returns the states in reverse postorder, in which only an arc that closes a cycle leads back.
 * @param {State} start
 */
function inOrder(start) {
  /** @type {State[]} */
  const order = [];
  const seen = new Set();
  const visit = (/** @type {State} */ state) => {
    if (seen.has(state)) return;
    seen.add(state);
    for (const target of state.edges.keys()) visit(target);
    order.unshift(state);
  };
  visit(start);
  return order;
}

/** @param {Place[]} column */
function assignRows(column) {
  const wish = (/** @type {Place} */ {before}) =>
    before.reduce((sum, {row}) => sum + row, 0) / (before.length || 1);
  const path = column.find(({isOnPath}) => isOnPath);
  const others = column.filter((place) => place !== path).sort((a, b) => wish(a) - wish(b));
  let middle = (others.length - 1) / 2;
  if (path) {
    // Those that branch off the path fill up the side that has fewer.
    const above = others.filter((place) => wish(place) < 0).length;
    const notBelow = others.filter((place) => wish(place) <= 0).length;
    middle = Math.max(above, Math.min(notBelow, Math.round(middle + (path.column % 2) / 2)));
    others.splice(middle, 0, path);
  }
  others.forEach((place, index) => place.row = index - middle);
}

/** @param {Arc[]} arcs The first is the arrow into the start state. */
export function layOut(arcs) {
  const states = inOrder(statesOf(arcs)[0]);
  states.forEach((state, index) => {
    for (const target of state.edges.keys()) {
      if (states.indexOf(target) > index) target.column = Math.max(target.column, state.column + 1);
    }
  });
  /** @type {Place[][]} */
  const columns = [];
  const add = (/** @type {Place} */ place) => (columns[place.column] ??= []).push(place);
  for (const state of [...states].reverse()) add(state);
  for (const state of states) {
    for (const [target, {route, isOnPath}] of state.edges) {
      /** @type {Place} */
      let last = state;
      while (last.column + 1 < target.column) {
        add(last = {column: last.column + 1, row: 0, isOnPath, before: [last]});
        route.splice(-1, 0, last);
      }
      if (last.column < target.column) target.before.push(last);
    }
  }
  columns.forEach(assignRows);
  return {states, places: columns.flat()};
}
