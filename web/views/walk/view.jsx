import { useEffect, useMemo, useState } from "preact/hooks";
import { follow, walk } from "#library";
import { Diagram } from "../../diagram/diagram.jsx";
import { viewSetting } from "../../state/index.js";
import { Icon, TaskStatus, plural, useTask } from "../../ui/index.js";
import { Description, price } from "../common/pieces.jsx";
import { Rewind, useFallbackFocus } from "../common/rewind.jsx";
import { Side } from "../common/side.jsx";
import { useDrawn } from "../common/strategy.js";
import { solveRest } from "../common/solve-rest.js";
import { Account, accountFromFlow, afterSteps, joinSteps } from "./account.jsx";
import { given, stepsOf, stillApply, stillAsked } from "./answers.js";
import { Answers, Question } from "./question.jsx";
import { Simulation } from "./simulation.jsx";
import "./walk.css";

/** @import { Step } from "#library" */
/** @import { ViewProps } from "../../state/types.js" */
/** @import { Given } from "./answers.js" */

const seed = viewSetting(
  "walk.seed",
  0,
  (stored) => Number.isInteger(stored) && Number(stored) >= 0 && Number(stored) < 2 ** 31,
);

/** @param {ViewProps} props */
export default function WalkThrough(props) {
  return <Walk {...props} earlier={[]} />;
}

/**
 * Goes on from the answers so far, where an outline does not. An outline depends on how long the
 * search ran, so after a reload it may ask other questions than those that were answered.
 * @param {ViewProps & {earlier: Step[]}} props
 */
function Resumed({ input, result, earlier }) {
  const all = given.value;
  const [anchor, setAnchor] = useState(all);
  const holds = anchor.every((answer, at) => String(answer) === String(all[at]));
  useEffect(() => void (holds || setAnchor(all)), [holds, all]);
  const answers = anchor.slice(countAnswers(earlier));
  const task = useTask(
    ({ signal, client }) => solveRest({ input, result }, answers, { signal, client }),
    [input, anchor],
  );
  const rest = holds && !task.stale && task.value;
  if (rest) {
    const steps = joinSteps(earlier, stepsOf(answers, result));
    return <Walk input={rest.input} result={rest.result} earlier={steps} />;
  }
  return (
    <div class="empty">
      <TaskStatus task={task} label={`Going on from your ${plural(all.length, "answer")}…`} />
      <Rewind
        steps={all.length}
        noun="answer"
        onUndo={() => (given.value = all.slice(0, -1))}
        onStartOver={startOver}
      />
    </div>
  );
}

const countAnswers = (/** @type {Step[]} */ steps) =>
  steps.filter((step) => "variable" in step).length;

const startOver = () => given.clear("Your answers were cleared.");

/** @param {ViewProps & {earlier: Step[]}} props `earlier` are the steps that the result starts after. */
function Walk({ input, result, earlier }) {
  const skipped = countAnswers(earlier);
  const answers = useMemo(() => given.value.slice(skipped), [given.value, skipped]);
  const drawn = useDrawn(result);
  // Where tests depend on each other, a flow's figures are averages over the ways to a node.
  const readsFlow = Boolean(result.outline) && !result.dependent;
  const { strategy } = drawn;
  const { diagram } = strategy;
  const path = useMemo(() => stillAsked(diagram, answers), [diagram, answers]);
  const { index, steps } = follow(diagram, path);
  const node = diagram.nodes[index];
  const leaves = path.length < answers.length || "open" in node;
  const resumes = Boolean(result.outline) && leaves && stillApply(answers, result);
  /** @type {import("../../ui/use-task.js").Task<import("#library").Walk>} */
  const task = useTask(
    ({ signal, client }) => walk(input, diagram, path, { signal, client }),
    [input, diagram, path],
    { manual: readsFlow || resumes },
  );
  const { heading, arm } = useFallbackFocus(path);
  if (resumes) return <Resumed {...{ input, result, earlier }} />;

  const walked = readsFlow ? accountFromFlow(strategy, path) : task.value;
  const here = walked && afterSteps(earlier, walked);
  const taken = skipped + path.length;

  /**
   * @param {number} kept
   * @param {Given[]} more
   */
  function go(kept, ...more) {
    arm();
    given.value = [...given.value.slice(0, kept), ...more];
  }

  const test = "variable" in node && result.variables.find(({ name }) => name === node.variable);
  const setups = steps.slice(steps.findLastIndex(({ answer }) => answer !== undefined) + 1);
  const solved = result.diagram && !result.outline && skipped === 0 ? result : undefined;
  return (
    <div class="split question-first walk">
      <div class="stage">
        <Diagram {...drawn} path={path} selected={index} />
        {solved && seed.value > 0 && (
          <Simulation
            input={input}
            result={solved}
            seed={seed.value}
            onClose={() => (seed.value = 0)}
          />
        )}
      </div>
      <Side label="The walk">
        <div class="stack lead">
          <div class="tight" aria-live="polite">
            <p class="caption">
              {test && `Test ${taken + 1} costs ${price(test.cost)}`}
              {test &&
                setups.length > 0 &&
                `, after setting up ${setups.map(({ name }) => name).join(" and ")}`}
              {"outcome" in node && (typeof node.outcome === "boolean" ? "Verdict" : "Outcome")}
            </p>
            <h2 class="headline" tabIndex={-1} ref={heading}>
              <Question node={node} />
            </h2>
            {test && <Description of={test.name} />}
          </div>
          {test && (
            <Answers
              node={node}
              chances={task.stale && !readsFlow ? undefined : here?.branchChances}
              onAnswer={(value) => go(taken, [test.name, value])}
            />
          )}
          <Rewind
            steps={taken}
            noun="answer"
            onUndo={() => go(taken - 1)}
            onStartOver={() => {
              arm();
              startOver();
            }}
          />
        </div>
        <div class="stack rest">
          {solved && (
            <button class="button primary" onClick={() => seed.value++}>
              <Icon name="dice" /> Simulate 1,000 cases
            </button>
          )}
          {here && <Account walked={here} done={"outcome" in node} result={result} />}
          <TaskStatus task={task} />
        </div>
      </Side>
    </div>
  );
}
