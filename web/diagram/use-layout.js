import { useEffect, useRef, useState } from "preact/hooks";
import { layout } from "../../wasm/lib/index.js";

/** @import { Graph } from "../../wasm/lib/draw/graph.js" */
/** @typedef {Awaited<ReturnType<typeof layout>>} Scene */

// A layout this young is left to finish, so that a dragged slider still sees pictures.
const PATIENCE_MS = 200;

/**
 * Lays a graph out in a worker. The last scene stays until the next is ready.
 * @param {Graph} graph
 */
export function useLayout(graph) {
  const [done, setDone] = useState(
    /** @type {{graph?: Graph, scene?: Scene, error?: Error}} */ ({}),
  );
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    const controller = new AbortController();
    let wanted = true;
    queue.current = queue.current.then(async () => {
      if (!wanted) return;
      try {
        setDone({ graph, scene: await layout(graph, { signal: controller.signal }) });
      } catch (error) {
        if (wanted) setDone({ graph, error: /** @type {Error} */ (error) });
      }
    });
    return () => {
      wanted = false;
      setTimeout(() => controller.abort(), PATIENCE_MS);
    };
  }, [graph]);

  return { scene: done.scene, error: done.error, pending: done.graph !== graph };
}
