// Draws the states and arcs that the dictionary's file has around the typed word.

import {hasRecords} from "./catalog.js";
import {counted, element} from "./dom.js";
import {layOut} from "./layout.js";
import {Panel} from "./panel.js";
import {ignoreRefusal} from "./server.js";
import {identify} from "./word.js";

/** @import {Arc, Edge, Place, State} from "./layout.js" */

const MAX_CHARACTERS = 64;
const SIDE_ARCS = 2;
const COLUMN = 70;
const ROW = 48;
const RADIUS = 9;
const LOOP = 36;
const MARGIN = 34;
const panel = new Panel("automaton");

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Place} place */
const centre = ({column, row}) => [column * COLUMN, row * ROW];

/** @param {Arc} arc */
function labelOf({label}) {
  const hex = (/** @type {string} */ text) => text.charCodeAt(0).toString(16).padStart(2, "0");
  if (typeof label !== "string") return `\\x${hex(atob(label.base64))}`;
  return label.replace(" ", "␣").replace(/\p{Cc}/u, (code) => `\\x${hex(code)}`)
      .replace(/\p{M}/u, "◌$&");
}

/**
 * @param {number} x
 * @param {number} y
 */
const arrowhead = (x, y, degrees = 0) =>
  shape("path", {class: "head", d: "M0 0l-7 -3.5v7z",
                 transform: `translate(${x} ${y}) rotate(${degrees})`});

/**
 * Returns an edge's line, its arrowhead, and the place of its label.
 * @param {Place[]} route
 */
function trace(route) {
  const [[x, y], [nextX, nextY]] = route.map(centre);
  if (nextX <= x) {
    // An arc that closes a cycle goes over the top.
    const top = Math.min(y, nextY) - LOOP;
    const spread = nextX === x ? 16 : 0;
    const d = `M${x + spread / 4} ${y - RADIUS}C${x + spread} ${top} ${nextX - spread} ${top} ` +
        `${nextX - spread / 4} ${nextY - RADIUS}`;
    return {d, head: arrowhead(nextX - spread / 4, nextY - RADIUS, 90 - spread),
            x: (x + nextX) / 2, y: top + 2};
  }
  const points = route.map(centre);
  const end = points[points.length - 1];
  points[0][0] += RADIUS;
  end[0] -= RADIUS + 6;
  const curves = points.slice(1).map(([toX, toY], index) => {
    const [fromX, fromY] = points[index];
    return `C${(fromX + toX) / 2} ${fromY} ${(fromX + toX) / 2} ${toY} ${toX} ${toY}`;
  });
  return {d: `M${points[0]}${curves.join("")}`, head: arrowhead(end[0] + 6, end[1]),
          x: (points[0][0] + points[1][0]) / 2, y: (y + nextY) / 2};
}

/** @param {Edge} edge Its label is returned apart, to be drawn over all the lines. */
function drawEdge({arcs, route, isOnPath}) {
  const {d, head, x, y} = trace(route);
  const group = {class: isOnPath ? "arc on-path" : "arc"};
  const label = [...new Set(arcs.map(labelOf))].join(",");
  return {line: shape("g", group, shape("path", {d}), head),
          label: shape("g", group, shape("text", {x, y}, label))};
}

/** @param {State} state */
function drawState(state) {
  const [cx, cy] = centre(state);
  const drawn = shape("g", {class: state.isOnPath ? "state on-path" : "state"},
                      shape("circle", {cx, cy, r: RADIUS}));
  if (state.isFinal) drawn.append(shape("circle", {cx, cy, r: RADIUS - 4}));
  if (state.hasMore) {
    const d = state.edges.size ? `M${cx - 4} ${cy + RADIUS + 5}h9` : `M${cx + RADIUS + 5} ${cy}h9`;
    drawn.append(shape("path", {d, "stroke-dasharray": "0 4", "stroke-linecap": "round",
                                "stroke-width": 2}));
  }
  return drawn;
}

/**
 * @param {Arc[]} arcs
 * @param {string} word
 */
function draw(arcs, word) {
  const {states, places} = layOut(arcs);
  const edges = states.flatMap((state) => [...state.edges.values()].map(drawEdge));
  const rows = places.map(({row}) => row);
  const top = Math.min(...rows) * ROW - LOOP - RADIUS;
  const height = Math.max(...rows) * ROW + MARGIN - top;
  const width = Math.max(...places.map(({column}) => column)) * COLUMN + 2 * MARGIN;
  const entry = shape("g", {class: "on-path"}, shape("path", {d: `M-30 0H${-RADIUS - 6}`}),
                      arrowhead(-RADIUS, 0));
  const box = element("drawing");
  box.replaceChildren(shape(
      "svg", {width, height, viewBox: `${-MARGIN} ${top} ${width} ${height}`}, entry,
      ...edges.map(({line}) => line), ...states.map(drawState), ...edges.map(({label}) => label)));
  box.ariaLabel = `${counted(states.length, "state")} of the automaton around “${word}”`;
  // The end of the word is where the drawing changes as one types.
  const last = Math.max(...states.filter(({isOnPath}) => isOnPath).map(({column}) => column));
  return () => box.scrollLeft = (last + 3) * COLUMN - box.clientWidth;
}

/**
 * Returns the stored word that the verdict finds under the query's options, or else the typed one.
 * @param {import("./server.js").Ask} ask
 * @param {import("./query.js").Query} query
 */
async function wordOf(ask, query) {
  const typed = query.typed.trim();
  const isFolded = typed && (query.folding.ignore_case || query.folding.ignore_accents);
  const found = isFolded ? await identify(ask, query).catch(ignoreRefusal) : undefined;
  return [...found?.stored ?? typed].slice(0, MAX_CHARACTERS).join("");
}

/**
 * @param {import("./catalog.js").Facts} facts
 * @param {import("./query.js").Query} query
 */
export async function showAutomaton(facts, query) {
  let scroll = () => 0;
  await panel.run(facts.name, query, async (ask) => {
    // For records, the server folds the query and follows its last word.
    const word = hasRecords(facts) ? query.typed : await wordOf(ask, query);
    scroll = draw((await ask("around", {word, limit: SIDE_ARCS})).arcs, word);
  });
  scroll();
}
