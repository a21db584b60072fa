// The problem as it was understood, to read and not to edit.
import { useFaultTree } from "../input/fault-tree.js";
import { columnTitle } from "../input/reading.jsx";
import { answer, answerIsStale, inspection } from "../state/answer.js";
import { descriptions } from "../state/descriptions.js";
import { input, words } from "../state/work.js";
import { detectsCell } from "../table/accuracy.js";
import { Scroller, formatCost, formatCount, formatPercent, plural } from "../ui/index.js";
import { currentExample, premises, task } from "../state/story-words.js";
import "./problem.css";

/** @import { Variable } from "#library" */
/** @import { Result } from "../state/types.js" */

const IN_A_DIALOG = { lines: 500, tests: 500, cases: 500, across: Infinity };
const MOST_CHARACTERS = 20_000;

export function Problem() {
  const { formula, isPending } = useFaultTree(input.value);
  return (
    <div
      role="group"
      aria-label="The task, formula and tests"
      tabIndex={0}
      data-busy={isPending || undefined}
    >
      <ProblemText formula={isPending ? "" : formula} most={IN_A_DIALOG} />
    </div>
  );
}

/**
 * @param {object} props
 * @param {string} props.formula A fault tree's is typed out.
 * @param {typeof IN_A_DIALOG} props.most `across` is how many characters of the cases fit in a line.
 * @param {Result} [props.changed] Its costs and chances stand in for those of the input.
 */
export function ProblemText({ formula, most, changed }) {
  const { network, cases } = input.value;
  const result = answerIsStale.value ? undefined : (changed ?? answer.value?.result);
  const credit = currentExample.value?.credit;
  return (
    <div class={cases ? "problem-text has-cases" : "problem-text"}>
      {task.value && <p class="task">{task.value}</p>}
      <div class="stack">
        <Formula formula={formula.trim()} most={most.lines} />
        {cases !== "" && <Cases most={most.cases} across={most.across} />}
        {premises.value && <p>{premises.value}</p>}
        {(network || cases) && (
          <p class="muted small">
            The chances come from {cases ? "the cases" : "a network"}, so an answer can change those
            of other tests.
          </p>
        )}
      </div>
      {result && <Tests result={result} most={most.tests} isChanged={result === changed} />}
      {credit && <p class="muted small credit">{credit}</p>}
    </div>
  );
}

/** @param {{formula: string, most: number}} props */
function Formula({ formula, most }) {
  if (formula === "") return null;
  const lines = formula.split("\n");
  const text = lines.slice(0, most).join("\n").slice(0, MOST_CHARACTERS);
  return (
    <pre>{text === formula ? text : `${text}\n… (${plural(lines.length, "line")} in all)`}</pre>
  );
}

/**
 * Paper does not scroll, so a wide table goes on below itself. Each part begins with the outcome.
 * @param {number[]} order
 * @param {(column: number) => number} widthOf
 * @param {number} across
 */
function partsAcross([first, ...others], widthOf, across) {
  const parts = [[first]];
  let used = widthOf(first);
  for (const column of others) {
    if (used + widthOf(column) > across && parts[parts.length - 1].length > 1) {
      parts.push([first]);
      used = widthOf(first);
    }
    parts[parts.length - 1].push(column);
    used += widthOf(column);
  }
  return parts;
}

/** @param {{most: number, across: number}} props */
function Cases({ most, across }) {
  const read = inspection.value?.value;
  const [reading, preview] = [read?.reading?.cases, read?.cases];
  if (!reading || !preview) return null;
  const { columns, roles } = reading;
  const order = [...new Set([(roles.outcome ?? 1) - 1, ...columns.keys()])];
  const rows = preview.rows.slice(0, most);
  const titles = columns.map(columnTitle);
  // A heading may take several lines.
  const widthOf = (/** @type {number} */ column) => {
    const texts = [...titles[column].split(" "), ...rows.map((cells) => cells[column] ?? "")];
    return 2 + Math.max(...texts.map((text) => text.length));
  };
  return (
    <Scroller label="The cases">
      {partsAcross(order, widthOf, across).map((part) => (
        <table key={part[1]} class="table small case-rows">
          <thead>
            <tr>
              {part.map((column) => (
                <th key={column} style={{ "--width": `${widthOf(column)}ch` }}>
                  {titles[column]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {part.map((column) => (
                  <td key={column}>{cells[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      <More count={preview.rowCount - rows.length} />
    </Scroller>
  );
}

/** @param {{result: Result, most: number, isChanged: boolean}} props */
function Tests({ result, most, isChanged }) {
  const { unit } = words.value;
  const steps = [...result.variables, ...(result.setups ?? [])];
  if (steps.length === 0) return null;
  return (
    <div>
      <table class="table">
        <thead>
          <tr>
            <th>Test</th>
            <th class="number">{unit ? `Cost (${unit})` : "Cost"}</th>
            <th>Chances</th>
          </tr>
        </thead>
        <tbody>
          {steps.slice(0, most).map((step) => (
            <tr key={step.name}>
              <th scope="row">
                {step.name}{" "}
                <span class="muted small">
                  {descriptions.value[step.name]}
                  {Boolean(step.needs?.length) && ` (needs ${step.needs?.join(", ")})`}
                </span>
              </th>
              <td class="number">{step.hidden ? "cannot be run" : formatCost(step.cost)}</td>
              <td>
                {"probability" in step
                  ? chancesOf(/** @type {Variable} */ (step))
                  : "A set-up step"}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <More count={steps.length - most} />
      {isChanged && <p class="muted small">These are the values as changed in What if.</p>}
    </div>
  );
}

/** @param {{count: number}} props */
const More = ({ count }) =>
  count > 0 ? <p class="muted small">And {formatCount(count)} more.</p> : null;

function chancesOf(/** @type {Variable} */ { probability, state, answers, ...accuracy }) {
  const { detects, sensitivity = 1, specificity = 1 } = accuracy;
  if (detects) {
    const shares = `sensitivity ${formatPercent(sensitivity)}, specificity ${formatPercent(specificity)}`;
    return `Detects ${detectsCell(detects)}: ${shares}`;
  }
  const each = answers ?? [{ name: state ?? "true", probability: probability ?? 0 }];
  return each.flatMap(({ name, probability }) => [
    <span key={name} class="answer-chance">
      {name} <span class="muted">{formatPercent(probability)}</span>
    </span>,
    " ",
  ]);
}
