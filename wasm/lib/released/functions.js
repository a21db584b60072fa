// The public functions that take or give a strategy, with their released shapes and signatures.
import * as draw from "../draw/index.js";
import * as exporting from "../export/index.js";
import * as library from "../library.js";
import { withIntervalEnds } from "./intervals.js";
import {
  chanceTrueAt,
  plainHolder,
  plainNode,
  plainPlan,
  plainStrategy,
  releasedBranch,
  releasedHolder,
} from "./shapes.js";

/** @import { FormatOptions } from "../export/format-result.js" */
/** @import * as R from "./types.js" */

/**
 * Programs take a progress's `result` to have a diagram, so one without is only a `preview`.
 * @template {R.ProgressOptions} Options
 * @param {Options} [options]
 */
function withReleasedProgress(options) {
  const { onProgress } = options ?? {};
  /** @param {library.Progress} progress */
  function report({ preview: plain, ...bounds }) {
    if (!plain) return onProgress?.(bounds);
    const preview = /** @type {R.SolvedResult} */ (releasedHolder(plain));
    onProgress?.({ ...bounds, ...(preview.diagram && { result: preview }), preview });
  }
  return { ...options, onProgress: onProgress && report };
}

/**
 * Finds the diagram with the least expected cost. An abort or a limit resolves with the best
 * diagram so far. `Answer` is `AnyResult` where the input may be rules or cases.
 * @template {R.AnyResult} [Answer=R.Result]
 * @overload
 * @param {R.AnyInput} input
 * @param {R.SolveOptions} [options]
 * @returns {Promise<Answer>}
 */
/**
 * @overload
 * @param {R.Input} input
 * @param {R.SolveOptions} [options]
 * @returns {Promise<R.Result>}
 */
/**
 * @param {R.AnyInput} input
 * @param {R.SolveOptions} [options]
 */
export async function solve(input, options) {
  return releasedHolder(await library.solve(input, withReleasedProgress(options)));
}

/**
 * Goes on with the search that gave `result`. If its worker has solved something else since, the
 * search starts again. The time limit is this call's own, and none by default.
 * @template {R.AnyResult} [Answer=R.Result]
 * @param {R.AnyResult} result
 * @param {R.ResumeOptions} [options]
 */
export const resume = async (result, options) =>
  /** @type {Answer} */ (
    releasedHolder(await library.resume(result, withReleasedProgress(options)))
  );

/**
 * Solves the input with some of its parameters changed.
 * @template {R.AnyResult} [Answer=R.Result]
 * @param {R.AnyInput} input
 * @param {R.Change[]} changes
 * @param {R.CallOptions & R.SearchOptions & R.InputOptions} [options]
 */
export const solveWith = async (input, changes, options) =>
  /** @type {Answer} */ (releasedHolder(await library.solveWith(input, changes, options)));

/**
 * The verified diagram of a rule of thumb. It is `feasible`, with no lower bound but 0.
 * @param {R.AnyInput} input
 * @param {"greedy" | "cheapestFirst"} rule
 * @param {R.CallOptions} [options]
 */
export const solveByRule = async (input, rule, options) =>
  /** @type {R.AnySolved} */ (releasedHolder(await library.solveByRule(input, rule, options)));

/**
 * Solves the problem as if each variable had its marginal probability and all were independent,
 * and works out what that diagram really costs under the network or the cases.
 * @template {R.AnyAssumedIndependence} [Found=R.AssumedIndependence]
 * @param {R.AnyInput} input
 * @param {R.CallOptions & Pick<R.SearchOptions, "timeLimit" | "memoryLimit">} [options]
 */
export const assumeIndependence = async (input, options) =>
  /** @type {Found} */ (releasedHolder(await library.assumeIndependence(input, options)));

/**
 * Follows answers from the diagram's root, and says what was spent and what lies ahead. It takes an
 * outline too. Set-up steps need no answer.
 * @template {R.AnyWalk | R.Walk} [Found=R.Walk & R.AnyWalk]
 * @param {R.AnyInput} input
 * @param {R.AnyDiagram} diagram
 * @param {(boolean | string)[]} answers
 * @param {R.CallOptions} [options]
 */
export async function walk(input, diagram, answers, options) {
  const strategy = plainStrategy(diagram);
  const walked = await library.walk(input, strategy, answers, options);
  return /** @type {Found} */ ({
    ...walked,
    chanceTrue: chanceTrueAt(strategy.nodes[walked.node], walked.branchChances),
    chanceVerdict: "value" in diagram.nodes[0] ? walked.outcomeChances[1] : 0,
  });
}

/**
 * What each test would cost in place of the one that the answers lead to, the cheapest first.
 * @param {R.AnyInput} input
 * @param {R.AnyDiagram} diagram
 * @param {(boolean | string)[]} answers
 * @param {R.WatchOptions<R.Choice[]>} [options]
 */
export const compareChoices = async (input, diagram, answers, options) =>
  library.compareChoices(input, plainStrategy(diagram), answers, options);

/**
 * Each variable's share of a diagram's cost, and the distribution of the total.
 * @param {R.AnyInput} input
 * @param {R.AnyDiagram} diagram
 * @param {R.CallOptions} [options]
 */
export const breakDownCost = async (input, diagram, options) =>
  library.breakDownCost(input, plainStrategy(diagram), options);

/**
 * Runs a diagram on random cases. A seed always gives the same ones.
 * @param {R.AnyInput} input
 * @param {R.AnyDiagram} diagram
 * @param {R.CallOptions & { cases?: number, seed?: number }} [options]
 */
export const simulate = async (input, diagram, options) =>
  library.simulate(input, plainStrategy(diagram), options);

/**
 * Finds a plan's verdicts, its open branches and its cost. It gives nothing about the optimum away.
 * @template {R.AnyStrategy | R.Strategy} [Found=R.Strategy]
 * @param {R.AnyInput} input
 * @param {R.GuessingPlan} plan
 * @param {R.CallOptions} [options]
 */
export async function checkStrategy(input, plan, options) {
  const checked = await library.checkStrategy(input, plainPlan(plan), options);
  return /** @type {Found} */ ({ ...checked, branches: checked.branches.map(releasedBranch) });
}

/**
 * `checkStrategy`, with the optimum and the choices that fall short of it.
 * @template {R.AnyStrategy | R.Strategy} [Found=R.Strategy]
 * @param {R.AnyInput} input
 * @param {R.GuessingPlan} plan
 * @param {R.CallOptions} [options]
 */
export async function gradeStrategy(input, plan, options) {
  const graded = await library.gradeStrategy(input, plainPlan(plan), options);
  /** @type {R.AnyStrategy} */
  const released = { ...graded, branches: graded.branches.map(releasedBranch) };
  return /** @type {Found & R.Grade} */ (released);
}

/**
 * The ways out of a node. False comes before true.
 * @param {R.AnyNode} node
 */
export const branchesOf = (node) =>
  library.branchesOf(plainNode(node)).map(({ answers, next }) => ({ answers: [...answers], next }));

/**
 * A result as the text of a file. It shows the outline if there is one, and else the diagram.
 * Without either, only `text` and `json` have anything to say.
 * @param {R.AnyResult} result
 * @param {R.Format} [format]
 * @param {R.CallOptions & FormatOptions} [options]
 */
export async function formatResult(result, format, options) {
  const complete = format === "json" ? result : withIntervalEnds(result);
  return exporting.formatResult(
    /** @type {library.Result} */ (plainHolder(complete)),
    format,
    options,
  );
}

/**
 * @overload
 * @param {R.Drawable} drawable
 * @param {R.GraphOptions} [options]
 * @returns {R.Graph}
 */
/**
 * @overload
 * @param {R.AnyDrawable} drawable
 * @param {draw.GraphOptions} [options]
 * @returns {R.AnyGraph}
 */
/**
 * @param {R.AnyDrawable} drawable
 * @param {draw.GraphOptions} [options]
 */
export function diagramGraph(drawable, options) {
  return draw.diagramGraph(
    /** @type {draw.Drawable} */ (plainHolder(withIntervalEnds(drawable))),
    options,
  );
}

// The functions below do the same for either shape, and differ in their signatures alone.

/**
 * The strategy to show for a result, ready to draw: its outline, or else its diagram.
 * @type {(result: R.AnyResult) => R.AnyDrawable & { flow: R.AnyFlow, cost: number } | null}
 */
export const leadingStrategy = /** @type {never} */ (draw.leadingStrategy);

/**
 * Places a graph's nodes and routes its arcs. Graphviz is loaded by the first call that needs it.
 * @type {{
 *   (graph: R.Graph, options?: R.CallOptions & draw.LayoutOptions): Promise<R.Scene>,
 *   (graph: R.AnyGraph, options?: R.CallOptions & draw.LayoutOptions): Promise<R.AnyScene>
 * }}
 */
export const layout = /** @type {never} */ (draw.layout);

/**
 * What Costwise understands of an input. Faults in it are returned as `errors`, not thrown.
 * @type {{
 *   (input: R.AnyInput & { cases: R.Content | undefined }, options?: R.CallOptions & R.InputOptions): Promise<library.Inspection>,
 *   (input: R.AnyInput, options?: R.CallOptions & R.InputOptions): Promise<R.FormulaInspection>
 * }}
 */
export const inspect = /** @type {never} */ (library.inspect);

/**
 * A file as plain text: unpacked, decoded, a sheet as CSV and a network as BIF. Without `kind`, the
 * name's extension and the content say which input it is.
 * @type {{
 *   (file: Blob | Uint8Array | ArrayBuffer, options?: R.CallOptions & { kind?: R.InputKind, name?: string }): Promise<R.FileText<R.InputKind>>,
 *   (file: Blob | Uint8Array | ArrayBuffer, options?: R.CallOptions & library.SheetOptions & { kind?: R.AnyInputKind, name?: string }): Promise<R.FileText<R.AnyInputKind>>
 * }}
 */
export const readText = /** @type {never} */ (library.readText);

/**
 * A fault tree as a typed formula and a cost table, to read and edit. Solving needs no such step.
 * @type {(...given: Parameters<typeof library.convertFaultTree>) => Promise<
 *   Omit<Awaited<ReturnType<typeof library.convertFaultTree>>, "warnings"> & { warnings: R.Diagnostic[] }
 * >}
 */
export const convertFaultTree = /** @type {never} */ (library.convertFaultTree);
