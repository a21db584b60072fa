import { layoutRequest, sceneFrom } from "./graphviz.js";
import { measured } from "./style.js";
import { isTree, treeScene } from "./tree-layout.js";

/** @import { Viz } from "@viz-js/viz" */
/** @import { Core } from "../runtime/core.js" */
/** @import { Graph } from "./graph.js" */
/** @import { Direction, GraphvizOutput } from "./graphviz.js" */

/** @type {Promise<Viz> | undefined} */
let graphviz;

/**
 * @param {Core} _core
 * @param {{ graph: Graph, direction: Direction, longestLabel: number }} args
 * @param {{ signal: AbortSignal }} context
 */
export async function layout(_core, { graph, direction, longestLabel }, { signal }) {
  const sized = { ...graph, nodes: graph.nodes.map((node) => measured(node, longestLabel)) };
  if (direction === "down" && isTree(sized)) return treeScene(sized);
  const viz = await (graphviz ??= import("@viz-js/viz").then(({ instance }) => instance()));
  signal.throwIfAborted();
  const output = viz.renderString(layoutRequest(sized, direction), { format: "json0" });
  return sceneFrom(sized, /** @type {GraphvizOutput} */ (JSON.parse(output)));
}
