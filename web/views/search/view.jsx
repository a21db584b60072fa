import { useMemo, useState } from "preact/hooks";
import { checkOptions } from "#library";
import { paperOptions, traceSearch } from "#library/paper";
import { allowsMistakes } from "../../mistakes/state.js";
import { PaperControls } from "../../paper/paper-controls.jsx";
import { answer, input, viewSetting } from "../../state/index.js";
import {
  Stat,
  TaskStatus,
  formatCost,
  formatCount,
  formatPercent,
  useTask,
} from "../../ui/index.js";
import { Comparison } from "./comparison.jsx";
import { narrate } from "./narration.js";
import { Pseudocode } from "./pseudocode.jsx";
import { buildTree } from "./search-tree.js";
import { Transport } from "./transport.jsx";
import { TreePicture } from "./tree-picture.jsx";
import "./search.css";

/** @import { PaperOptions, Trace } from "#library/paper" */

/** @param {unknown} stored */
function areSettings(stored) {
  try {
    checkOptions(paperOptions, Object(stored));
    return typeof stored === "object" && stored !== null;
  } catch {
    return false;
  }
}

const settings = viewSetting("search.settings", /** @type {PaperOptions} */ ({}), areSettings);
const position = viewSetting(
  "search.step",
  0,
  (step) => Number.isInteger(step) && Number(step) >= 0,
);
const whole = viewSetting("search.whole", false);

function choose(/** @type {PaperOptions} */ next) {
  settings.value = next;
  position.value = 0;
}

/**
 * What the problem has that the paper's has not. The library refuses these too, and any others.
 * @param {import("../../state/types.js").Input} input
 * @param {import("../../state/types.js").Result | undefined} result
 */
function beyondThePaper({ cases, confirm }, result) {
  const { options = {}, variables = [] } = result ?? {};
  if (allowsMistakes(options)) return "room for mistakes";
  if (options.maxCost !== undefined || options.minimize) return "a limit on the worst case";
  if (variables.some(({ hidden }) => hidden)) return "a test that cannot be run";
  if (variables.some(({ detects }) => detects)) return "imperfect tests";
  if (confirm !== undefined) return "a known verdict";
  if (cases !== "") return "a table of cases";
  if (result?.outcomes) return "named outcomes";
  if (result?.variables.some(({ answers }) => answers)) return "tests with several answers";
  return result?.variables.some(({ needs }) => needs?.length) ? "tests that need others first" : "";
}

export default function SearchView() {
  const beyond = beyondThePaper(input.value, answer.value?.result);
  if (beyond) {
    return (
      <div class="empty">
        <p>
          <strong>The paper’s search cannot take this problem, which has {beyond}.</strong> It is
          for a true-or-false formula over yes/no tests, each with a cost of its own.
        </p>
        <p>Choose “The paper’s example” under Examples to watch it.</p>
      </div>
    );
  }
  return <Watch />;
}

function Watch() {
  const task = useTask(
    async ({ signal, client }) => {
      const used = settings.value;
      return { used, trace: await traceSearch(input.value, { ...used, signal, client }) };
    },
    [input.value, settings.value],
    { delay: 50 },
  );

  return (
    <div class="view search">
      <div class="search-heading">
        <h2>Watch the paper’s search</h2>
        <PaperControls
          value={settings.value}
          onChange={(change) => choose({ ...settings.value, ...change })}
        />
      </div>
      {input.value.network !== "" && (
        <p class="note small">
          The paper’s search tries only the variables of the formula that remains, and uses no hints
          from the network. So it can end above the expected cost in the headline.
        </p>
      )}
      {task.value && <Player trace={task.value.trace} used={task.value.used} />}
      <TaskStatus task={task} label="Recording…" />
      {task.value && <Comparison input={input.value} settings={settings.value} onChoose={choose} />}
    </div>
  );
}

/** @param {{ trace: Trace, used: PaperOptions }} props */
function Player({ trace, used }) {
  const nodes = useMemo(() => buildTree(trace), [trace]);
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(1);
  const { steps } = trace;
  const now = Math.min(position.value, steps.length - 1);
  const step = steps[now];
  const soFar = (/** @type {string[]} */ ...kinds) =>
    formatCount(steps.slice(0, now + 1).filter(({ kind }) => kinds.includes(kind)).length);

  return (
    <div class="search-player">
      <div class="search-stage">
        <Transport
          {...{ now, playing, speed }}
          last={steps.length - 1}
          onMove={(next) => (position.value = next)}
          onPlay={setPlaying}
          onSpeed={setSpeed}
        />
        <TreePicture nodes={nodes} steps={steps} now={now} whole={whole.value} />
        <p class="search-story" aria-live={playing ? "off" : "polite"} data-testid="search-story">
          {narrate(trace, nodes[now], now, used)}
        </p>
      </div>
      <div class="search-aside">
        <div class="search-figures">
          <Stat label="Bound">{formatCost(step.bound, 4)}</Stat>
          <Stat label="Paid before">{formatCost(step.parentCost, 4)}</Stat>
          <Stat label="Path chance">{formatPercent(step.probability)}</Stat>
          <Stat label="Calls">{soFar("call")}</Stat>
          <Stat label="Prunings">{soFar("prune")}</Stat>
          <Stat label="Cache hits">{soFar("cache-hit", "bound-hit")}</Stat>
        </div>
        <Pseudocode step={step} node={nodes[now]} settings={used} />
        <label class="paper-check">
          <input
            type="checkbox"
            checked={whole.value}
            onChange={(event) => (whole.value = event.currentTarget.checked)}
          />
          Keep finished subtrees open
        </label>
      </div>
      <p class="muted small search-key">
        Boxes are formulas and diamonds the variables tried there. Solid is true, dashed is false. ✓
        best so far, ✕ pruned by that line. A doubled outline hides a finished subtree.
      </p>
      {!trace.complete && (
        <p class="note search-key">
          This search is too long to watch to its end. These are its first{" "}
          {formatCount(steps.length)} steps; up to about five variables, it usually fits.
        </p>
      )}
    </div>
  );
}
