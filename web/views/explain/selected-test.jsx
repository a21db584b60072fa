import { follow, stepName, walk } from "#library";
import { formatBound, withUnit } from "#library/draw";
import { words } from "../../state/index.js";
import { formatCount, formatPercent, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { Description, Name, price, Remaining, Trail } from "../common/pieces.jsx";
import { hasShare } from "../common/strategy.js";
import { WhyThisTest } from "./why-this-test.jsx";

/** @import { Answer } from "#library" */
/** @import { ViewProps } from "../../state/types.js" */
/** @import { Leading } from "../common/strategy.js" */

/** @typedef {ViewProps & {strategy: Leading, index: number, path: Answer[]}} Props */

/** Each test takes a search of its own, and one that had no proof ends only with its budget. */
const MANY_TESTS = 40;

/** @param {Props} props */
export default function SelectedTest(props) {
  const { result, strategy, index, path } = props;
  const variable = stepName(strategy.diagram.nodes[index]) ?? "";
  const cost = result.variables.find(({ name }) => name === variable)?.cost ?? 0;
  const answers = follow(strategy.diagram, path).steps.flatMap(({ name, answer }) =>
    answer === undefined ? [] : [{ variable: name, value: answer }],
  );
  return (
    <div class="stack" data-testid="selected-test">
      <div class="tight">
        <h2 class="headline">
          <Name>{variable}</Name> <span class="badge">costs {price(cost)}</span>
        </h2>
        <Description of={variable} />
        <Trail outcomes={answers} />
      </div>
      {result.outline ? <InOutline {...props} /> : <InDiagram {...props} variable={variable} />}
    </div>
  );
}

/** @param {Props} props */
function InOutline({ strategy: { flow }, index }) {
  return (
    <>
      <div class="stats">
        <Stat label="Chance of reaching">{formatPercent(flow.reach[index])}</Stat>
        <Stat label="Still to pay, at most">
          {withUnit(formatBound(flow.costToGo[index], "up", 4), words.value.unit)}
        </Stat>
      </div>
      <p class="muted small">The problem is too wide to price the other tests here.</p>
    </>
  );
}

/** @param {Props & {variable: string}} props */
function InDiagram({ input, result, strategy: { diagram, flow }, variable, index, path }) {
  /** @type {import("../../ui/use-task.js").Task<import("#library").Walk>} */
  const task = useTask(
    ({ signal, client }) => walk(input, diagram, path, { signal, client }),
    [input, diagram, path],
  );
  const here = task.value;
  const reach = flow.reach[index];
  // Another test would not need this one's set-up steps, so they count as still to pay.
  const steps = here?.steps ?? [];
  const lastAnswer = steps.findLastIndex((step) => "variable" in step);
  const setups = steps.slice(lastAnswer + 1).flatMap((step) => ("setup" in step ? step.setup : []));
  const setupCost = here ? here.spent - (steps[lastAnswer]?.spent ?? 0) : 0;
  const otherPaths = here && !task.stale && reach > here.chance * (1 + 1e-9);
  return (
    <>
      {here && (
        <>
          <div class="stats">
            <Stat label="Chance of reaching">{formatPercent(reach)}</Stat>
            <Stat label="Still to pay">{price(setupCost + here.costToGo)}</Stat>
            {flow.cases && <Stat label="Recorded cases">{formatCount(flow.cases[index])}</Stat>}
          </div>
          {setups.length > 0 && (
            <p class="muted small">
              That includes {price(setupCost)} for setting up {setups.join(" and ")}.
            </p>
          )}
          {here.mistakes && here.mistakes.expectedCost > 0 && (
            <p class="muted small">
              That includes {price(here.mistakes.expectedCost)} for mistakes.
            </p>
          )}
          {otherPaths && (
            <p class="muted small">
              Several paths meet here, and this one has a chance of {formatPercent(here.chance)}.
              {result.dependent &&
                " The cost to pay and the figures below are for this path. Others bring other evidence: pick one in the tree view."}
            </p>
          )}
          <Remaining formula={here.remaining} />
          {hasShare(result) ? (
            <p class="muted small">Other tests can be priced here only if a mistake has a price.</p>
          ) : (
            <WhyThisTest
              {...{ input, diagram, variable, path }}
              onRequest={result.status !== "optimal" && result.variables.length > MANY_TESTS}
            />
          )}
        </>
      )}
      <TaskStatus task={task} />
    </>
  );
}
