import { useMemo, useState } from "preact/hooks";
import { checkStrategy, gradeStrategy } from "#library";
import { task } from "../../state/story-words.js";
import { answerRevealed, exercise, presenting, words } from "../../state/index.js";
import { TaskStatus, useTask } from "../../ui/index.js";
import { price, TooWide } from "../common/pieces.jsx";
import { Side } from "../common/side.jsx";
import { hasShare } from "../common/strategy.js";
import { Rewind, useFallbackFocus } from "../common/rewind.jsx";
import { Chooser } from "./chooser.jsx";
import { Comparison, ComparisonUnderShare } from "./comparison.jsx";
import { moves, placeOf, planOf, stopAt } from "./moves.js";
import { CheckedPlan } from "./checked-plan.jsx";
import { Standing } from "./standing.jsx";
import "./beat.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Answer, CheckedPlan as Strategy, Grade, PlanBranch as Branch } from "#library" */
/** @import { Move } from "./moves.js" */
/** @import { ViewProps } from "../../state/types.js" */

/** @param {ViewProps} props */
export default function BeatTheSolver(props) {
  if (!props.result.outline) return <Game {...props} />;
  return <TooWide>Even the solver cannot write a good strategy for it out in full.</TooWide>;
}

/** @param {ViewProps} props */
function Game({ input, result }) {
  const made = moves.value;
  /** @type {Task<Strategy>} */
  const checking = useTask(
    ({ signal, client }) => checkStrategy(input, planOf(made), { signal, client }),
    [input, made],
  );
  const strategy = checking.value;
  const mayCompare = !exercise.value || (strategy?.openBranches === 0 && !checking.stale);
  const revealed = answerRevealed.value && mayCompare;
  /** @type {Task<Strategy & Grade>} */
  const grading = useTask(
    ({ signal, client }) => gradeStrategy(input, planOf(made), { signal, client }),
    [input, made],
    { manual: !revealed || hasShare(result) },
  );
  const grade = revealed && !grading.stale && !checking.stale ? grading.value : undefined;

  const [picked, setPicked] = useState(/** @type {string | null} */ (null));
  const current = strategy && currentBranch(strategy, picked);
  const path = useMemo(() => current?.path.map(({ value }) => value), [current]);
  const notes = useMemo(
    () =>
      Object.fromEntries(
        (grade?.losses ?? []).map(({ branch, expected }) => [
          branch,
          `loses ${price(expected, 3)}`,
        ]),
      ),
    [grade],
  );

  const { heading, arm } = useFallbackFocus(strategy);

  function play(/** @type {Move[]} */ next) {
    arm();
    moves.value = next;
    setPicked(null);
  }

  function startOver() {
    arm();
    moves.clear("Your strategy was cleared.");
    setPicked(null);
  }

  function choose(/** @type {string} */ variable) {
    if (!current || checking.stale) return;
    if ("variable" in current.node && current.node.variable === variable) setPicked(null);
    else play([...made, [placeOf(current), variable]]);
  }

  function stop(/** @type {Answer} */ outcome) {
    if (!current || checking.stale) return;
    if ("outcome" in current.node && current.node.outcome === outcome) setPicked(null);
    else play([...made, stopAt(current, outcome)]);
  }

  const pick = (/** @type {number} */ index) =>
    strategy && setPicked(placeOf(strategy.branches[index]));

  // An example's story would leave a projector's panel no room for the choices.
  const told = presenting.value ? words.value.task : task.value;
  return (
    <div
      class="split question-first beat"
      data-untouched={(made.length === 0 && Boolean(current)) || undefined}
    >
      {strategy ? (
        <CheckedPlan
          checked={strategy}
          result={result}
          label="Your strategy"
          notes={notes}
          path={path}
          selected={current ? strategy.branches.indexOf(current) : null}
          onSelect={pick}
          selectsOutcomes={Boolean(strategy.mistakes)}
        />
      ) : (
        <div />
      )}
      <Side label="Your choices">
        <div class="stack lead">
          {!exercise.value && told && <p class="beat-task">{told}</p>}
          <h2 class="headline" tabIndex={-1} ref={heading}>
            {titleOf(strategy, current)}
          </h2>
          {current && <Chooser branch={current} onChoose={choose} onStop={stop} />}
        </div>
        <div class="stack rest">
          {strategy && <Standing strategy={strategy} limits={result.options} />}
          {revealed && hasShare(result) && <ComparisonUnderShare result={result} />}
          {grade && <Comparison grade={grade} onPick={pick} />}
          {revealed && !checking.error && <TaskStatus task={grading} label="Comparing…" />}
          {checking.error && <TaskStatus task={checking} />}
          {strategy && mayCompare && (
            <button
              class={revealed || strategy.openBranches > 0 ? "button" : "button primary"}
              onClick={() => (answerRevealed.value = !revealed)}
            >
              {revealed ? "Hide the optimum" : "Compare with the optimum"}
            </button>
          )}
          <Rewind
            steps={made.length}
            noun="choice"
            onUndo={() => play(made.slice(0, -1))}
            onStartOver={startOver}
          />
          {!checking.error && <TaskStatus task={checking} />}
        </div>
      </Side>
    </div>
  );
}

/**
 * The branch that the student picked, or else the first open one.
 * @param {Strategy} strategy
 * @param {string | null} picked
 */
function currentBranch({ branches }, picked) {
  return (
    branches.find((branch) => placeOf(branch) === picked && takesChoice(branch)) ??
    branches.find(({ node }) => "open" in node)
  );
}

const takesChoice = (/** @type {Branch} */ { node, stopped }) =>
  stopped || "variable" in node || "open" in node;

/**
 * @param {Strategy} [strategy]
 * @param {Branch} [current]
 */
function titleOf(strategy, current) {
  if (!strategy) return "Your strategy";
  const [root, ...others] = strategy.branches;
  if (!current)
    return others.length > 0 || root.stopped ? "Your strategy is done" : "No test is needed";
  if (current.stopped) return "Replace this guess?";
  if ("variable" in current.node) return `Replace ${current.node.variable}?`;
  if (current.guesses) return current.candidates.length > 0 ? "Test, or stop?" : "Which outcome?";
  return current.path.length === 0 ? "Which test first?" : "Which test next?";
}
