import { follow, walk } from "#library";
import { casesAreSample } from "#library/draw";
import { formatPercent, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { Bar, price, Trail } from "../common/pieces.jsx";

/** @import { Answer, Walk } from "#library" */
/** @import { ViewProps } from "../../state/types.js" */
/** @import { Leading } from "../common/strategy.js" */

const MOST_OUTCOMES = 8;

/**
 * How sure an outcome is on one path, and what else it could be.
 * @param {ViewProps & {strategy: Leading, index: number, path: Answer[]}} props
 */
export default function SelectedOutcome({
  input,
  result,
  strategy: { diagram, flow },
  index,
  path,
}) {
  /** @type {import("../../ui/use-task.js").Task<Walk>} */
  const task = useTask(
    ({ signal, client }) => walk(input, diagram, path, { signal, client }),
    [input, diagram, path],
  );
  const here = task.stale ? undefined : task.value;
  const nameOf = (/** @type {number} */ at) => {
    const node = diagram.nodes[at];
    return "outcome" in node ? String(node.outcome) : "";
  };
  const possible = (here?.outcomeChances ?? [])
    .flatMap((chance, at) => (chance > 0 ? { name: nameOf(at), chance, at } : []))
    .sort((a, b) => b.chance - a.chance);
  const last = follow(diagram, path).steps.at(-1);
  const overall = last && flow.branchChanceWrong?.[last.index][last.branch];
  const differs = here?.mistakes && Math.abs((overall ?? NaN) - here.mistakes.chance) > 1e-9;
  const isUnlikely = here?.mistakes && possible[0]?.chance > here.outcomeChances[index] + 1e-9;
  return (
    <div class="stack" data-testid="selected-outcome">
      <div class="tight">
        <h2 class="headline">
          <bdi>{nameOf(index)}</bdi>
        </h2>
        {here && <Trail outcomes={here.steps} />}
      </div>
      {here && (
        <div class="stats">
          {here.mistakes && possible.length > 0 && (
            <Stat label="Right on this path">{formatPercent(1 - here.mistakes.chance)}</Stat>
          )}
          <Stat label="Chance of this path">{formatPercent(here.chance)}</Stat>
          <Stat label="Spent on tests">{price(here.spent)}</Stat>
        </div>
      )}
      {possible.length > 0 && (
        <table class="table small true-outcomes">
          <caption class="muted">
            {casesAreSample(result) ? "What the recorded cases were" : "What it really is"}
          </caption>
          <tbody>
            {possible.slice(0, MOST_OUTCOMES).map(({ name, chance, at }) => (
              <tr key={at}>
                <th scope="row">{name}</th>
                <td>
                  <Bar share={chance} strong={at === index} />
                </td>
                <td class="number">{formatPercent(chance)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {possible.length > MOST_OUTCOMES && (
        <p class="muted small">And {possible.length - MOST_OUTCOMES} more.</p>
      )}
      {differs && possible.length > 0 && (
        <p class="muted small">Other answers end here too. The merged diagram gives the average.</p>
      )}
      {isUnlikely && <p class="small">It is not the likeliest, but missing it would cost more.</p>}
      {here && possible.length === 0 && <p class="small">No case is expected to get here.</p>}
      {here && !here.mistakes && possible.length > 1 && (
        <p class="small">No further test could rule one of these out.</p>
      )}
      <TaskStatus task={task} />
    </div>
  );
}
