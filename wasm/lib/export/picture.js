// Writes any strategy in any format but JSON: a result's, or whatever the page shows.
import { layout } from "../draw/layout.js";
import { svgText } from "../draw/svg.js";
import { printable } from "../draw/text.js";
import { UsageError } from "../errors.js";
import { checklistLines } from "./checklist.js";
import { TooLate, before } from "./deadline.js";
import { dotText } from "./dot.js";
import { formats } from "./formats.js";
import { MERMAID_LIMITS, mermaidText } from "./mermaid.js";
import { tikzText } from "./tikz.js";
import { countKind, foldingNote } from "./words.js";

/** @import { Graph } from "../draw/graph.js" */
/** @import { Direction, Scene } from "../draw/graphviz.js" */
/** @import { CallOptions } from "../types.js" */
/** @import { Format } from "./formats.js" */

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string} description
 * @property {(maxTests: number) => Graph | Promise<Graph>} draw
 * @property {number} [tests] How many it has when nothing is folded. A tree leaves this out.
 * @property {number} [branches] Likewise. The time and memory that a text takes go by these.
 * @property {Direction} [direction]
 * @property {string[]} [summary] The lines that open the text format.
 */

/**
 * @typedef {CallOptions & {
 *   maxTests?: number, onFold?: (note: string) => void, timeLimit?: number, memoryLimit?: number
 * }} WriteOptions
 */

/** A file has no tooltips, so it shortens only names that would break the picture. */
const LONGEST_LABEL = 200;
/** A tree can be exponentially larger than its diagram. */
const MOST_TREE_TESTS = 2000;
/** So many tests are laid out however little time is left. */
const FEW_TESTS = 30;
/** Each attempt is so much larger than the last that all earlier ones add little. */
const GROWTH = 4;
/** Graphviz takes about 120 kB a test. */
const TESTS_PER_MEGABYTE = 8;
/** A whole checklist or DOT text takes about 2.5 kB and 40 microseconds a branch. */
const BRANCHES_PER_MEGABYTE = 300;
const BRANCHES_PER_SECOND = 25_000;
/** One that does not fit is folded to so many tests, which any limits have room for. */
const TESTS_OF_A_SHORT_TEXT = 1000;

/** @param {string[]} paragraphs */
export function joinParagraphs(...paragraphs) {
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/**
 * Folds until Mermaid takes the text.
 * @param {Picture} picture
 * @param {Graph} graph
 * @param {number} mostArcs
 */
async function fitMermaid({ title, direction, draw }, graph, mostArcs) {
  for (let tests = countKind(graph, "test"); ; graph = await draw(tests)) {
    const text = mermaidText(graph, title, direction, LONGEST_LABEL);
    const share = Math.min(MERMAID_LIMITS.characters / text.length, mostArcs / graph.arcs.length);
    if (share >= 1) return { graph, text };
    if (tests <= 1) {
      throw new UsageError("The first test alone is more than Mermaid takes. Use DOT or SVG.");
    }
    tests = Math.max(1, Math.floor(tests * share));
  }
}

/**
 * Graphviz can neither pause nor say how long it will take. So it gets ever more tests, and the
 * last picture that it finishes in time counts.
 * @param {(tests: number, signal?: AbortSignal) => Promise<Scene>} place
 * @param {number} most
 * @param {number} deadline
 * @param {AbortSignal} [signal]
 * @returns {Promise<{ scene: Scene, shown: number }>}
 */
async function placeInTime(place, most, deadline, signal) {
  const fewer = Math.floor(most / GROWTH);
  if (deadline === Infinity || fewer < FEW_TESTS) {
    return { scene: await place(most, signal), shown: most };
  }
  const smaller = await placeInTime(place, fewer, deadline, signal);
  if (smaller.shown < fewer) return smaller;
  try {
    return { scene: await before(deadline, signal, (signal) => place(most, signal)), shown: most };
  } catch (error) {
    if (error instanceof TooLate) return smaller;
    throw error;
  }
}

/**
 * @param {Picture} picture
 * @param {Exclude<Format, "json">} format
 * @param {WriteOptions} [options]
 */
export async function writePicture(picture, format, options = {}) {
  const { maxTests, onFold, signal, client } = options;
  const { tests, branches = 0, direction, summary = [] } = picture;
  const title = printable(picture.title);
  const most = Math.min(maxTests ?? formats[format].maxTests, tests ?? MOST_TREE_TESTS);
  const draw = async (/** @type {number} */ count) =>
    picture.draw(count === tests ? Infinity : count);
  // Whoever names a number of tests gets it.
  const { timeLimit = Infinity, memoryLimit = Infinity } = maxTests === undefined ? options : {};
  /** @type {(note: string, shown: number) => string} */
  const withCause = (note, shown) =>
    note && shown < most ? `${note} More would not fit the time or memory left.` : note;

  if (format === "svg" || format === "tikz") {
    const { scene, shown } = await placeInTime(
      async (count, signal) =>
        layout(await draw(count), { signal, client, direction, longestLabel: LONGEST_LABEL }),
      Math.min(most, Math.max(FEW_TESTS, Math.floor(memoryLimit * TESTS_PER_MEGABYTE))),
      performance.now() + timeLimit * 1000,
      signal,
    );
    const note = foldingNote(scene, tests);
    if (note) onFold?.(withCause(note, shown));
    if (format === "tikz") return tikzText(scene, title);
    return svgText(scene, { title, description: `${picture.description} ${note}`.trimEnd() });
  }

  const room = Math.min(timeLimit * BRANCHES_PER_SECOND, memoryLimit * BRANCHES_PER_MEGABYTE);
  const shown = branches <= room ? most : Math.min(most, TESTS_OF_A_SHORT_TEXT);
  const whole = await draw(shown);
  // Mermaid's limit on arcs can be raised by whoever asks for more tests.
  const mostArcs = maxTests === undefined ? MERMAID_LIMITS.arcs : Infinity;
  const { graph, text } =
    format === "mermaid" ? await fitMermaid(picture, whole, mostArcs) : { graph: whole, text: "" };
  const note = withCause(foldingNote(graph, tests), shown);
  if (note) onFold?.(note);

  switch (format) {
    case "text":
      return joinParagraphs(
        summary.join("\n"),
        checklistLines(graph).join("\n"),
        note && `${note} The checklist and json formats have them all.`,
      );
    case "checklist":
      return joinParagraphs(`${title}.`, checklistLines(graph).join("\n"), note);
    case "dot":
      return dotText(graph, title, direction);
    case "mermaid":
      return text;
  }
}
