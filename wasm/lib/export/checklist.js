import { conditionText } from "../draw/answers.js";
import { isLeaf } from "../draw/style.js";
import { printable } from "../draw/text.js";

/** @import { Graph, GraphArc, GraphNode } from "../draw/graph.js" */

/** A list that would be indented further goes on at the left margin. */
const DEEPEST = 64;

/**
 * The strategy as an indented list with a line for each branch. A shared step is written out once,
 * and the other ways to it say "go to step".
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
  /** @type {GraphNode[]} */
  const postponed = [];
  /** @type {string[]} */
  const lines = [];

  /** @param {GraphNode} node */
  const takesOneLine = (node) => branches.get(node.id)?.length === 0 || steps.has(node);

  /** @param {GraphNode} node */
  function lastWords(node) {
    const { kind, label, detail } = node;
    if (node.chanceWrong) return `say ${label} (${detail})`;
    if (node.tied) return `the outcome is ${label}, and no test tells which`;
    if (kind === "outcome") return `the outcome is ${label}`;
    if (isLeaf(node)) return `the formula is ${kind}`;
    if (kind === "open") return `not written out${detail ? ` (${detail})` : ""}`;
    return kind === "folded"
      ? `test ${label} and go on (not shown)`
      : `go to step ${steps.get(node)}`;
  }

  /**
   * @param {GraphNode} node
   * @param {string} lead
   * @param {number} depth
   * @returns {void}
   */
  function reach(node, lead, depth) {
    if (!takesOneLine(node)) {
      steps.set(node, steps.size + 1);
      if (depth < DEEPEST) return writeStep(node, lead, depth);
      postponed.push(node);
    }
    lines.push(lead + lastWords(node));
  }

  /** @type {typeof reach} */
  function writeStep(node, lead, depth) {
    const action = node.kind === "setup" ? "do" : "test";
    lines.push(`${lead}step ${steps.get(node)}, ${action} ${node.label} (${node.detail})`);
    // The short branches go first, so that they stay next to their test.
    const ordered = [...(branches.get(node.id) ?? [])].sort(
      (a, b) => +takesOneLine(b.target) - +takesOneLine(a.target) || +b.arc.value - +a.arc.value,
    );
    for (const { arc, target } of ordered) {
      const figures = arc.label ? ` (${arc.label})` : "";
      const when = node.kind === "setup" ? "Then" : `If ${conditionText(node, arc)}${figures}`;
      reach(target, `${"  ".repeat(depth)}- ${when}: `, depth + 1);
    }
  }

  const [root] = nodes;
  if (root.kind === "open") return ["No test is written out."];
  if (root.chanceWrong || root.tied) return [printable(`Test nothing: ${lastWords(root)}.`)];
  if (isLeaf(root)) {
    const subject = root.kind === "outcome" ? "outcome" : "formula";
    return [printable(`Test nothing: the ${subject} is always ${root.label}.`)];
  }
  reach(root, "Start with ", 0);
  for (const node of postponed) {
    lines.push("");
    writeStep(node, "Go on with ", 0);
  }
  return lines.map(printable);
}
