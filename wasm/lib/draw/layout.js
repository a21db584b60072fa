import { createClient } from "../runtime/client.js";
import { run } from "../runtime/run.js";

/** @import { CallOptions } from "../types.js" */
/** @import { Graph } from "./graph.js" */
/** @import { Direction, Scene } from "./graphviz.js" */

/** Graphviz cannot pause, so it gets a worker in which no search has to wait for it. */
const layoutClient = createClient();

/**
 * Places a graph's nodes and routes its arcs. Graphviz is loaded by the first call.
 * @param {Graph} graph
 * @param {CallOptions & { direction?: Direction, longestLabel?: number }} [options] A label with
 *   more characters loses its middle.
 * @returns {Promise<Scene>}
 */
export function layout(
  graph,
  { signal, client = layoutClient, direction = "down", longestLabel = 28 } = {},
) {
  return run(
    "layout",
    { graph, direction, longestLabel },
    { signal, client, uninterruptible: true },
  );
}
