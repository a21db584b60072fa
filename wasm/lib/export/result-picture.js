import { diagramGraph } from "../draw/graph.js";
import { leadingStrategy } from "../draw/leading.js";
import { countTests, description, headline } from "./words.js";

/**
 * A result's outline or diagram as the exports show it. Null if it has neither.
 * @param {import("../types.js").Result} result
 * @param {string} [unit]
 * @returns {import("./picture.js").Picture | null}
 */
export function resultPicture(result, unit) {
  const strategy = leadingStrategy(result);
  if (!strategy) return null;
  // Under a table of cases the arcs carry their counts, which say more than chances.
  const arcLabels = result.dependent && !result.cases;
  return {
    title: headline(result, unit),
    description: description({ ...strategy, probabilityTrue: result.probabilityTrue }),
    tests: countTests(strategy.diagram),
    branches: strategy.flow.branchChances.reduce((sum, { length }) => sum + length, 0),
    draw: (maxTests) => diagramGraph(strategy, { maxTests, arcLabels, unit }),
  };
}
