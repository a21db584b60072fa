// The work holds a fault tree as its file has it, so that the mission time and the top event stay
// options and a cost table combines with it as on the command line. The editor shows the formula
// that it makes.
import { useMemo } from "preact/hooks";
import { convertFaultTree, formatOf, isTreeFormat } from "#library";
import { treeLabels } from "../state/descriptions.js";
import { useTask } from "../ui/use-task.js";

/** @import { Input } from "../state/types.js" */

/** @typedef {Awaited<ReturnType<typeof convertFaultTree>>} Tree */

/**
 * `formula` is the text to show: a fault tree's typed formula, and otherwise the input's own.
 * @param {Input} input
 */
export function useFaultTree({ formula, missionTime, top }) {
  const isTree = useMemo(() => isTreeFormat(formatOf(formula)), [formula]);
  const task = useTask(
    async ({ client, signal }) => {
      const options = { guessTop: true, client, signal };
      // With a top event that is wrong, the others are still offered.
      const tree = await convertFaultTree({ formula, missionTime, top }, options).catch(() =>
        convertFaultTree({ formula, missionTime }, options),
      );
      const labels = tree.events.flatMap(({ name, description }) =>
        description ? [/** @type {[string, string]} */ ([name, description])] : [],
      );
      if (!signal.aborted) treeLabels.value = { tree: formula, labels };
      return { tree, from: formula };
    },
    [formula, missionTime, top],
    { manual: !isTree },
  );
  const tree = isTree && task.value?.from === formula ? task.value.tree : undefined;
  const isPending = isTree && task.stale && !task.error;
  return { isTree, isPending, tree, formula: tree?.formula ?? formula };
}
