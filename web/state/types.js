/**
 * @typedef {object} Input The texts that define an instance, as the library takes them.
 * @property {string} formula
 * @property {string} costs Empty when there is no cost table.
 * @property {string} network Empty when the variables are independent.
 * @property {{formula?: string, costs?: string, network?: string}} names File names, for messages.
 */

/** @typedef {import("../../wasm/lib/types.js").SearchOptions} Options */

/**
 * @typedef {object} Work Everything that a link or the browser's storage holds.
 * @property {string} id Stays the same through edits, so that they are saved in one place.
 * @property {Input} input
 * @property {Options} options
 * @property {string} example The example that the input started from, or "".
 * @property {string} view The open tab.
 * @property {Record<string, unknown>} settings What the views keep, by key.
 */

/**
 * @typedef {object} ViewMeta The default export of web/views/NAME/meta.js.
 * @property {string} title
 * @property {number} order
 * @property {(input: Input) => boolean} [applies] Whether to offer the tab. By default, always.
 * @property {boolean} [standalone] The view needs no diagram, and gets no props.
 * @property {boolean} [hidesAnswer] The optimal cost stays hidden until `answerRevealed` is set.
 */

/**
 * @typedef {object} ViewProps A result that has a diagram, with the input that it answers.
 * @property {Input} input
 * @property {Solved} result
 */

/** @typedef {import("../../wasm/lib/types.js").Result} Result */
/** @typedef {import("../../wasm/lib/types.js").SolvedResult} Solved */

/**
 * @typedef {object} ExampleMeta The default export of web/examples/NAME/meta.js.
 * @property {string} title
 * @property {number} order The page opens on the lowest.
 * @property {string} story
 * @property {string} notice One thing to notice.
 * @property {string} [credit] Where the figures come from, or that they are invented.
 * @property {string} [view] The tab to open.
 * @property {Options} [options]
 */

export {};
