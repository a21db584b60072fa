// Turns a diagram into the graph that is drawn: a leaf for each arc that ends, shared tests merged
// or repeated, and the unlikely parts of a large diagram folded away.
import { formatCost, formatPercent } from "./format.js";

/** @import { DiagramNode } from "../types.js" */

/**
 * @typedef {object} GraphNode
 * @property {string} id
 * @property {"test" | "true" | "false" | "open" | "folded"} kind
 * @property {string} label
 * @property {string} [detail]
 * @property {number} [index] Into the diagram's nodes.
 */

/**
 * @typedef {object} GraphArc
 * @property {string} from
 * @property {string} to
 * @property {boolean} value
 * @property {number} weight The chance of passing along it.
 * @property {string} [label]
 */

/**
 * @typedef {object} Graph
 * @property {GraphNode[]} nodes The first is the root.
 * @property {GraphArc[]} arcs
 * @property {boolean} [unordered] Arcs may leave a node in any order.
 */

/**
 * @typedef {object} Drawable
 * @property {{ root: number, nodes: (DiagramNode | { open: true })[] }} diagram An open node is a
 *   branch that is still to be decided.
 * @property {{ name: string, cost: number }[]} variables
 * @property {{ reach: number[], chanceTrue: number[] }} [flow]
 */

/**
 * @typedef {object} GraphOptions
 * @property {boolean} [tree] Repeats a shared test on each path to it.
 * @property {number} [maxTests] Only so many of the likeliest tests are unfolded.
 * @property {boolean[][]} [unfolded] Answers from the root to further places to unfold.
 * @property {boolean[]} [path] Answers from the root that must stay in sight.
 * @property {boolean} [arcLabels] Writes each arc's probability on it.
 * @property {Record<number, string>} [notes] Words to add to a node, by index.
 */

/** @typedef {{ id: string, index: number, reach: number, next?: [Place, Place] }} Place */

const TESTS_PER_UNFOLDING = 7;
const PLAIN_WEIGHT = 0.15;

/** The places of a diagram that have been unfolded so far. */
class Unfolding {
  /** @type {Map<string, Place>} */
  places = new Map();

  /**
   * @param {Drawable} drawable
   * @param {boolean} tree
   */
  constructor({ diagram, flow }, tree) {
    this.nodes = diagram.nodes;
    this.flow = flow;
    this.tree = tree;
    this.root = this.place(tree ? "p" : `n${diagram.root}`, diagram.root, 1);
  }

  /**
   * @param {string} id
   * @param {number} index
   * @param {number} reach
   */
  place(id, index, reach) {
    const place = this.places.get(id) ?? { id, index, reach };
    this.places.set(id, place);
    return place;
  }

  /**
   * @param {Place} place
   * @param {boolean} value
   */
  chance({ index }, value) {
    const chanceTrue = this.flow?.chanceTrue[index] ?? 0.5;
    return value ? chanceTrue : 1 - chanceTrue;
  }

  isTest = (/** @type {Place} */ place) => "variable" in this.nodes[place.index];

  /** The successors of a test, for false and for true. */
  unfold(/** @type {Place} */ place) {
    const node = this.nodes[place.index];
    if (place.next || !("variable" in node)) return place.next;
    const successor = (/** @type {boolean} */ value) => {
      const index = value ? node.whenTrue : node.whenFalse;
      const along = place.reach * this.chance(place, value);
      if (!this.tree && !("value" in this.nodes[index])) {
        return this.place(`n${index}`, index, this.flow?.reach[index] ?? along);
      }
      return this.place(place.id + (value ? "t" : "f"), index, along);
    };
    return (place.next = [successor(false), successor(true)]);
  }

  /** Unfolds the tests on a path, and returns where it ends. */
  follow(/** @type {boolean[]} */ path) {
    let place = this.root;
    for (const value of path) place = this.unfold(place)?.[Number(value)] ?? place;
    return place;
  }

  /**
   * Unfolds up to `budget` tests from `start` down, the likeliest first.
   * @param {Place} start
   * @param {number} budget
   */
  grow(start, budget) {
    const frontier = [start].filter(this.isTest);
    const seen = new Set(frontier);
    for (let left = budget; left > 0 && frontier.length > 0; left--) {
      if (Number.isFinite(budget)) frontier.sort((a, b) => a.reach - b.reach);
      for (const next of this.unfold(/** @type {Place} */ (frontier.pop())) ?? []) {
        if (this.isTest(next) && !seen.has(next)) frontier.push(next);
        seen.add(next);
      }
    }
  }
}

/**
 * @param {Drawable} drawable
 * @param {GraphOptions} [options]
 * @returns {Graph}
 */
export function diagramGraph(drawable, options = {}) {
  const { tree = false, maxTests = Infinity, unfolded = [], path, arcLabels, notes } = options;
  const unfolding = new Unfolding(drawable, tree);
  unfolding.grow(unfolding.root, maxTests);
  for (const start of unfolded) unfolding.grow(unfolding.follow(start), TESTS_PER_UNFOLDING);
  if (path) unfolding.unfold(unfolding.follow(path));

  const costs = new Map(drawable.variables.map(({ name, cost }) => [name, cost]));
  /** @type {Graph} */
  const graph = { nodes: [], arcs: [] };
  // Breadth first, so that the order does not depend on the probabilities and the layout keeps
  // still while they change.
  const queue = new Set([unfolding.root]);
  for (const place of queue) {
    const { id, index, next } = place;
    const node = drawable.diagram.nodes[index];
    graph.nodes.push({ id, index, ...describe(node, Boolean(next), costs, notes?.[index]) });
    if (!next) continue;
    for (const value of [false, true]) {
      const to = next[Number(value)];
      const chance = unfolding.chance(place, value);
      const weight = drawable.flow ? place.reach * chance : PLAIN_WEIGHT;
      const label = arcLabels && drawable.flow ? { label: formatPercent(chance) } : {};
      graph.arcs.push({ from: id, to: to.id, value, weight, ...label });
      queue.add(to);
    }
  }
  return graph;
}

/**
 * @param {Drawable["diagram"]["nodes"][number]} node
 * @param {boolean} isUnfolded
 * @param {Map<string, number>} costs
 * @param {string} [note]
 * @returns {Omit<GraphNode, "id">}
 */
function describe(node, isUnfolded, costs, note) {
  if ("value" in node) return { kind: node.value ? "true" : "false", label: String(node.value) };
  if ("open" in node) return { kind: "open", label: "?", detail: note };
  if (!isUnfolded) return { kind: "folded", label: node.variable, detail: "+ more" };
  const cost = `cost ${formatCost(costs.get(node.variable) ?? 1)}`;
  return { kind: "test", label: node.variable, detail: note ? `${cost} · ${note}` : cost };
}
