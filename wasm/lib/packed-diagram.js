// A diagram crosses into and out of WebAssembly, and between threads, as one typed array.
import { UsageError } from "./errors.js";
import { branchesOf, isYesNo, stepName } from "./nodes.js";

/** @import { Answer, Flow, Outline, Strategy, StrategyNode } from "./types.js" */

/**
 * @typedef {object} PackedDiagram
 * @property {number} root
 * @property {string[] | null} outcomes Null for the verdicts false and true.
 * @property {string[]} words The names of tests and answers.
 * @property {Uint32Array} codes For each node after the outcomes: its kind, its name as an index
 *   into `words`, the number of its arcs, and for each arc the answer's word and the successor.
 * @property {number[]} [ends] For each open node, its bound and its chance of the verdict true.
 */

/**
 * @typedef {object} PackedFlow
 * @property {Float64Array} reach
 * @property {Float64Array} costToGo
 * @property {Float64Array} arcChances
 * @property {Float64Array} cases Empty without a table of cases, like `arcCases`.
 * @property {Float64Array} arcCases
 * @property {Float64Array} chanceWrong Empty unless mistakes are allowed, like `arcChanceWrong`.
 * @property {Float64Array} arcChanceWrong
 */

const [YES_NO, CHOICE, SETUP, OPEN] = [0, 1, 2, 3];
const IMPOSSIBLE = 2 ** 32 - 1;
const HEAD = 3;

/** Every yes/no test shares these lists, as a diagram can have a million of them. */
export const ONLY = /** @type {Answer[][]} */ (
  [false, true].map((value) => Object.freeze([value]))
);
const BOTH_ARCS = [[0], [1]];

/**
 * For each branch of a node, the positions of its arcs. Named answers that lead to one node share
 * a branch.
 * @param {number} kind
 * @param {(arc: number) => number} successor
 * @param {number} count
 * @returns {number[][]}
 */
function groupArcs(kind, successor, count) {
  if (kind === YES_NO) return BOTH_ARCS.filter(([arc]) => successor(arc) !== IMPOSSIBLE);
  const groups = new Map();
  for (let arc = 0; arc < count; arc++) {
    const next = successor(arc);
    if (next !== IMPOSSIBLE) groups.get(next)?.push(arc) ?? groups.set(next, [arc]);
  }
  return [...groups.values()];
}

/**
 * @param {PackedDiagram} packed
 * @param {PackedFlow} figures
 * @returns {{ diagram: Strategy, flow: Flow }}
 */
export function unpackDiagram({ root, outcomes, words, codes }, figures) {
  /** @type {StrategyNode[]} */
  const nodes = (outcomes ?? [false, true]).map((outcome) => ({ outcome }));
  /** @type {number[][][]} */
  const [branchChances, branchCases, branchChanceWrong] = [0, 1, 2].map(() => nodes.map(() => []));
  const mayErr = figures.chanceWrong.length > 0;
  const hasCases = figures.cases.length > 0;
  let [at, firstArc] = [0, 0];
  const successor = (/** @type {number} */ arc) => codes[at + HEAD + 2 * arc + 1];
  const answerName = (/** @type {number} */ arc) => words[codes[at + HEAD + 2 * arc]];
  /** @type {(groups: number[][], byArc: Float64Array) => number[]} */
  const byBranch = (groups, byArc) =>
    groups.map((arcs) => arcs.reduce((sum, arc) => sum + byArc[firstArc + arc], 0));
  /** The mean over a branch's arcs, by their chances. */
  function chanceWrongOn(/** @type {number[]} */ arcs) {
    let [chance, wrong] = [0, 0];
    for (const arc of arcs) {
      chance += figures.arcChances[firstArc + arc];
      wrong += figures.arcChances[firstArc + arc] * figures.arcChanceWrong[firstArc + arc];
    }
    return chance > 0 ? wrong / chance : figures.arcChanceWrong[firstArc + arcs[0]];
  }

  for (; at < codes.length; firstArc += codes[at + 2], at += HEAD + 2 * codes[at + 2]) {
    const [kind, name] = [codes[at], words[codes[at + 1]]];
    const groups = groupArcs(kind, successor, codes[at + 2]);
    const branches = groups.map((arcs) => ({
      answers: kind === YES_NO ? ONLY[arcs[0]] : arcs.map(answerName),
      next: successor(arcs[0]),
    }));
    if (kind === OPEN) nodes.push({ open: true });
    else
      nodes.push(
        kind === SETUP ? { setup: name, next: successor(0) } : { variable: name, branches },
      );
    branchChances.push(byBranch(groups, figures.arcChances));
    if (hasCases) branchCases.push(byBranch(groups, figures.arcCases));
    if (mayErr) branchChanceWrong.push(groups.map(chanceWrongOn));
  }
  const flow = {
    reach: Array.from(figures.reach),
    costToGo: Array.from(figures.costToGo),
    branchChances,
    ...(hasCases && { cases: Array.from(figures.cases), branchCases }),
    ...(mayErr && { chanceWrong: Array.from(figures.chanceWrong), branchChanceWrong }),
  };
  return { diagram: { root, nodes }, flow };
}

/** @param {StrategyNode} node */
function kindOf(node) {
  if ("open" in node) return OPEN;
  if ("setup" in node) return SETUP;
  return isYesNo(node) ? YES_NO : CHOICE;
}

/** @param {StrategyNode[]} nodes */
function outcomesOf(nodes) {
  const count = nodes.filter((node) => "outcome" in node).length;
  const first = nodes.slice(0, count).map((node) => ("outcome" in node ? node.outcome : undefined));
  if (count > 0 && first.every((name) => typeof name === "string")) return first;
  if (count === 2 && first[0] === false && first[1] === true) return null;
  throw new UsageError("A diagram lists false, then true, or all its outcomes, then its tests.");
}

/**
 * @param {Strategy & Partial<Pick<Outline, "flow">>} diagram
 * @returns {PackedDiagram}
 */
export function packDiagram({ root, nodes, flow }) {
  const outcomes = outcomesOf(nodes);
  /** @type {Map<string, number>} */
  const ids = new Map();
  /** @param {string} word */
  function idOf(word) {
    if (!ids.has(word)) ids.set(word, ids.size);
    return /** @type {number} */ (ids.get(word));
  }
  /** @type {number[]} */
  const codes = [];
  const ends = [];
  for (let index = outcomes?.length ?? 2; index < nodes.length; index++) {
    const node = nodes[index];
    codes.push(kindOf(node), idOf(stepName(node) ?? ""), 0);
    const count = codes.length - 1;
    for (const { answers, next } of branchesOf(node)) {
      for (const answer of "setup" in node ? [""] : answers) codes.push(idOf(`${answer}`), next);
    }
    codes[count] = (codes.length - count - 1) / 2;
    if ("open" in node) ends.push(flow?.costToGo[index] ?? 0, flow?.chanceVerdict?.[index] ?? NaN);
  }
  return { root, outcomes, words: [...ids.keys()], codes: Uint32Array.from(codes), ends };
}
