// The plain values of the analyses. Under a network, every chance is given the outcomes before it.
// What speaks of mistakes or of a cap is there only if the input has such an option.

/** @import { Answer, CallOptions, StrategyNode, Variable } from "../types.js" */

/** @typedef {{ variable: string, value: Answer }} Answered */

/**
 * @template Value
 * @typedef {CallOptions & { onProgress?: (soFar: Value) => void }} WatchOptions
 */

/** @typedef {{ chance: number, expectedCost: number }} Mistakes Of naming a wrong outcome. */

/** @typedef {Answered & { chance: number, spent: number } | { setup: string, spent: number }} Step */

/**
 * @typedef {object} Walk Where some answers lead. Every figure is for this one path.
 * @property {Step[]} steps
 * @property {number} node
 * @property {number} chance Of taking this path.
 * @property {number} spent
 * @property {number[]} branchChances Of the branches of `node`.
 * @property {number[]} outcomeChances By outcome, that it is the true one. NaN where open nodes
 *   leave them unknown.
 * @property {number} costToGo Expected, including the test at `node` and any mistakes.
 * @property {Mistakes} [mistakes] Of going on by the diagram.
 * @property {number} [capLeft] What further tests may cost.
 * @property {string} remaining What is left of the formula, or of a table the outcomes that are
 *   still possible. A very long one ends in "…".
 */

/**
 * @typedef {object} Choice The expected cost of running a test next and going on at its best.
 * @property {string} variable Empty for the choice to stop.
 * @property {Answer} [outcome] What to name on stopping.
 * @property {boolean} [breaksCap] No strategy that starts so keeps the cap.
 * @property {number} lowerBound
 * @property {number | null} upperBound
 * @property {number | null} extra How much dearer than the diagram, and exactly 0 for a tie. Null
 *   until the bounds have met.
 */

/**
 * @typedef {object} VariableSpending
 * @property {string} name
 * @property {number} cost
 * @property {number} chanceTested
 * @property {number} expectedCost
 * @property {number} share Of the diagram's expected cost.
 */

/**
 * @typedef {object} Spending
 * @property {VariableSpending[]} variables
 * @property {Mistakes & { share: number }} [mistakes]
 * @property {{ cost: number, chance: number }[]} totals What one case's tests may cost, ascending.
 * @property {boolean} pooled Whether there were so many totals that close ones were joined.
 * @property {number} bestCase
 * @property {number} worstCase Among the cases that can happen.
 */

/**
 * @typedef {object} RuleCost
 * @property {number} expectedCost
 * @property {string | null} firstTest
 * @property {Mistakes} [mistakes] A rule stops where no single test pays for itself.
 * @property {number} [worstCost]
 * @property {boolean} [breaksCap]
 */

/**
 * @typedef {object} Rules A rule is null when the instance is too large to work its cost out.
 * @property {number} everything
 * @property {RuleCost | null} cheapestFirst
 * @property {RuleCost | null} greedy
 */

/**
 * @typedef {object} Simulation
 * @property {number[]} averages The average cost of the first case, the first two, and so on.
 * @property {number} trueVerdicts
 * @property {number[]} outcomeCounts How often each was named.
 * @property {{ count: number, averageCost: number }} [mistakes] The other costs include them.
 * @property {number} dearestCase
 */

/**
 * @typedef {object} PlannedTest
 * @property {string} variable
 * @property {[Answer, Plan][]} when What is planned after any of its answers.
 */
/** @typedef {{ outcome: Answer }} PlannedStop Names an outcome, at the risk of a mistake. */
/**
 * A tree of tests. Outcomes that are certain, set-up steps and open branches are left out.
 * @typedef {PlannedTest | PlannedStop | null} Plan
 */

/**
 * @typedef {object} Guess An outcome that could be named.
 * @property {Answer} outcome
 * @property {number} chance That it is the true one.
 * @property {number} expectedCost Of the mistakes in naming it.
 */

/**
 * A set-up step is a branch of its own, before the test that needs it.
 * @typedef {object} PlanBranch
 * @property {StrategyNode} node Its successors are indices of the plan's branches.
 * @property {Answered[]} path
 * @property {number} reach
 * @property {number[]} branchChances Of the ways out of `node`.
 * @property {string} remaining
 * @property {(Variable & { setupCost?: number, breaksCap?: boolean })[]} candidates What could be
 *   tested here, with the answers that are possible, and the cost of the set-up steps that it would
 *   bring along.
 * @property {Guess[]} [guesses]
 * @property {boolean} [stopped] Its outcome is the plan's guess.
 * @property {Mistakes} [mistakes] Of that guess, once there.
 * @property {boolean} [breaksCap] The tests up to here, its own included, cost more than the cap.
 */

/**
 * @typedef {object} CheckedPlan
 * @property {PlanBranch[]} branches The root first. Without open ones, the verifier has accepted them.
 * @property {number} openBranches
 * @property {number} expectedCost Of the tests and guesses chosen so far.
 * @property {Mistakes} [mistakes]
 * @property {boolean} [breaksShare] It errs more often than `maxMistakes` allows.
 * @property {number} [worstCost]
 * @property {boolean} [breaksCap]
 */

/**
 * @typedef {object} HeldOutCost
 * @property {number} estimate The mean cost of the cases, each under a diagram made without it.
 * @property {number} standardError Of that mean.
 * @property {number} folds
 * @property {number} rows How many cases were held out in all.
 * @property {number} wrongShare The share that got a wrong outcome or none.
 * @property {number} [testCost] The part of `estimate` that pays for tests, and not for mistakes.
 */

/**
 * @typedef {object} Loss What one choice gave away, if everything after it had been perfect.
 * @property {number} branch
 * @property {number} onceThere
 * @property {number} expected Weighted by the chance of getting there.
 * @property {string} best An optimal test in its place. Empty where it is best to stop.
 * @property {Answer} [bestOutcome] What to name then.
 */

/**
 * @typedef {object} Grade
 * @property {number} optimum
 * @property {number} bestCompletion The least that the strategy can cost once it is complete.
 * @property {number} excess The difference of the two, and the sum of the expected losses.
 * @property {Loss[]} losses The worst first.
 */

/**
 * @typedef {object} Parameter A number that can be changed by itself.
 * @property {"cost" | "probability"} kind
 * @property {string} name A variable, or a node of the network that has no parents.
 * @property {string} [state] The node's state that the probability is of.
 * @property {string} [answer] The same for a test with named answers.
 * @property {number} value
 */

/** @typedef {Omit<Parameter, "state">} Change */

/**
 * @typedef {object} Sweep
 * @property {Parameter["kind"]} kind
 * @property {string} name
 * @property {string} [answer]
 * @property {number} from
 * @property {number} to
 * @property {Change[]} [changes] Made first.
 */

/**
 * @typedef {object} Curve
 * @property {{ value: number, cost: number }[]} points Proved optima.
 * @property {{ from: number, to: number, firstTest: string | null, outcome?: Answer }[]} stretches
 *   Each ends where its first test, or the outcome that it guesses without one, stops being optimal.
 * @property {boolean} [complete] Whether no stretch is missing.
 * @property {boolean} exact Whether the curve is straight between its points and no stretch is
 *   missing.
 */

/**
 * @typedef {object} Compromise A strategy that is the best one found at some prices of a mistake.
 * @property {number} testCost
 * @property {number} mistakeChance
 * @property {number} price One of those, for `mistakeCost`.
 * @property {boolean} proved
 */

/**
 * @typedef {object} TradeOff
 * @property {Compromise[]} points From the cheapest tests to the fewest mistakes.
 * @property {boolean} complete Whether no point is missing.
 */

export {};
