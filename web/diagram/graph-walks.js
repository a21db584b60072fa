// Ways through a laid-out graph: for lighting a path, for the keyboard and for screen readers.

/** @import { Graph, GraphArc, GraphNode } from "../../wasm/lib/draw/graph.js" */

export class GraphWalks {
  /** @param {Graph} graph */
  constructor({ nodes, arcs }) {
    this.root = nodes[0].id;
    this.nodes = new Map(nodes.map((node) => [node.id, node]));
    this.arcs = new Map(arcs.map((arc) => [`${arc.from} ${arc.value}`, arc]));
    /** @type {Map<string, GraphArc>} */
    this.likeliestInto = new Map();
    for (const arc of arcs) {
      if (arc.weight > (this.likeliestInto.get(arc.to)?.weight ?? -1))
        this.likeliestInto.set(arc.to, arc);
    }
  }

  /** @type {(id: string, value: boolean) => GraphArc | undefined} */
  arcFrom = (id, value) => this.arcs.get(`${id} ${value}`);

  /** The arcs that these answers take from the root, and the nodes that they pass. */
  along(/** @type {boolean[]} */ path) {
    const ids = [this.root];
    /** @type {Set<GraphArc>} */
    const arcs = new Set();
    for (const value of path) {
      const arc = this.arcFrom(ids[ids.length - 1], value);
      if (!arc) break;
      arcs.add(arc);
      ids.push(arc.to);
    }
    return { ids, arcs };
  }

  /** Answers that lead to a node, by the likeliest arc into each. */
  pathTo(/** @type {string} */ id) {
    const path = [];
    for (let arc = this.likeliestInto.get(id); arc; arc = this.likeliestInto.get(arc.from)) {
      path.push(arc.value);
    }
    return path.reverse();
  }

  /** A node in words. */
  describe(/** @type {GraphNode} */ { id, kind, label, detail }) {
    if (kind === "folded") return `Unfold ${label} ${detail}`;
    if (kind === "open") {
      const arc = this.likeliestInto.get(id);
      const after = arc ? ` after ${this.nodes.get(arc.from)?.label} is ${arc.value}` : "";
      return `Open branch${after}${detail ? `, ${detail}` : ""}`;
    }
    if (kind !== "test") return `Verdict ${label}`;
    const outcomes = [true, false].map((value) => {
      const arc = this.arcFrom(id, value);
      const next = arc && this.nodes.get(arc.to);
      const words = { true: "verdict true", false: "verdict false", open: "open" };
      const target =
        next?.kind === "test" || next?.kind === "folded"
          ? `test ${next.label}`
          : next && words[next.kind];
      return `If ${value}${arc?.label ? ` (${arc.label})` : ""}: ${target}.`;
    });
    return `Test ${label}, ${detail}. ${outcomes.join(" ")}`;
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
