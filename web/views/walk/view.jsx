import { useMemo, useRef } from "preact/hooks";
import { follow, walk } from "#library";
import { Diagram } from "../../diagram/diagram.jsx";
import { allowsMistakes } from "../../mistakes/state.js";
import { viewSetting } from "../../state/index.js";
import { Icon, TaskStatus, plural, useTask } from "../../ui/index.js";
import { Description, price } from "../common/pieces.jsx";
import { inPageWords } from "../common/refusal.js";
import { Rewind, useFallbackFocus } from "../common/rewind.jsx";
import { Side } from "../common/side.jsx";
import { hasDoubt, useDrawn } from "../common/strategy.js";
import { Account, accountFromFlow, afterSteps, joinSteps } from "./account.jsx";
import { given, isSkip, stillApply, stillAsked } from "./answers.js";
import { Chances, Sureness } from "./chances.jsx";
import { Answers, Question } from "./question.jsx";
import { Simulation } from "./simulation.jsx";
import { useRest } from "./use-rest.js";
import "./walk.css";

/** @import { ViewProps } from "../../state/types.js" */
/** @import { Given, Taken } from "./answers.js" */

const seed = viewSetting(
  "walk.seed",
  0,
  (stored) => Number.isInteger(stored) && Number(stored) >= 0 && Number(stored) < 2 ** 31,
);

/** @param {ViewProps} props */
export default function WalkThrough(props) {
  return <Walk {...props} earlier={[]} hasMoved={useRef(false)} />;
}

const startOver = () => given.clear("Your answers were cleared.");

/**
 * @param {ViewProps & {earlier: Taken[], hasMoved: {current: boolean}}} props `earlier` are the
 *   steps that the result starts after.
 */
function Walk({ input, result, earlier, hasMoved }) {
  const all = given.value;
  const start = earlier.filter((step) => !("setup" in step)).length;
  const answers = useMemo(() => all.slice(start), [all, start]);
  const drawn = useDrawn(result);
  // Where tests depend on each other, a flow's figures are averages over the ways to a node.
  const readsFlow = Boolean(result.outline) && !result.dependent;
  const { strategy } = drawn;
  const { diagram } = strategy;
  const path = useMemo(() => stillAsked(diagram, answers), [diagram, answers]);
  const { index, steps } = follow(diagram, path);
  const node = diagram.nodes[index];
  const test = "variable" in node && result.variables.find(({ name }) => name === node.variable);
  const next = answers.at(path.length);
  const skipsTest = Boolean(test && next && isSkip(next) && next[0] === test.name);
  const leaves = Boolean(next) || "open" in node;
  const resumes =
    leaves && (Boolean(result.outline) || all.some(isSkip)) && stillApply(answers, result);
  const resuming = useRest({ input, result }, resumes ? answers : undefined);
  const rest = resuming.value;
  const task = useTask(
    async ({ signal, client }) => {
      const walkTo = (/** @type {number} */ length) =>
        walk(input, diagram, path.slice(0, length), { signal, client });
      const before = path.length > 0 && hasDoubt(result) ? await walkTo(-1) : undefined;
      return { now: await walkTo(path.length), before, result };
    },
    [input, diagram, path],
    { manual: readsFlow || (resumes && !skipsTest) },
  );
  // Another strategy brings another screen, without the button that had the keyboard's focus.
  const { heading, arm } = useFallbackFocus(useMemo(() => ({}), [path, rest]));
  useMemo(() => hasMoved.current && arm(), [rest]);

  /**
   * @param {number} kept
   * @param {Given[]} more
   */
  function go(kept, ...more) {
    arm();
    hasMoved.current = true;
    given.value = [...given.value.slice(0, kept), ...more];
  }

  const taken = start + path.length;
  const undoable = resumes && !skipsTest ? all.length : taken + Number(skipsTest);
  const rewind = (
    <Rewind
      steps={undoable}
      noun="answer"
      onUndo={() => go(undoable - 1)}
      onStartOver={() => {
        arm();
        startOver();
      }}
    />
  );
  if (rest) {
    const { steps: more, ...solved } = rest;
    return <Walk {...solved} earlier={joinSteps(earlier, more)} hasMoved={hasMoved} />;
  }
  if (resumes && !skipsTest) {
    return (
      <div class="empty">
        <TaskStatus
          task={inPageWords(resuming)}
          label={`Going on from your ${plural(all.length, "answer")}…`}
        />
        {rewind}
      </div>
    );
  }

  const walked = readsFlow ? accountFromFlow(strategy, path) : task.value?.now;
  const here = walked && afterSteps(earlier, walked);
  const done = "outcome" in node;
  const number = all.slice(0, taken).filter((one) => !isSkip(one)).length + 1;
  const setups = steps.slice(steps.findLastIndex(({ answer }) => answer !== undefined) + 1);
  const solved = result.diagram && !result.outline && start === 0 ? result : undefined;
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
              {test && `Test ${number} costs ${price(test.cost)}`}
              {test &&
                setups.length > 0 &&
                `, after setting up ${setups.map(({ name }) => name).join(" and ")}`}
              {done && (typeof node.outcome === "boolean" ? "Verdict" : "Outcome")}
            </p>
            <h2 class="headline" tabIndex={-1} ref={heading}>
              <Question node={node} guesses={allowsMistakes(input)} />
            </h2>
            {done && here && !task.stale && <Sureness {...{ node, result }} walked={here} />}
            {test && <Description of={test.name} />}
          </div>
          {test && (
            <Answers
              node={node}
              chances={task.stale && !readsFlow ? undefined : here?.branchChances}
              onAnswer={(value) => go(taken, [test.name, value])}
            />
          )}
          {test && !skipsTest && (
            <button
              class="button quiet small skip"
              data-once
              onClick={() => go(taken, [test.name, null])}
            >
              Can’t do this test
            </button>
          )}
          {test && skipsTest && (
            <>
              {resuming.error && (
                <strong>From here, there is no way on without {test.name}.</strong>
              )}
              <TaskStatus task={inPageWords(resuming)} label={`Going on without ${test.name}…`} />
            </>
          )}
          {task.value && hasDoubt(result) && <Chances {...task.value} />}
          {rewind}
        </div>
        <div class="stack rest">
          {solved && (
            <button class="button primary" onClick={() => seed.value++}>
              <Icon name="dice" /> Simulate 1,000 cases
            </button>
          )}
          {here && <Account walked={here} done={done} result={result} />}
          {start > 0 && !result.outline && result.status !== "optimal" && (
            <p class="muted small">This way on is verified, but not proved cheapest.</p>
          )}
          <TaskStatus task={task} />
        </div>
      </Side>
    </div>
  );
}
