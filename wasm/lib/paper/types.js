/** @import { SearchOptions } from "../types.js" */

/** @typedef {Omit<SearchOptions, "algorithm" | "timeLimit" | "memoryLimit">} PaperOptions */
/** @typedef {{ variables: number, ratio: number, seed: number }} Recipe */

/**
 * One thing that the paper's algorithm did. Costs are weighted by the probability of their path, as
 * in its pseudocode, and may be infinite. A call ends with the first verdict, cache-hit, bound-hit
 * or return that does not belong to a deeper one.
 * @typedef {object} TraceStep
 * @property {"call" | "verdict" | "cache-hit" | "bound-hit" | "try" | "prune" | "improve"
 *   | "discard" | "return"} kind
 * @property {number} line Which of the three pruning lines pruned, or 0.
 * @property {number} variable An index into the trace's `variables`: the one at work, the one that
 *   a call has just observed, or the best one of a return.
 * @property {boolean} value What a call has just observed, or a verdict.
 * @property {number} parentCost
 * @property {number} cost The variable's cost so far, or what the call answers.
 * @property {number} bound
 * @property {number} probability Of the path.
 * @property {boolean} [impossible] The call enters a branch of probability 0, which is solved as a
 *   problem of its own.
 * @property {number[][]} [clauses] A call's first clauses, as in DIMACS: `-1` negates variable 0.
 * @property {number} [clauseCount]
 */

/**
 * @typedef {object} Trace
 * @property {string[]} variables
 * @property {TraceStep[]} steps
 * @property {boolean} complete False when the search went on past the last step.
 */

/** @typedef {"scaling" | "ratio" | "beam"} StudyName */

/**
 * @typedef {object} Grid What a study runs.
 * @property {number[]} sizes Numbers of variables.
 * @property {number[]} ratios Clauses per variable.
 * @property {string[]} configurations Keys of `studyConfigurations`.
 * @property {number} instances For each size and ratio.
 * @property {number} seed Of the first instance. The others count on from it.
 * @property {number} timeLimit In seconds, for each run.
 * @property {number} memoryLimit In MB.
 */

/** @typedef {Grid & { study: StudyName }} StudyPlan */

/**
 * One configuration on one instance.
 * @typedef {object} StudyRecord
 * @property {string} configuration
 * @property {number} variables
 * @property {number} ratio
 * @property {number} seed
 * @property {number} timeLimit
 * @property {number} memoryLimit
 * @property {"finished" | "time-limit" | "memory-limit"} ending
 * @property {number} seconds
 * @property {number} peakBytes
 * @property {number | null} calls Null for the default search.
 * @property {number | null} cost Null unless the run finished.
 */

/**
 * One configuration on all instances of a size and ratio. The means are null unless every one of
 * them finished.
 * @typedef {object} StudyRow
 * @property {string} configuration
 * @property {number} variables
 * @property {number} ratio
 * @property {number} finished
 * @property {number} timeouts
 * @property {number} outOfMemory
 * @property {number | null} seconds
 * @property {number | null} peakBytes
 * @property {number | null} calls
 * @property {number | null} cost
 * @property {number | null} excess Of a beam: by what fraction its mean cost exceeds the optimum's.
 * @property {number | null} worstExcess The same on its worst instance.
 */

export {};
