// The plain values that the library takes and returns.

/** @typedef {string | Uint8Array | ArrayBuffer} Content Text, or the bytes of a file. */
/** @typedef {"formula" | "costs" | "network"} InputKind */
/** @typedef {Partial<Record<InputKind, string>>} FileNames */

/**
 * @typedef {object} Input
 * @property {Content} formula DIMACS or a typed formula.
 * @property {Content} [costs] The cost table.
 * @property {Content} [network] A Bayesian network in BIF.
 * @property {FileNames} [names] File names, for messages.
 */

/**
 * Something to tell the user about their input. Lines and columns count from 1, and 0 means "all
 * of it". Columns and lengths count Unicode code points.
 * @typedef {object} Diagnostic
 * @property {InputKind} input
 * @property {number} line
 * @property {number} column
 * @property {number} length
 * @property {string} cause
 * @property {string} remedy
 */

/** @typedef {{ value: boolean }} VerdictNode */
/** @typedef {{ variable: string, whenFalse: number, whenTrue: number }} TestNode */
/** @typedef {VerdictNode | TestNode} DiagramNode */

/**
 * Nodes 0 and 1 are the verdicts false and true. A test comes after both of its successors.
 * @typedef {object} Diagram
 * @property {number} root
 * @property {DiagramNode[]} nodes
 */

/**
 * One figure for each node of a diagram.
 * @typedef {object} Flow
 * @property {number[]} reach The chance of getting there.
 * @property {number[]} chanceTrue The chance that its test comes out true, once there.
 * @property {number[]} costToGo The expected cost from there on, its own test included.
 */

/** @typedef {{ name: string, cost: number, probability: number }} Variable */

/**
 * @typedef {"finished" | "aborted" | "time-limit" | "memory-limit"} Ending Why the search ended.
 */

/**
 * @typedef {object} ResultBase
 * @property {1} version
 * @property {Ending | null} ending Null in a preview, while the search goes on.
 * @property {number} lowerBound Proved: no diagram is cheaper.
 * @property {number | null} upperBound The cost of the best strategy known, even one too large to
 *   write out as a diagram.
 * @property {boolean} dependent Whether a network ties the variables together.
 * @property {Variable[]} variables
 * @property {{ cost: string[], probability: string[] }} defaults The variables for which the input
 *   gives none.
 * @property {string[]} warnings Each with its file, line, cause and remedy.
 * @property {{ solveSeconds: number } & Record<string, number>} stats
 */

/**
 * @typedef {object} VerifiedDiagram
 * @property {"optimal" | "feasible"} status `optimal` is proved cheapest.
 * @property {number} expectedCost
 * @property {number} probabilityTrue
 * @property {Diagram} diagram
 * @property {Flow} flow
 */

/**
 * @typedef {object} NoDiagram
 * @property {"unknown"} status
 * @property {null} expectedCost
 * @property {null} probabilityTrue
 * @property {null} diagram
 * @property {null} flow
 */

/** @typedef {ResultBase & VerifiedDiagram} SolvedResult */
/** @typedef {SolvedResult | (ResultBase & NoDiagram)} Result */

/**
 * @typedef {object} Progress
 * @property {number} seconds Since the search began, without the pauses before a `resume`.
 * @property {number} lowerBound
 * @property {number | null} upperBound
 * @property {SolvedResult} [result] A verified diagram that is cheaper than the one before.
 */

/**
 * @typedef {object} SearchOptions
 * @property {number} [timeLimit] In seconds.
 * @property {number} [memoryLimit] In MB.
 * @property {"auto" | "paper"} [algorithm]
 * @property {"base" | "cost" | "var-count" | "total-cost"} [heuristic]
 * @property {number} [multiplier]
 * @property {"none" | "exact" | "bounds"} [cache]
 * @property {boolean} [pruning]
 * @property {boolean} [heavyFirst]
 * @property {number} [beam]
 */

/**
 * @typedef {object} CallOptions
 * @property {AbortSignal} [signal]
 * @property {import("./runtime/client.js").Client} [client] The worker to use, from
 *   `createClient` or `createPool`. Calls without one share a worker.
 */

/**
 * @typedef {object} ProgressOptions
 * @property {(progress: Progress) => void} [onProgress] Called about ten times a second.
 * @property {boolean} [previews] False keeps diagrams out of the progress, which saves their
 *   verification.
 */

/** @typedef {SearchOptions & CallOptions & ProgressOptions} SolveOptions */
/** @typedef {ProgressOptions & { timeLimit?: number, signal?: AbortSignal }} ResumeOptions */

export {};
