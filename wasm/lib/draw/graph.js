// Turns a diagram into the graph that is drawn, with the words on its nodes and arcs.
import { branchesOf, hasNamedAnswers, isYesNo, stepName } from "../nodes.js";
import { answerWords, askedState, captionsOf, joinIntervals, stepOf } from "./answers.js";
import { formatBound, formatCost, formatPercent, plural, withUnit } from "./format.js";
import { casesAreSample, outcomeDescriber, sharedNodes, sureness } from "./outcomes.js";
import { Unfolding } from "./unfolding.js";

/** @import { Answer, Flow, NamedAnswer, Strategy } from "../types.js" */
/** @import { Place } from "./unfolding.js" */

/**
 * @typedef {object} GraphNode
 * @property {string} id
 * @property {"test" | "setup" | "true" | "false" | "outcome" | "open" | "folded"} kind
 * @property {string} label
 * @property {string} [detail]
 * @property {boolean} [hidden] It is a node of a network that cannot be tested.
 * @property {number} [index] Into the diagram's nodes.
 * @property {string} [state] The state of a network's node that the test asks about.
 * @property {boolean} [imperfect] The test's answers are "positive" and "negative".
 * @property {string} [description] For a tooltip.
 * @property {string[]} [alike] The outcomes that end here, if no test tells them apart.
 * @property {boolean} [tied] Each of those is an outcome by itself too.
 * @property {number} [chanceWrong] Of an outcome where mistakes are allowed, on the arc into it.
 * @property {number} [tone] Picks the colour and mark of a named outcome, where they are few.
 */

/**
 * @typedef {object} GraphArc
 * @property {string} from
 * @property {string} to
 * @property {boolean} value The answer to a yes/no test. Any other arc has true, and `answers`.
 * @property {number} weight The chance of passing along it.
 * @property {string} [label] Its chance, and the recorded cases that take it.
 * @property {string[]} [answers] The named answers that take it. A set-up step has none.
 * @property {string[]} [joined] The same with adjacent intervals as one, if there are any.
 * @property {string} [caption] Its answers, in short.
 * @property {number} [cases] How many recorded cases take it.
 * @property {boolean} [thin] Whether those are too few to trust.
 * @property {boolean} [arrow] It stands for an influence in a network, and has a head.
 */

/**
 * @typedef {object} Graph
 * @property {GraphNode[]} nodes The first is the root.
 * @property {GraphArc[]} arcs
 * @property {boolean} [unordered] Arcs may leave a node in any order.
 */

/**
 * @typedef {object} Drawable
 * @property {Strategy & { closedShare?: number }} diagram It may be an outline.
 * @property {{ name: string, cost: number, state?: string, hidden?: boolean, detects?: object, answers?: NamedAnswer[] }[]} variables
 * @property {{ name: string, cost: number }[]} [setups]
 * @property {{ name: string }[]} [outcomes]
 * @property {{ rows: number, alone: boolean }} [cases]
 * @property {Omit<Flow, "costToGo"> & Partial<Flow>} [flow]
 * @property {{ uncertain?: boolean }} [options]
 * @property {number[]} [generations] Of an outline that has grown: by node, the growth that added it.
 */

/**
 * @typedef {object} GraphOptions
 * @property {boolean} [tree] Repeats a shared test on each path to it.
 * @property {number} [maxTests] Only so many of the likeliest tests are unfolded.
 * @property {Answer[][]} [unfolded] Answers from the root to further places to unfold.
 * @property {Answer[]} [path] Answers from the root that must stay in sight.
 * @property {boolean} [arcLabels] Writes each arc's probability on it.
 * @property {Record<number, string>} [notes] Words to add to a node, by index. An outcome takes
 *   them only where it may be a guess.
 * @property {string} [unit] Of the costs.
 * @property {Record<string, string>} [descriptions] Of the tests, by name.
 */

const TESTS_PER_UNFOLDING = 7;
const PLAIN_WEIGHT = 0.15;
/** A branch with fewer recorded cases is marked. */
export const ENOUGH_CASES = 5;

/**
 * @param {Drawable} drawable
 * @param {GraphOptions} [options]
 * @returns {Graph}
 */
export function diagramGraph(drawable, options = {}) {
  const { tree = false, maxTests = Infinity, unfolded = [], path } = options;
  const unfolding = new Unfolding(drawable, tree);
  unfolding.grow(unfolding.root, maxTests);
  for (const start of unfolded) unfolding.grow(unfolding.follow(start), TESTS_PER_UNFOLDING);
  if (path) unfolding.grow(unfolding.follow(path), 1);

  const describe = nodeDescriber(drawable, options);
  const arcsFrom = arcDescriber(drawable, unfolding, options);
  /** @type {Graph} */
  const graph = { nodes: [], arcs: [] };
  // Breadth first, so that the order does not depend on the probabilities and the layout keeps
  // still while they change.
  const queue = new Set([unfolding.root]);
  for (const place of queue) {
    graph.nodes.push({ id: place.id, index: place.index, ...describe(place) });
    graph.arcs.push(...arcsFrom(place));
    for (const next of place.next ?? []) queue.add(next);
  }
  return graph;
}

const imperfectTests = (/** @type {Drawable} */ { variables }) =>
  new Set(variables.flatMap(({ name, detects }) => (detects ? name : [])));

/**
 * @param {Drawable} drawable
 * @param {GraphOptions} options
 * @returns {(place: Place) => Omit<GraphNode, "id">}
 */
function nodeDescriber(drawable, { notes, unit, descriptions = {} }) {
  const { diagram, variables, setups = [], flow } = drawable;
  const steps = new Map([...variables, ...setups].map((step) => [step.name, step]));
  const imperfect = imperfectTests(drawable);
  const describeOutcome = outcomeDescriber(drawable);
  const isSample = casesAreSample(drawable);
  const shared = flow?.chanceWrong && sharedNodes(diagram);

  return ({ index, next, guess }) => {
    const node = diagram.nodes[index];
    const note = notes?.[index];
    if ("outcome" in node) {
      const isAverage = shared?.has(guess?.after ?? -1);
      const sure = guess && sureness(guess.chanceWrong, { isSample, isAverage });
      const noted = shared && note && { detail: sure ? `${sure.detail} · ${note}` : note };
      return { ...describeOutcome(node.outcome), ...sure, ...noted };
    }
    if ("open" in node) {
      const bound = diagram.closedShare === undefined ? undefined : flow?.costToGo?.[index];
      if (bound === undefined) return { kind: "open", label: "?", detail: note };
      const most = withUnit(formatBound(bound, "up", 3), unit);
      return { kind: "open", label: "goes on", detail: note ?? `cost ≤ ${most}` };
    }

    const label = "setup" in node ? node.setup : node.variable;
    const cost = `cost ${withUnit(formatCost(steps.get(label)?.cost ?? 1), unit)}`;
    const state = isYesNo(node) ? askedState(/** @type {{}} */ (steps.get(label))) : undefined;
    const named = {
      label,
      ...(state !== undefined && { state }),
      ...(imperfect.has(label) && { imperfect: true }),
      ...(Object.hasOwn(descriptions, label) && { description: descriptions[label] }),
    };
    if ("setup" in node) return { kind: "setup", ...named, detail: `set-up, ${cost}` };
    if (!next) return { kind: "folded", ...named, detail: `${cost}, then …` };
    return { kind: "test", ...named, detail: note ? `${cost} · ${note}` : cost };
  };
}

/**
 * @param {Drawable} drawable
 * @param {Unfolding} unfolding
 * @param {GraphOptions} options
 * @returns {(place: Place) => GraphArc[]}
 */
function arcDescriber(drawable, unfolding, { arcLabels }) {
  const { diagram, flow } = drawable;
  // Beside arcs that say their answer, solid and dashed alone would be a second code to learn.
  const isCaptioned = hasNamedAnswers(diagram);
  const imperfect = imperfectTests(drawable);
  const marksThin = casesAreSample(drawable);
  const answersByTest = new Map(
    drawable.variables.map(({ name, answers = [] }) => [
      name,
      new Map(answers.map((answer) => [answer.name, answer])),
    ]),
  );

  return (place) => {
    if (!place.next) return [];
    const node = diagram.nodes[place.index];
    const [chances, counts] = [unfolding.chances(place), unfolding.counts(place)];
    const test = { imperfect: imperfect.has(stepName(node) ?? "") };
    const branches = branchesOf(node);
    const lists = branches.map(({ answers }) => answers.map((one) => answerWords(test, one)));
    const isNamed = !isYesNo(node);
    const named = answersByTest.get(stepName(node) ?? "");
    const step = drawable.options?.uncertain ? stepOf([...(named?.values() ?? [])]) : 0;
    const joined = lists.map((list) =>
      joinIntervals(
        list.map((name) => named?.get(name) ?? { name }),
        step,
      ),
    );
    const captions = isCaptioned ? captionsOf(joined) : undefined;
    return place.next.map((to, branch) => {
      const value = isNamed || branches[branch].answers[0] === true;
      const weight = flow ? place.reach * chances[branch] : PLAIN_WEIGHT;
      const arc = { from: place.id, to: to.id, value, weight };
      if ("setup" in node) return { ...arc, answers: [] };
      const cases = counts?.[branch];
      const counted = cases === undefined ? {} : { cases, thin: marksThin && cases < ENOUGH_CASES };
      const label = arcLabel(counted, arcLabels && flow ? chances[branch] : undefined);
      return {
        ...arc,
        ...(isNamed && { answers: lists[branch] }),
        ...(joined[branch].length < lists[branch].length && { joined: joined[branch] }),
        ...(captions && { caption: captions[branch] }),
        ...counted,
        ...(label && { label }),
      };
    });
  };
}

/**
 * "40%", "40% · 12 cases", "only 2 cases".
 * @param {Pick<GraphArc, "cases" | "thin">} arc
 * @param {number} [chance]
 */
export function arcLabel({ cases, thin }, chance) {
  const parts = chance === undefined ? [] : [formatPercent(chance)];
  if (cases === 0) parts.push("no cases");
  else if (cases !== undefined) parts.push(`${thin ? "only " : ""}${plural(cases, "case")}`);
  return parts.join(" · ");
}
