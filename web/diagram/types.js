/**
 * @typedef {{value: boolean} | {variable: string, whenFalse: number, whenTrue: number} | {open: true}} DrawnNode
 *   A verdict, a test, or a branch that is still to be decided.
 */

/**
 * @typedef {object} DiagramProps
 * @property {{root: number, nodes: DrawnNode[]}} diagram Nodes may come in any order.
 * @property {{name: string, cost: number}[]} variables
 * @property {{reach: number[], chanceTrue: number[]}} [flow] Sets the arcs' thickness.
 * @property {boolean[]} [path] Answers from the root. They are lit, unfolded and kept in sight.
 * @property {number | null} [selected] The index of a node to ring.
 * @property {(index: number, path: boolean[]) => void} [onSelect] Makes tests and open branches
 *   buttons.
 * @property {Record<number, string>} [notes] A few words under a node's name, by index.
 * @property {boolean} [tree] Draws a shared test once for each path to it.
 * @property {boolean} [arcChances] Writes each arc's probability on it.
 * @property {import("../state/types.js").Input} [input] Gives each path of a tree its own chances.
 * @property {[Folding, (folding: Folding) => void]} [folding] By default it keeps its own.
 * @property {string} [label] The picture's accessible name.
 * @property {import("preact").ComponentChildren} [children] Controls for the picture's corner.
 */

/**
 * @typedef {object} Folding
 * @property {number} maxTests How many of the likeliest tests to show; 0 leaves it to the diagram.
 * @property {boolean[][]} unfolded The ways to the places that the user has unfolded.
 */

export {};
