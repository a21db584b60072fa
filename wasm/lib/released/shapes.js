// Converts between the library's one shape of strategy and the released shapes, in which a yes/no
// test has `whenFalse` and `whenTrue`, and a formula ends in a `value`.
import { branchCounter } from "../analysis/arguments.js";
import { UsageError } from "../errors.js";
import { branchesOf, hasNamedAnswers, isYesNo } from "../nodes.js";
import { ONLY } from "../packed-diagram.js";

/** @import { Plan, PlanBranch } from "../analysis/types.js" */
/** @import { Flow, Strategy, StrategyNode } from "../types.js" */
/** @import { AnyBranch, AnyDiagram, AnyFlow, AnyNode, GuessingPlan } from "./types.js" */

/** @typedef {Pick<Flow, "branchChances"> & Partial<Flow>} Figures */
/** @typedef {Pick<AnyFlow, "chanceTrue"> & Partial<AnyFlow>} ReleasedFigures */
/**
 * Anything that holds a strategy, such as a result.
 * @template Node, Figures
 * @typedef {object} Holding
 * @property {{ nodes: Node[], flow?: Figures } | null} diagram
 * @property {Figures | null} [flow]
 * @property {{ nodes: Node[], flow?: Figures } | null} [outline]
 */
/** @typedef {Holding<StrategyNode, Figures>} Holder */

/**
 * An answer that cannot occur leads where the other does.
 * @param {StrategyNode} node
 * @returns {AnyNode}
 */
function releasedNode(node) {
  if ("outcome" in node && typeof node.outcome === "boolean") return { value: node.outcome };
  if (!("branches" in node) || !isYesNo(node)) return /** @type {AnyNode} */ (node);
  const [first, last = first] = node.branches;
  return { variable: node.variable, whenFalse: first.next, whenTrue: last.next };
}

/**
 * @param {AnyNode} node
 * @returns {StrategyNode}
 */
export function plainNode(node) {
  if ("value" in node) return { outcome: Boolean(node.value) };
  if (!("whenTrue" in node)) return node;
  const branches = [node.whenFalse, node.whenTrue].map((next, at) => ({ answers: ONLY[at], next }));
  return { variable: node.variable, branches };
}

/**
 * A figure for each branch, with 0 for the answer that a yes/no test lacks.
 * @param {StrategyNode} node
 * @param {number[]} figures
 */
function byReleasedBranch(node, figures) {
  if (figures.length !== 1 || !isYesNo(node)) return figures;
  return branchesOf(node)[0].answers[0] ? [0, figures[0]] : [figures[0], 0];
}

/**
 * That a yes/no test comes out true. It is 1 at the verdict true, and 0 elsewhere.
 * @param {StrategyNode} node
 * @param {number[]} branchChances
 */
export function chanceTrueAt(node, branchChances) {
  if (isYesNo(node)) return byReleasedBranch(node, branchChances)[1];
  return Number("outcome" in node && node.outcome === true);
}

/**
 * @param {Figures} flow
 * @param {Pick<Strategy, "nodes">} strategy
 * @returns {ReleasedFigures}
 */
function releasedFlow({ reach, costToGo, branchChances, cases, branchCases, ...others }, strategy) {
  const { nodes } = strategy;
  const widened = (/** @type {number[][]} */ figures) =>
    nodes.map((node, index) => byReleasedBranch(node, figures[index]));
  const isFormula =
    !hasNamedAnswers(strategy) &&
    !nodes.some(
      (node) => "setup" in node || ("outcome" in node && typeof node.outcome === "string"),
    );
  return {
    reach,
    chanceTrue: nodes.map((node, index) => chanceTrueAt(node, branchChances[index])),
    costToGo,
    ...(!isFormula && { branchChances: widened(branchChances) }),
    ...(branchCases && { cases, branchCases: widened(branchCases) }),
    ...others,
    ...(others.branchChanceWrong && { branchChanceWrong: widened(others.branchChanceWrong) }),
  };
}

/**
 * @param {ReleasedFigures} flow
 * @param {Pick<AnyDiagram, "nodes">} diagram
 * @returns {Figures}
 */
function plainFlow({ chanceTrue, ...flow }, { nodes }) {
  const branchChances =
    flow.branchChances ??
    nodes.map((node, index) =>
      "whenTrue" in node ? [1 - chanceTrue[index], chanceTrue[index]] : [],
    );
  return { ...flow, branchChances };
}

/**
 * Converts all the nodes and flows of a holder. An outline holds a flow of its own.
 * @template Node, Figures
 * @param {(node: Node) => unknown} convertNode
 * @param {(flow: Figures, strategy: { nodes: Node[] }) => unknown} convertFlow
 * @returns {(holder: Holding<Node, Figures>) => unknown}
 */
function holderConverter(convertNode, convertFlow) {
  /** @param {NonNullable<Holding<Node, Figures>["diagram"]>} strategy */
  const convert = (strategy) => ({
    ...strategy,
    nodes: strategy.nodes.map(convertNode),
    ...(strategy.flow && { flow: convertFlow(strategy.flow, strategy) }),
  });
  return (holder) => {
    const { diagram, flow, outline } = holder;
    return {
      ...holder,
      ...(diagram && { diagram: convert(diagram) }),
      ...(diagram && flow && { flow: convertFlow(flow, diagram) }),
      ...(outline && { outline: convert(outline) }),
    };
  };
}

export const releasedHolder = holderConverter(releasedNode, releasedFlow);
export const plainHolder = holderConverter(plainNode, plainFlow);

/** @param {AnyDiagram} diagram */
export const plainStrategy = (diagram) =>
  /** @type {{ diagram: Strategy }} */ (plainHolder({ diagram })).diagram;

/**
 * @param {PlanBranch} branch
 * @returns {AnyBranch}
 */
export function releasedBranch(branch) {
  const { node, branchChances } = branch;
  return {
    ...branch,
    node: releasedNode(node),
    chanceTrue: isYesNo(node) ? chanceTrueAt(node, branchChances) : 0,
    branchChances: byReleasedBranch(node, branchChances),
  };
}

/** @param {GuessingPlan} plan */
export function plainPlan(plan) {
  const countBranch = branchCounter();
  /** @type {(test?: GuessingPlan) => Plan} */
  function convert(test = null) {
    countBranch();
    if (test === null) return null;
    if (typeof test === "object" && !("variable" in test) && "outcome" in test)
      return { outcome: test.outcome };
    if (typeof test.variable !== "string") {
      throw new UsageError(
        'Each test of a strategy needs a name, as in { variable: "A", whenTrue: { variable: "B" } }.',
      );
    }
    const when = Object.entries(test.when ?? { false: test.whenFalse, true: test.whenTrue });
    return { variable: test.variable, when: when.map(([answer, next]) => [answer, convert(next)]) };
  }
  return convert(plan);
}
