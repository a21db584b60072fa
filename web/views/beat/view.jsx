import { useMemo, useState } from "preact/hooks";
import { checkStrategy, gradeStrategy } from "../../../wasm/lib/index.js";
import { answerRevealed } from "../../state/index.js";
import { Diagram, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost } from "../common/pieces.jsx";
import { Rewind, useFallbackFocus } from "../common/rewind.jsx";
import { Chooser } from "./chooser.jsx";
import { Comparison } from "./comparison.jsx";
import { moves, placeOf, planOf } from "./moves.js";
import "./beat.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Branch, Grade, Strategy } from "../../../wasm/lib/index.js" */
/** @import { Move } from "./moves.js" */

/** @param {import("../../state/types.js").ViewProps} props */
export default function BeatTheSolver({ input, result }) {
  const made = moves.value;
  const revealed = answerRevealed.value;
  /** @type {Task<Strategy>} */
  const checking = useTask(
    ({ signal, client }) => checkStrategy(input, planOf(made), { signal, client }),
    [input, made],
  );
  /** @type {Task<Strategy & Grade>} */
  const grading = useTask(
    ({ signal, client }) => gradeStrategy(input, planOf(made), { signal, client }),
    [input, made],
    { manual: !revealed },
  );
  const strategy = checking.value;
  const grade = revealed && !grading.stale && !checking.stale ? grading.value : undefined;

  const [picked, setPicked] = useState(/** @type {string | null} */ (null));
  const current = strategy && currentBranch(strategy, picked);
  const picture = useMemo(() => strategy && pictureOf(strategy), [strategy]);
  const path = useMemo(() => current?.path.map(({ value }) => value), [current]);
  const notes = useMemo(
    () =>
      Object.fromEntries(
        (grade?.losses ?? []).map(({ branch, expected }) => [
          branch,
          `loses ${briefCost(expected)}`,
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

  function choose(/** @type {string} */ variable) {
    if (!current || checking.stale) return;
    if ("variable" in current.node && current.node.variable === variable) setPicked(null);
    else play([...made, [placeOf(current), variable]]);
  }

  const pick = (/** @type {number} */ index) =>
    strategy && setPicked(placeOf(strategy.branches[index]));

  return (
    <div class="split beat">
      {picture ? (
        <Diagram
          {...picture}
          label="Your strategy"
          variables={result.variables}
          notes={notes}
          path={path}
          selected={current ? strategy.branches.indexOf(current) : null}
          onSelect={pick}
        />
      ) : (
        <div />
      )}
      <div class="side">
        <h2 class="headline" tabIndex={-1} ref={heading}>
          {titleOf(strategy, current)}
        </h2>
        {current && <Chooser branch={current} onChoose={choose} />}
        {strategy && <Standing strategy={strategy} />}
        {grade && <Comparison grade={grade} onPick={pick} />}
        {revealed && !checking.error && <TaskStatus task={grading} label="Comparing…" />}
        {checking.error && <TaskStatus task={checking} />}
        {strategy && (
          <button
            class={revealed || strategy.openBranches > 0 ? "button" : "button primary"}
            onClick={() => (answerRevealed.value = !revealed)}
          >
            {revealed ? "Hide the optimum" : "Compare with the optimum"}
          </button>
        )}
        <Rewind steps={made.length} noun="choice" onKeep={(kept) => play(made.slice(0, kept))} />
        {!checking.error && <TaskStatus task={checking} />}
      </div>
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
    branches.find((branch) => placeOf(branch) === picked && !("value" in branch.node)) ??
    branches.find(({ node }) => "open" in node)
  );
}

function pictureOf(/** @type {Strategy} */ { branches }) {
  return {
    diagram: { root: 0, nodes: branches.map(({ node }) => node) },
    flow: {
      reach: branches.map(({ reach }) => reach),
      chanceTrue: branches.map(({ chanceTrue }) => chanceTrue),
    },
  };
}

/**
 * @param {Strategy} [strategy]
 * @param {Branch} [current]
 */
function titleOf(strategy, current) {
  if (!strategy) return "Your strategy";
  if (!current) return strategy.branches.length > 1 ? "Your strategy is done" : "No test is needed";
  if ("variable" in current.node) return `Replace ${current.node.variable}?`;
  return current.path.length === 0 ? "Which test first?" : "Which test next?";
}

/** @param {{strategy: Strategy}} props */
function Standing({ strategy: { expectedCost, openBranches, branches } }) {
  if (branches.length === 1 && openBranches === 1) {
    return (
      <p class="muted">
        Choose a test at each open branch until every path has a verdict. Spend as little as you
        can, on average.
      </p>
    );
  }
  return (
    <div class="tight" aria-live="polite">
      <div class="stats">
        <Stat label={openBranches > 0 ? "Expected cost so far" : "Your expected cost"}>
          {briefCost(expectedCost)}
        </Stat>
        {openBranches > 0 && <Stat label="Open branches">{openBranches}</Stat>}
      </div>
      {openBranches === 0 && (
        <p class="muted small">Verified: it is right in every case. Select a test to replace it.</p>
      )}
    </div>
  );
}
