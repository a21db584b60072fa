import { breakDownCost } from "../../../wasm/lib/index.js";
import { formatPercent, Scroller, TaskStatus, useTask } from "../../ui/index.js";
import { Bar, briefCost } from "../common/pieces.jsx";
import { Rivals } from "./rivals.jsx";
import { Totals } from "./totals.jsx";
import "./explain.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Spending, VariableSpending } from "../../../wasm/lib/index.js" */

/** @param {import("../../state/types.js").ViewProps} props */
export default function Explain({ input, result }) {
  /** @type {Task<Spending>} */
  const task = useTask(
    ({ signal, client }) => breakDownCost(input, result.diagram, { signal, client }),
    [input, result.diagram],
  );
  return (
    <div class="view explain">
      <Rivals input={input} result={result} />
      {task.value && (
        <div class="columns">
          <Shares variables={task.value.variables} />
          <Totals spending={task.value} expectedCost={result.expectedCost} />
        </div>
      )}
      <TaskStatus task={task} label="Following every path…" />
    </div>
  );
}

/** @param {{variables: VariableSpending[]}} props */
function Shares({ variables }) {
  const rows = variables.toSorted((left, right) => right.share - left.share);
  return (
    <section class="card">
      <h2>Where the money goes</h2>
      <Scroller label="Each test’s share of the expected cost">
        <table class="table figures shares">
          <thead>
            <tr>
              <th scope="col">Test</th>
              <th scope="col" class="number">
                Cost
              </th>
              <th scope="col" class="number">
                Chance tested
              </th>
              <th scope="col" colSpan={2}>
                Share of the cost
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, cost, chanceTested, share }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td class="number">{briefCost(cost)}</td>
                <td class="number">{formatPercent(chanceTested)}</td>
                <td class="number">{formatPercent(share)}</td>
                <td class="bar-cell">
                  <Bar share={share / rows[0].share} strong />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </section>
  );
}
