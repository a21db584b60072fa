import { breakDownCost } from "#library";
import { viewSetting } from "../../state/index.js";
import { formatPercent, Scroller, Segmented, TaskStatus, useTask } from "../../ui/index.js";
import { Bar, briefCost, Name } from "../common/pieces.jsx";
import { BesideRule } from "./beside-rule.jsx";
import { Rivals } from "./rivals.jsx";
import { Totals } from "./totals.jsx";
import { WorkedSum } from "./worked-sum.jsx";
import "./explain.css";

/** @import { Spending } from "#library" */
/** @import { Input, Solved, ViewProps } from "../../state/types.js" */

/** @typedef {"overview" | "sum" | "greedy" | "cheapestFirst"} Part */

/** @type {[Part, string][]} */
const PARTS = [
  ["overview", "Overview"],
  ["sum", "The sum"],
  ["greedy", "Greedy"],
  ["cheapestFirst", "Cheapest first"],
];
const part = viewSetting("explain.part", /** @type {Part} */ ("overview"), (value) =>
  PARTS.some(([id]) => id === value),
);

/** @param {ViewProps} props */
export default function Explain(props) {
  const shown = part.value;
  const parts = (
    <Segmented
      label="Explain"
      choices={PARTS}
      value={shown}
      onChange={(value) => (part.value = value)}
    />
  );
  return (
    <>
      <div class="explain-parts">{parts}</div>
      {shown === "overview" ? (
        <Overview {...props} />
      ) : shown === "sum" ? (
        <WorkedSum {...props} />
      ) : (
        <BesideRule key={shown} {...props} rule={shown} />
      )}
    </>
  );
}

/** @param {ViewProps} props */
function Overview({ input, result }) {
  return (
    <div class="view explain">
      <Rivals input={input} result={result} />
      {result.diagram && !result.outline ? (
        <Breakdown input={input} result={result} />
      ) : (
        <p class="note">
          This problem is too wide to say where all the money goes, since only an outline of the
          strategy is written out. “The sum” shows what that part costs.
        </p>
      )}
    </div>
  );
}

/** @param {{input: Input, result: Solved}} props */
function Breakdown({ input, result }) {
  const task = useTask(
    ({ signal, client }) => breakDownCost(input, result.diagram, { signal, client }),
    [input, result.diagram],
  );
  return (
    <>
      {task.value && (
        <div class="columns">
          <Shares spending={task.value} result={result} />
          <Totals spending={task.value} expectedCost={result.testCost ?? result.expectedCost} />
        </div>
      )}
      <TaskStatus task={task} label="Following every path…" />
    </>
  );
}

/** @param {{spending: Spending, result: Solved}} props */
function Shares({ spending: { variables, mistakes }, result }) {
  const steps = [...result.variables, ...(result.setups ?? [])];
  const hidden = new Set(steps.filter((step) => step.hidden).map(({ name }) => name));
  const rows = variables
    .filter(({ name }) => !hidden.has(name))
    .sort((left, right) => right.share - left.share);
  const largest = Math.max(rows[0]?.share ?? 0, mistakes?.share ?? 0);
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
                <th scope="row">
                  <Name>{name}</Name>
                </th>
                <td class="number">{briefCost(cost)}</td>
                <td class="number">{formatPercent(chanceTested)}</td>
                <td class="number">{formatPercent(share)}</td>
                <td class="bar-cell">
                  <Bar share={share / largest} strong />
                </td>
              </tr>
            ))}
            {mistakes && mistakes.expectedCost > 0 && (
              <tr>
                <th scope="row" colSpan={3}>
                  Mistakes <span class="muted">in {formatPercent(mistakes.chance)} of cases</span>
                </th>
                <td class="number">{formatPercent(mistakes.share)}</td>
                <td class="bar-cell">
                  <Bar share={mistakes.share / largest} />
                </td>
              </tr>
            )}
          </tbody>
        </table>
      </Scroller>
    </section>
  );
}
