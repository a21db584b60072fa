import { solveByRule } from "#library";
import { Diagram } from "../../diagram/diagram.jsx";
import { TaskStatus, useTask } from "../../ui/index.js";
import { price, TooWide } from "../common/pieces.jsx";
import { hasShare, useDrawn } from "../common/strategy.js";
import { difference, NO_RULE_FOR_A_SHARE, ownName } from "./rivals.jsx";

/** @import { Solved, ViewProps } from "../../state/types.js" */

const NAMES = { greedy: "Greedy", cheapestFirst: "Cheapest first" };

/**
 * The solver's diagram, and beside it that of a rule of thumb.
 * @param {ViewProps & {rule: keyof typeof NAMES}} props
 */
export function BesideRule({ input, result, rule }) {
  const task = useTask(
    ({ signal, client }) => solveByRule(input, rule, { signal, client }),
    [input, rule],
    { manual: Boolean(result.outline) || hasShare(result) },
  );
  if (!result.diagram || result.outline) {
    return <TooWide>A rule of thumb’s diagram would be too large to write out.</TooWide>;
  }
  const rival = task.stale ? undefined : task.value;
  return (
    <div class="split beside">
      <Half name={ownName(result)} result={result} />
      {rival?.diagram ? (
        <Half name={NAMES[rule]} result={rival} reference={result.expectedCost} />
      ) : (
        <div class="empty">
          {rival && <p>This rule’s diagram is too large to write out.</p>}
          {hasShare(result) && <p>{NO_RULE_FOR_A_SHARE}</p>}
          <TaskStatus task={task} label="Following the rule…" />
        </div>
      )}
    </div>
  );
}

/** @param {{name: string, result: Solved, reference?: number}} props */
function Half({ name, result, reference }) {
  const cost = price(result.expectedCost);
  return (
    <section class="half" aria-label={name}>
      <h2>
        {name} <strong>{cost}</strong>{" "}
        {reference !== undefined && (
          <span class="muted small">{difference(result.expectedCost, reference)}</span>
        )}
      </h2>
      <Diagram {...useDrawn(result)} label={name} title={`${name}: expected cost ${cost}`} />
    </section>
  );
}
