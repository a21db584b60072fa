import { walk } from "../../../wasm/lib/index.js";
import { answer, selectedTest } from "../../state/index.js";
import { formatPercent, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost, Remaining, Trail } from "../common/pieces.jsx";
import { WhyThisTest } from "./why-this-test.jsx";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Walk } from "../../../wasm/lib/index.js" */
/** @import { ViewProps } from "../../state/types.js" */

export default function SelectedTest() {
  const selected = selectedTest.value;
  const { input, result } = answer.value ?? {};
  const node = selected && result?.diagram?.nodes[selected.index];
  if (!input || !result?.diagram || !node || !("variable" in node)) return null;
  return <Details input={input} result={result} variable={node.variable} {...selected} />;
}

/** @param {ViewProps & {variable: string, index: number, path: boolean[]}} props */
function Details({ input, result, variable, index, path }) {
  /** @type {Task<Walk>} */
  const task = useTask(
    ({ signal, client }) => walk(input, result.diagram, path, { signal, client }),
    [input, result.diagram, path],
  );
  const here = task.value;
  const reach = result.flow.reach[index];
  const cost = result.variables.find(({ name }) => name === variable)?.cost ?? 0;
  const otherPaths = here && !task.stale && reach > here.chance * (1 + 1e-9);

  return (
    <div class="stack" data-testid="selected-test">
      <div class="tight">
        <h2 class="headline">
          {variable} <span class="badge">costs {briefCost(cost)}</span>
        </h2>
        {here && <Trail outcomes={here.steps} />}
      </div>
      {here && (
        <>
          <div class="stats">
            <Stat label="Chance of reaching">{formatPercent(reach)}</Stat>
            <Stat label="Still to pay">{briefCost(here.costToGo)}</Stat>
          </div>
          {otherPaths && (
            <p class="muted small">
              Several paths meet here, and this one has a chance of {formatPercent(here.chance)}.
              {result.dependent &&
                " The cost to pay and the figures below are for this path. Others bring other evidence: pick one in the tree view."}
            </p>
          )}
          <Remaining formula={here.remaining} />
          <WhyThisTest input={input} result={result} variable={variable} path={path} />
        </>
      )}
      <TaskStatus task={task} />
    </div>
  );
}
