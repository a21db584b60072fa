// The plain values that the library takes and returns.

/** @typedef {string | Uint8Array | ArrayBuffer} Content Text, or the bytes of a file. */
/** @typedef {"formula" | "costs" | "network" | "cases"} InputKind */
/** @typedef {Partial<Record<InputKind, string>>} SingleFileNames */
/** @typedef {Omit<SingleFileNames, "formula"> & { formula?: string | string[] }} FileNames */

/**
 * How an input is read, and what is known before the first test. A column or sheet is given by its
 * heading or name, or by its number from 1.
 * @typedef {object} InputOptions
 * @property {string | number} [variableColumn]
 * @property {string | number} [costColumn]
 * @property {string | number} [probabilityColumn]
 * @property {string | number} [stateColumn]
 * @property {string | number} [sheet]
 * @property {string | number} [outcome] The column of the cases that is to be told.
 * @property {string | number} [weight] The column that weighs the cases.
 * @property {"yes" | "no"} [header] Whether the table of cases, or else the cost table, has one.
 * @property {boolean} [exactValues] Cases that are written differently, as RR and Rr, differ.
 * @property {boolean} [project] Quantifies a DIMACS file's auxiliary variables away.
 * @property {number} [missionTime] For a fault tree's failure rates.
 * @property {string} [top] A fault tree's top event.
 * @property {string | Record<string, boolean | string | number>} [observed] Answers already known.
 * @property {boolean} [confirm] The verdict, if it is known and its cause is sought.
 * @property {number | string} [mistakeCost] Allows mistakes at this price, or at those of a list
 *   such as "100,urgent=5000,urgent->home=20000".
 * @property {number | string} [maxMistakes] Allows them in this share of cases: 0.05 or "5%".
 * @property {number} [maxCost] No path's tests may cost more.
 * @property {"expected" | "worst"} [minimize]
 * @property {string | string[]} [without] The tests that cannot be run.
 * @property {boolean} [uncertain] Cells of the cases such as ?, 12-18 and 90% are uncertain.
 * @property {"auto"} [cut] Cuts every column of numbers of a table alone by the outcome.
 */

/**
 * Those of the options for deciding without certainty that are in use, as they were read.
 * @typedef {Pick<InputOptions, "mistakeCost" | "maxCost" | "uncertain" | "cut"> & {
 *   maxMistakes?: number, minimize?: "worst", without?: string[]
 * }} UncertaintyOptions
 */

/**
 * @typedef {object} InputFiles
 * @property {Content | Content[]} [formula] DIMACS, a typed formula, rules, or a fault tree, which
 *   may be in several files.
 * @property {Content} [costs] The cost table.
 * @property {Content} [network] A Bayesian network.
 * @property {Content} [cases] A table of cases: alone, or as the distribution.
 * @property {FileNames} [names] File names, for messages.
 */

/** @typedef {InputFiles & InputOptions} Input */

/**
 * Something to tell the user about their input. Lines and columns count from 1, and 0 means "all
 * of it". Columns and lengths count Unicode code points.
 * @typedef {object} Diagnostic
 * @property {InputKind} input
 * @property {string} [file] Where an input has several.
 * @property {number} line
 * @property {number} column
 * @property {number} length
 * @property {string} cause
 * @property {string} remedy
 * @property {{ option: string, value: string | number | boolean }} [offer] The one input option
 *   that gives the other reading.
 */

/** @typedef {boolean | string} Answer A boolean for a yes/no test, and else the answer's name. */

/** @typedef {{ answers: Answer[], next: number }} Branch A way out of a node, and who takes it. */

/** @typedef {{ outcome: boolean | string }} OutcomeNode A formula's outcomes are booleans. */
/** @typedef {{ variable: string, branches: Branch[] }} TestNode */
/** @typedef {{ setup: string, next: number }} SetupNode */
/** @typedef {{ open: true }} OpenNode The strategy goes on here, but is not written out. */
/** @typedef {OutcomeNode | TestNode | SetupNode | OpenNode} StrategyNode */

/**
 * The first nodes are all the outcomes, false before true. Every other comes after its successors.
 * An answer that cannot occur has no branch, and a yes/no test has one answer on each.
 * @typedef {{ root: number, nodes: StrategyNode[] }} Strategy
 */

/**
 * Figures for each node of a strategy.
 * @typedef {object} Flow
 * @property {number[]} reach The chance of getting there.
 * @property {number[]} costToGo The expected cost from there on, its own test included.
 * @property {number[][]} branchChances The chance of each of its branches, once there.
 * @property {number[]} [cases] Under a table of cases, the recorded ones that get there.
 * @property {number[][]} [branchCases] Those that take each of its branches.
 * @property {number[]} [chanceWrong] Where mistakes are allowed, the chance that it goes on to a
 *   wrong outcome. At an outcome, that this is wrong.
 * @property {number[][]} [branchChanceWrong] The same among the cases that take each branch.
 */

/**
 * @typedef {object} OutlineFigures
 * @property {number} closedShare The chance that a case ends in an outcome of the written part.
 * @property {number} writtenCost What the written part costs, as the verifier recomputed it.
 * @property {number} upperBound A proved bound on what the whole strategy costs.
 * @property {Flow & { chanceVerdict?: (number | null)[] }} flow Its `costToGo` is a proved bound, and
 *   includes the parts behind open nodes. `chanceVerdict` is that of true, where it is known.
 */

/** @typedef {Strategy & OutlineFigures} Outline The likely part of a strategy, with open nodes. */

/**
 * @typedef {object} NamedAnswer
 * @property {string} name
 * @property {number} probability
 * @property {{ low: number | null, high: number | null, includesLow: boolean, includesHigh: boolean }} [interval]
 *   If it stands for numbers. An end is null where there is none.
 */

/**
 * @typedef {object} Variable
 * @property {string} name
 * @property {number} cost
 * @property {number | null} probability Of true. Null for a test with named answers.
 * @property {NamedAnswer[]} [answers] If they have names.
 * @property {string} [state] The state of its network node that true stands for.
 * @property {string[]} [needs] The tests and set-up steps that must be done first.
 * @property {boolean} [hidden] It cannot be run: it costs `hidden`, is in `without`, or needs one
 *   that cannot.
 * @property {{ variable: string, value: Answer }} [detects] What an imperfect test is true for.
 * @property {number} [sensitivity]
 * @property {number} [specificity]
 */

/** @typedef {"finished" | "aborted" | "time-limit" | "memory-limit" | "gap"} Ending */

/**
 * @typedef {object} ResultBase
 * @property {1} version
 * @property {Ending | null} ending Why the search ended. Null in a preview, while it goes on.
 * @property {number} lowerBound Proved: no diagram is cheaper.
 * @property {number | null} upperBound The cost of the best strategy known, even one too large to
 *   write out as a diagram.
 * @property {number | null} [testCost] The part of `expectedCost` that pays for tests. Like the next
 *   two it is of `diagram`, and null where there is none, or only an outline.
 * @property {number | null} [mistakeChance] That the outcome named is wrong.
 * @property {number | null} [worstCost] What the tests on the costliest path cost.
 * @property {number | null} probabilityTrue Of a formula, where it is known.
 * @property {boolean} dependent Whether a network or cases tie the variables together.
 * @property {Variable[]} variables
 * @property {{ name: string, cost: number, needs?: string[], hidden?: boolean }[]} [setups] The set-up steps.
 * @property {{ name: string, probability: number | null }[]} [outcomes] If they have names. They
 *   are the first nodes of the diagram. Their chances are null where they are not known.
 * @property {{ rows: number, alone: boolean }} [cases] If a table of cases is the distribution.
 * @property {{ cost: string[], probability: string[] }} defaults The variables for which the input
 *   gives none.
 * @property {Outline | null} [outline] The likely part of a strategy that is clearly cheaper than
 *   `diagram`, or stands in for none. `upperBound` is a proved bound on that strategy's cost.
 * @property {UncertaintyOptions} [options] If any is in use.
 * @property {boolean} [confirm] If given, costs and flows are over the cases with this verdict.
 * @property {Record<string, Answer>} [observed] The answers that were known beforehand.
 * @property {import("./input/types.js").Reading} [reading] Which sheet and column became what.
 * @property {string[]} warnings Each with its file, line, cause and remedy.
 * @property {{ solveSeconds: number } & Record<string, number>} stats
 */

/**
 * @typedef {object} VerifiedDiagram
 * @property {"optimal" | "feasible"} status `optimal` is proved cheapest.
 * @property {number} expectedCost
 * @property {Strategy} diagram
 * @property {Flow} flow
 */

/** @typedef {{ status: "unknown", expectedCost: null, diagram: null, flow: null }} NoDiagram */

/** @typedef {ResultBase & VerifiedDiagram} Solved */
/** @typedef {Solved | (ResultBase & NoDiagram)} Result */

/**
 * @typedef {object} Progress
 * @property {number} seconds Since the search began, without the pauses before a `resume`.
 * @property {number} lowerBound
 * @property {number | null} upperBound
 * @property {Result} [preview] A verified diagram or outline that is cheaper than the one before.
 */

/**
 * @typedef {object} SearchOptions
 * @property {number} [timeLimit] In seconds.
 * @property {number} [memoryLimit] In MB.
 * @property {number | string} [gap] Ends the search once the bounds are this close: 0.02 or "2%".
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

/** @typedef {SearchOptions & InputOptions & CallOptions & ProgressOptions} SolveOptions */
/** @typedef {ProgressOptions & { timeLimit?: number, signal?: AbortSignal }} ResumeOptions */

export {};
