import { useMemo, useRef } from "preact/hooks";
import { casesAreSample, diagramGraph } from "#library/draw";
import { borrowClient } from "../state/clients.js";
import { descriptions as described, presenting, words } from "../state/index.js";
import { demandsOf, findFit } from "./fitting.js";
import { withPathChances } from "./path-chances.js";
import { useLayout } from "./use-layout.js";

/** @import { Graph, GraphOptions, Scene } from "#library/draw" */
/** @import { Size } from "./camera.js" */
/** @import { Fit } from "./fitting.js" */
/** @import { DiagramProps, Folding } from "./types.js" */

/**
 * A diagram folded, labelled and laid out for the room that it has.
 * @param {DiagramProps} props
 * @param {Folding} folding
 * @param {Size | undefined} room
 */
export function useScene({ strategy, path, notes, tree, arcChances, input }, folding, room) {
  const { diagram, variables, flow } = strategy;
  const [{ unit }, descriptions] = [words.value, described.value];
  const isPresenting = presenting.value;
  const style = JSON.stringify([tree, arcChances, notes, unit, descriptions]);

  /** @type {(maxTests: number, more?: GraphOptions) => Graph} */
  const draw = (maxTests, more) =>
    diagramGraph(strategy, {
      ...{ tree, notes, unit, descriptions, maxTests, arcLabels: arcChances },
      ...more,
    });
  const byPath = tree && (arcChances || flow?.chanceWrong) ? input : undefined;
  const wording = { arcChances, isSample: casesAreSample(strategy) };

  // The picture keeps still while an outline grows under a click, and on a desk while panels open.
  const subject = diagram.closedShare === undefined ? diagram : variables;
  const fitting = useMemo(
    () => ({ demands: demandsOf(strategy, isPresenting), fit: /** @type {Fit | null} */ (null) }),
    [subject, style, isPresenting ? room : Boolean(room)],
  );
  const last = useRef(
    /** @type {{key: string, byPath: unknown, graph: Graph, scene: Scene} | null} */ (null),
  );

  const layout = useLayout(
    async (place, signal) => {
      if (!room) return undefined;
      const { maxTests, ...options } = (fitting.fit ??= await findFit(
        draw,
        fitting.demands,
        room,
        place,
      ));
      const wanted = draw(folding.maxTests || maxTests, { unfolded: folding.unfolded, path });
      // Most changes of path leave the graph as it is, and then need no new layout.
      const key = JSON.stringify([wanted, options]);
      if (last.current?.key !== key || last.current.byPath !== byPath) {
        const graph = byPath
          ? await borrowClient(signal, (client) =>
              withPathChances(wanted, byPath, wording, { signal, client }),
            )
          : wanted;
        last.current = { key, byPath, graph, scene: await place(graph, options) };
      }
      const drawWhole = (/** @type {number} */ most) =>
        byPath ? withPathChances(draw(most), byPath, wording) : draw(most);
      return { ...last.current, direction: options.direction, drawWhole };
    },
    [fitting, diagram, variables, flow, byPath, JSON.stringify([folding, path])],
  );
  return { ...layout, readable: isPresenting ? fitting.demands.scale : undefined };
}
