/** @import { Answer } from "#library" */
/** @import { Drawable } from "#library/draw" */

/**
 * @typedef {object} DiagramProps
 * @property {Drawable} strategy Its nodes may come in any order.
 * @property {string} title What it is and what it costs: the heading of its exports.
 * @property {Pick<import("#library").Result, "diagram">} [data] What its JSON export holds. By default, the title and the strategy.
 * @property {Answer[]} [path] Answers from the root. They are lit, unfolded and kept in sight.
 * @property {boolean} [unlit] The path is only kept in sight.
 * @property {number | null} [selected] The index of a node to ring.
 * @property {(index: number, path: Answer[]) => void} [onSelect] Makes tests and open branches
 *   buttons.
 * @property {boolean} [selectsOutcomes] Makes outcomes buttons too.
 * @property {boolean} [unfoldsOpen] A click adds an open node to `folding`, for the view to solve.
 * @property {Record<number, string>} [notes] A few words under a node's name, by index.
 * @property {boolean} [tree] Draws a shared test once for each path to it.
 * @property {boolean} [arcChances] Writes each arc's probability on it.
 * @property {import("../state/types.js").Input} [input] Gives each path of a tree its own figures.
 * @property {[Folding, (folding: Folding) => void]} [folding] By default it keeps its own.
 * @property {string} [label] The picture's accessible name.
 * @property {import("preact").ComponentChildren} [children] Controls for the picture's corner.
 */

/**
 * @typedef {object} Folding
 * @property {number} maxTests How many of the likeliest tests to show; 0 leaves it to the diagram.
 * @property {Answer[][]} unfolded The ways to the places that the user has unfolded.
 */

export {};
