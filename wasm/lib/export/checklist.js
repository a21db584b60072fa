import { isVerdict } from "../draw/style.js";
import { printable } from "../draw/text.js";

/** @import { Graph, GraphArc, GraphNode } from "../draw/graph.js" */

/**
 * The strategy as an indented list with two lines a test. A shared test is written out once, and
 * the other ways to it say "go to step".
 * @param {Graph} graph Its first node is the root.
 */
export function checklistLines({ nodes, arcs }) {
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  /** @type {Map<string, { arc: GraphArc, target: GraphNode }[]>} */
  const branches = new Map(nodes.map(({ id }) => [id, []]));
  for (const arc of arcs) {
    const target = /** @type {GraphNode} */ (nodesById.get(arc.to));
    branches.get(arc.from)?.push({ arc, target });
  }
  /** @type {Map<GraphNode, number>} */
  const steps = new Map();
  /** @type {string[]} */
  const lines = [];

  /** @param {GraphNode} node */
  const takesOneLine = (node) => node.kind !== "test" || steps.has(node);

  /** @param {GraphNode} node */
  function instruction(node) {
    if (isVerdict(node)) return `the formula is ${node.kind}`;
    if (steps.has(node)) return `go to step ${steps.get(node)}`;
    const test = `test ${printable(node.label)}`;
    if (node.kind === "folded") return `${test} and go on (not shown)`;
    return `step ${steps.size + 1}, ${test} (${node.detail})`;
  }

  /**
   * No deeper than the 64 variables of a search.
   * @param {GraphNode} node
   * @param {string} lead
   * @param {string} indent
   */
  function write(node, lead, indent) {
    lines.push(lead + instruction(node));
    if (takesOneLine(node)) return;
    steps.set(node, steps.size + 1);
    // The short branch goes first, so that it stays next to its test.
    const ordered = [...(branches.get(node.id) ?? [])].sort(
      (a, b) => +takesOneLine(b.target) - +takesOneLine(a.target) || +b.arc.value - +a.arc.value,
    );
    for (const { arc, target } of ordered) {
      const outcome = `${printable(node.label)} is ${arc.value}${arc.label ? ` (${arc.label})` : ""}`;
      write(target, `${indent}- If ${outcome}: `, `${indent}  `);
    }
  }

  if (isVerdict(nodes[0])) return [`Test nothing: the formula is always ${nodes[0].kind}.`];
  write(nodes[0], "Start with ", "");
  return lines;
}
