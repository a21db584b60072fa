import { useMemo, useState } from "preact/hooks";
import { walk } from "../../../wasm/lib/index.js";
import { viewSetting } from "../../state/index.js";
import { Diagram, formatPercent, Icon, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost, Truth } from "../common/pieces.jsx";
import { Rewind, useFallbackFocus } from "../common/rewind.jsx";
import { Simulation } from "./simulation.jsx";
import "./walk.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Diagram as DiagramValue, Walk } from "../../../wasm/lib/index.js" */

/** @typedef {[variable: string, value: boolean]} Answer */

const given = viewSetting(
  "walk.answers",
  /** @type {Answer[]} */ ([]),
  (stored) =>
    Array.isArray(stored) &&
    stored.every((item) => Array.isArray(item) && typeof item[1] === "boolean"),
);

/**
 * Follows the answers for as long as the diagram, which may have changed, asks their questions.
 * @param {DiagramValue} diagram
 * @param {Answer[]} answers
 */
function follow({ root, nodes }, answers) {
  let index = root;
  const path = [];
  for (const [variable, value] of answers) {
    const node = nodes[index];
    if (!("variable" in node) || node.variable !== variable) break;
    path.push(value);
    index = value ? node.whenTrue : node.whenFalse;
  }
  return { index, node: nodes[index], path };
}

/** @param {import("../../state/types.js").ViewProps} props */
export default function WalkThrough({ input, result }) {
  const { diagram, variables, flow } = result;
  const answers = given.value;
  const { index, node, path } = useMemo(() => follow(diagram, answers), [diagram, answers]);
  /** @type {Task<Walk>} */
  const task = useTask(
    ({ signal, client }) => walk(input, diagram, path, { signal, client }),
    [input, diagram, path],
  );
  const [seed, setSeed] = useState(0);
  const here = task.value;

  const { heading, arm } = useFallbackFocus(path);

  /**
   * @param {number} kept
   * @param {Answer[]} more
   */
  function go(kept, ...more) {
    arm();
    given.value = [...answers.slice(0, kept), ...more];
  }

  const test = "variable" in node && variables.find(({ name }) => name === node.variable);
  return (
    <div class="split walk">
      <div class="stage">
        <Diagram diagram={diagram} variables={variables} flow={flow} path={path} selected={index} />
        {seed > 0 && (
          <Simulation input={input} result={result} seed={seed} onClose={() => setSeed(0)} />
        )}
      </div>
      <div class="side">
        <div class="tight" aria-live="polite">
          <p class="caption">
            {test ? `Test ${path.length + 1} costs ${briefCost(test.cost)}` : "Verdict"}
          </p>
          <h2 class="headline" tabIndex={-1} ref={heading}>
            {"value" in node ? (
              <span class={`verdict ${node.value}`}>The formula is {String(node.value)}</span>
            ) : (
              `Is ${node.variable} true?`
            )}
          </h2>
        </div>
        {test && (
          <div class="pair answers">
            {[false, true].map((value) => (
              <button
                key={value}
                class={`button large ${value}`}
                onClick={() => go(path.length, [test.name, value])}
              >
                {value ? "True" : "False"}{" "}
                <span class="small">
                  {here && formatPercent(value ? here.chanceTrue : 1 - here.chanceTrue)}
                </span>
              </button>
            ))}
          </div>
        )}
        <Rewind steps={path.length} noun="answer" onKeep={go} />
        {here && <Account walked={here} done={!test} />}
        <button class="button primary" onClick={() => setSeed(seed + 1)}>
          <Icon name="dice" /> Simulate 1,000 cases
        </button>
        <TaskStatus task={task} />
      </div>
    </div>
  );
}

/** @param {{walked: Walk, done: boolean}} props */
function Account({ walked, done }) {
  return (
    <>
      <div class="stats">
        <Stat label="Spent">{briefCost(walked.spent)}</Stat>
        {done ? (
          <Stat label="Chance of this path">{formatPercent(walked.chance)}</Stat>
        ) : (
          <Stat label="Still to pay">{briefCost(walked.costToGo)}</Stat>
        )}
      </div>
      {!done && (
        <p class="muted small">Chance of a true verdict: {formatPercent(walked.chanceVerdict)}</p>
      )}
      {walked.steps.some(({ chance }) => chance === 0) && (
        <p class="note warning">
          These answers have a chance of 0. The verdict is still right, but the chances from here on
          mean little.
        </p>
      )}
      {walked.steps.length > 0 && (
        <table class="table figures">
          <thead>
            <tr>
              <th scope="col">Test</th>
              <th scope="col">Answer</th>
              <th scope="col" class="number">
                Total
              </th>
            </tr>
          </thead>
          <tbody>
            {walked.steps.map(({ variable, value, spent }) => (
              <tr key={variable}>
                <th scope="row">{variable}</th>
                <td>
                  <Truth value={value} />
                </td>
                <td class="number">{briefCost(spent)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
