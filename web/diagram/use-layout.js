import { useEffect, useRef, useState } from "preact/hooks";
import { createClient, layout } from "../../wasm/lib/index.js";

/** @import { Graph } from "../../wasm/lib/draw/graph.js" */
/** @typedef {Awaited<ReturnType<typeof layout>>} Scene */

// A layout this young is left to finish, so that a dragged slider still sees pictures.
const PATIENCE_MS = 200;

const client = createClient();
const place = (/** @type {Graph} */ graph, /** @type {AbortSignal | undefined} */ signal) =>
  layout(graph, { client, signal }).catch((error) => {
    // A worker remembers a failed download, so the next try gets a new one.
    if (!signal?.aborted) client.terminate();
    throw error;
  });

/** @type {Graph["nodes"][number]} */
const LEAF = { id: "a", kind: "true", label: "true" };

/** Starts the worker. A tree needs no more. */
export const startLayoutWorker = () => place({ nodes: [LEAF], arcs: [] }, undefined);

/** Fetches Graphviz ahead of need, by asking for a graph that is no tree. */
export const loadGraphviz = () =>
  place({ nodes: [LEAF, { ...LEAF, id: "b" }], arcs: [] }, undefined);

let noteLayout = () => {};
/** @type {Promise<void>} */
export const firstLayout = new Promise((resolve) => (noteLayout = resolve));

/**
 * Lays a graph out in a worker. The last scene stays until the next is ready.
 * @param {Graph} graph
 */
export function useLayout(graph) {
  const [done, setDone] = useState(
    /** @type {{graph?: Graph, scene?: Scene, error?: Error}} */ ({}),
  );
  const [tries, setTries] = useState(0);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    const controller = new AbortController();
    let wanted = true;
    queue.current = queue.current.then(async () => {
      if (!wanted) return;
      try {
        setDone({ graph, scene: await place(graph, controller.signal) });
        noteLayout();
      } catch (error) {
        if (wanted) setDone({ graph, error: /** @type {Error} */ (error) });
      }
    });
    return () => {
      wanted = false;
      setTimeout(() => controller.abort(), PATIENCE_MS);
    };
  }, [graph, tries]);

  const retry = () => setTries(tries + 1);
  return { scene: done.scene, error: done.error, pending: done.graph !== graph, retry };
}
