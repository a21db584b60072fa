import { IconButton, Stat, formatPercent } from "../../ui/index.js";
import { Bar, briefCost, price } from "../common/pieces.jsx";
import { commonestChoice, costOf } from "./marking.js";

/** @import { Marked } from "./marking.js" */

export const studentOf = (/** @type {Marked} */ { handIn, number }) =>
  handIn.name || `No name (${number})`;

const isOptimal = (/** @type {Marked} */ { status, grade }) =>
  status === "complete" && grade?.excess === 0;

/**
 * The class as a whole.
 * @param {{marked: Marked[], hasShare: boolean, onShow: (one: Marked) => void}} props
 */
export function Overview({ marked, hasShare, onShow }) {
  const costs = marked.flatMap((one) => costOf(one) ?? []);
  const optimum = marked.find(({ grade }) => grade)?.grade?.optimum;
  const choice = commonestChoice(marked);
  return (
    <>
      <div class="stats">
        {optimum !== undefined && (
          <>
            <Stat label="The optimum">{price(optimum)}</Stat>
            <Stat label="Reached by">
              {marked.filter(isOptimal).length} of {marked.length}
            </Stat>
          </>
        )}
        {costs.length > 0 && (
          <Stat label="Class average">
            {price(costs.reduce((sum, cost) => sum + cost) / costs.length)}
          </Stat>
        )}
      </div>
      {marked.some(({ strategy, grade }) => strategy && !grade) && (
        <p class="note warning small">
          {hasShare
            ? "Choices are graded only where a mistake has a price, and not under a share."
            : "This problem is too large to compare strategies with the optimum."}
        </p>
      )}
      {choice && (
        <button class="note commonest" onClick={() => onShow(choice.makers[0])}>
          <span class="caption">The commonest costly choice</span>
          <span>
            <strong>{choice.text}.</strong> {choice.makers.length} of {marked.length} made it, and
            it loses {price(choice.expected)}.
          </span>
        </button>
      )}
    </>
  );
}

/**
 * A row for each hand-in.
 * @param {object} props
 * @param {Marked[]} props.marked
 * @param {Marked} props.shown
 * @param {(one: Marked) => void} props.onShow
 * @param {(one: Marked) => void} props.onRemove
 */
export function Roll({ marked, shown, onShow, onRemove }) {
  const highest = Math.max(...marked.map((one) => costOf(one) ?? 0));
  return (
    <table class="table roll">
      <thead>
        <tr>
          <th>Student</th>
          <th class="number">Cost</th>
          <th>Against the optimum</th>
          <th>
            <span class="visually-hidden">Remove</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {marked.map((one) => {
          const cost = costOf(one);
          return (
            <tr key={one.number} class={one === shown ? "current" : undefined}>
              <th scope="row">
                <button aria-pressed={one === shown} onClick={() => onShow(one)}>
                  {studentOf(one)}
                </button>
              </th>
              <td class="number">{cost === undefined ? "–" : briefCost(cost)}</td>
              <td class="small">
                {standingOf(one)}
                {cost !== undefined && !one.isReplaced && (
                  <Bar share={cost / highest} strong={isOptimal(one)} />
                )}
              </td>
              <td>
                <IconButton
                  icon="close"
                  label={`Remove ${studentOf(one)}`}
                  onClick={() => onRemove(one)}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function standingOf(/** @type {Marked} */ { status, grade, isReplaced }) {
  if (isReplaced) return "Replaced by a later one";
  if (status === "invalid") return "Not a valid strategy";
  if (status === "unfinished") return "Unfinished";
  if (!grade) return "Complete";
  if (grade.excess === 0) return "Optimal";
  return `+${grade.optimum > 0 ? formatPercent(grade.excess / grade.optimum) : price(grade.excess)}`;
}
