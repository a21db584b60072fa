import { compareChoices } from "#library";
import { formatBound } from "#library/draw";
import { formatCost, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost, Name, price } from "../common/pieces.jsx";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Answer, Choice, Strategy } from "#library" */
/** @import { Input } from "../../state/types.js" */

/**
 * @param {object} props
 * @param {Input} props.input
 * @param {Strategy} props.diagram
 * @param {string} props.variable
 * @param {Answer[]} props.path
 * @param {boolean} props.onRequest Whether the searches would take too long to start unasked.
 */
export function WhyThisTest({ input, diagram, variable, path, onRequest }) {
  /** @type {Task<Choice[]>} */
  const task = useTask(
    ({ signal, client, report }) =>
      compareChoices(input, diagram, path, { signal, client, onProgress: report }),
    [input, diagram, path],
    { manual: onRequest },
  );
  const choices = task.stale ? undefined : task.value;

  return (
    <section class="tight">
      <h3>Why this test</h3>
      {choices && !task.running && <p>{reason(choices, variable, task.cancelled)}</p>}
      {onRequest && !choices && !task.running && !task.cancelled && (
        <button class="button" onClick={task.start}>
          Price the other tests (slow)
        </button>
      )}
      <TaskStatus task={task} label="Solving the alternatives…" />
      {choices && (
        <table class="table figures">
          <thead>
            <tr>
              <th scope="col">Test</th>
              <th scope="col" class="number">
                From here
              </th>
              <th scope="col" class="number">
                Extra
              </th>
            </tr>
          </thead>
          <tbody>
            {choices.map((choice) => (
              <tr key={choice.variable} class={choice.variable === variable ? "current" : ""}>
                <th scope="row">
                  {choice.variable ? <Name>{choice.variable}</Name> : `Stop: ${choice.outcome}`}
                </th>
                <td class="number">{costText(choice)}</td>
                <td class="number">{extraText(choice, variable)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

function costText(/** @type {Choice} */ { lowerBound, upperBound, extra, breaksCap }) {
  if (breaksCap) return "over the cap";
  if (upperBound === null) return "…";
  if (extra !== null) return briefCost(upperBound);
  return `${formatBound(lowerBound, "down", 4)} to ${formatBound(upperBound, "up", 4)}`;
}

/**
 * @param {Choice} choice
 * @param {string} chosen
 */
function extraText({ variable, extra }, chosen) {
  if (extra === null) return "";
  if (extra === 0) return variable === chosen ? "chosen" : "tie";
  return `${extra > 0 ? "+" : "−"}${formatCost(Math.abs(extra), 3)}`;
}

/**
 * @param {Choice[]} all The cheapest first.
 * @param {string} chosen
 * @param {boolean} cancelled
 */
function reason(all, chosen, cancelled) {
  const choices = all.filter(({ breaksCap }) => !breaksCap);
  const cheaper = choices.find(({ extra }) => extra !== null && extra < 0);
  if (cheaper) {
    const saving = price(-(cheaper.extra ?? 0), 3);
    const instead = cheaper.variable
      ? `${cheaper.variable} and the best tests after it`
      : "stopping";
    return `The diagram is not optimal here: ${instead} would save ${saving}.`;
  }
  if (choices.some(({ extra }) => extra === null)) {
    const why = cancelled
      ? "Not every choice was"
      : "This problem is too large for every choice to be";
    return `${why} priced exactly. Each range is proved.`;
  }
  const rival = choices.find(({ variable }) => variable !== chosen);
  if (!rival && choices.length < all.length) return "After any other test, the cap cannot be kept.";
  if (!rival) return "It is the only test left that can settle the question.";
  if (!rival.extra)
    return `Nothing is cheaper, though ${rival.variable || "stopping"} would do as well.`;
  if (!rival.variable) return `Next best is to stop, which costs ${price(rival.extra, 3)} more.`;
  return `The next best test costs ${price(rival.extra, 3)} more, even with perfect play.`;
}
