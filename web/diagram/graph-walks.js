// Ways through a laid-out graph: for lighting a path, for the keyboard and for screen readers.
import { answersInFull, answerWords, conditionText, nodeName } from "#library/draw";

/** @import { Answer } from "#library" */
/** @import { Graph, GraphArc, GraphNode } from "#library/draw" */

/** @type {(arc: GraphArc) => Answer[]} */
export const answersOf = ({ answers, value }) => answers ?? [value];

export class GraphWalks {
  /** @param {Graph} graph */
  constructor({ nodes, arcs }) {
    this.root = nodes[0].id;
    this.nodes = new Map(nodes.map((node) => [node.id, node]));
    /** @type {Map<string, GraphArc[]>} */
    this.arcs = new Map(nodes.map(({ id }) => [id, []]));
    /** @type {Map<string, GraphArc>} */
    this.likeliestInto = new Map();
    for (const arc of arcs) {
      this.arcsFrom(arc.from).push(arc);
      if (arc.weight > (this.likeliestInto.get(arc.to)?.weight ?? -1))
        this.likeliestInto.set(arc.to, arc);
    }
  }

  arcsFrom(/** @type {string} */ id) {
    return this.arcs.get(id) ?? [];
  }

  /** The arcs that these answers take from the root, and the nodes that they pass. */
  along(/** @type {Answer[]} */ path) {
    const ids = [this.root];
    /** @type {Set<GraphArc>} */
    const arcs = new Set();
    for (let taken = 0; ;) {
      const id = ids[ids.length - 1];
      const ways = this.arcsFrom(id);
      const isSetup = this.nodes.get(id)?.kind === "setup";
      const arc = isSetup ? ways[0] : ways.find((way) => answersOf(way).includes(path[taken]));
      if (!arc) return { ids, arcs };
      if (!isSetup) taken++;
      arcs.add(arc);
      ids.push(arc.to);
    }
  }

  /** Answers that lead to a node, by the likeliest arc into each. */
  pathTo(/** @type {string} */ id) {
    const path = [];
    for (let arc = this.likeliestInto.get(id); arc; arc = this.likeliestInto.get(arc.from)) {
      path.push(...answersOf(arc).slice(0, 1));
    }
    return path.reverse();
  }

  /** What an arc leads to, in a few words. */
  target(/** @type {GraphArc} */ { to }) {
    const { kind, label } = /** @type {GraphNode} */ (this.nodes.get(to));
    const nouns = { test: "test", folded: "test", true: "verdict", false: "verdict" };
    if (kind === "open") return kind;
    return `${kind === "setup" ? "set-up step" : kind === "outcome" ? kind : nouns[kind]} ${label}`;
  }

  /** A node in words. */
  describe(/** @type {GraphNode} */ node) {
    const { id, kind, label, detail } = node;
    if (kind === "folded") return `Unfold ${nodeName(node)} ${detail}`;
    if (kind === "open") {
      const arc = this.likeliestInto.get(id);
      const from = arc && this.nodes.get(arc.from);
      const after = from ? ` after ${conditionText(from, arc)}` : "";
      return `Open branch${after}${label === "?" ? "" : `, ${label}`}${detail ? `, ${detail}` : ""}`;
    }
    const sure = detail ? `, ${detail}` : "";
    if (kind === "outcome") return `Outcome ${label}${sure}`;
    const arcs = this.arcsFrom(id);
    if (kind === "setup") return `${label}, ${detail}. Then ${this.target(arcs[0])}.`;
    if (kind !== "test") return `Verdict ${label}${sure}`;
    const ways = arcs
      .toSorted((a, b) => +b.value - +a.value)
      .map((arc) => {
        const answers = arc.answers
          ? answersInFull(arc)
          : answerWords({ imperfect: node.imperfect }, arc.value);
        return `If ${answers}${arc.label ? ` (${arc.label})` : ""}: ${this.target(arc)}.`;
      });
    return `Test ${nodeName(node)}, ${detail}. ${ways.join(" ")}`;
  }
}

/**
 * The node that an arrow key leads to. Left and right go through all of them in reading order.
 * @template {{x: number, y: number}} Node
 * @param {Node[]} nodes
 * @param {Node} from
 * @param {string} key
 * @returns {Node | undefined}
 */
export function neighbour(nodes, from, key) {
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const ordered = [...nodes].sort((a, b) => a.y - b.y || a.x - b.x);
    return ordered[ordered.indexOf(from) + (key === "ArrowLeft" ? -1 : 1)];
  }
  const sign = key === "ArrowUp" ? -1 : 1;
  const distance = (/** @type {Node} */ node) => Math.hypot(node.x - from.x, node.y - from.y);
  const ahead = nodes.filter((node) => sign * (node.y - from.y) > 1);
  return ahead.sort((a, b) => distance(a) - distance(b))[0];
}
