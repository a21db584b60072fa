import { useEffect, useRef, useState } from "preact/hooks";
import { simulate } from "#library";
import { presenting } from "../../state/index.js";
import { Chart, formatCount, IconButton, plural, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost, price } from "../common/pieces.jsx";
import { DASHED, HALO } from "../common/plot-marks.js";

/** @import { Simulation as Cases } from "#library" */
/** @import { Task } from "../../ui/use-task.js" */
/** @import { Input, Solved } from "../../state/types.js" */

const CASES = 1000;
const UNROLL_MILLISECONDS = 3000;

/** Counts up to `CASES`, slowly at first, whenever `run` changes. */
function useUnrolling(/** @type {unknown} */ run) {
  const [shown, setShown] = useState(1);
  useEffect(() => {
    if (!run) return;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return setShown(CASES);
    const start = performance.now();
    let frame = 0;
    function advance() {
      const progress = Math.min(1, (performance.now() - start) / UNROLL_MILLISECONDS);
      setShown(Math.max(1, Math.round(CASES * progress ** 2)));
      if (progress < 1) frame = requestAnimationFrame(advance);
    }
    advance();
    return () => cancelAnimationFrame(frame);
  }, [run]);
  return shown;
}

/** @param {{input: Input, result: Solved, seed: number, onClose: () => void}} props */
export function Simulation({ input, result, seed, onClose }) {
  const { diagram, expectedCost } = result;
  /** @type {Task<Cases>} */
  const task = useTask(
    ({ signal, client }) => simulate(input, diagram, { cases: CASES, seed, signal, client }),
    [input, diagram, seed],
  );
  const run = task.value;
  const shown = useUnrolling(run);
  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => panel.current?.scrollIntoView({ block: "nearest" }), [run]);

  return (
    <section class="stage-plot" aria-label="Simulation" ref={panel}>
      <div class="row spread simulation-head">
        {run && (
          <p role="status" aria-busy={shown < CASES}>
            Average after {formatCount(shown)} random cases:{" "}
            <strong>{price(run.averages[shown - 1])}</strong>
            {shown === CASES && (
              <span class="muted small">
                {" "}
                {!result.outcomes && `· ${formatCount(run.trueVerdicts)} true `}
                {run.mistakes && `· ${plural(run.mistakes.count, "mistake")} `}· most expensive{" "}
                {price(run.dearestCase)}
              </span>
            )}
          </p>
        )}
        {!run && <TaskStatus task={task} label="Simulating…" />}
        <IconButton icon="close" label="Close the simulation" onClick={onClose} />
      </div>
      {run && (
        <Chart
          label={`The running average of the cost, against the expected ${briefCost(expectedCost)}.`}
          height={presenting.value ? 200 : 170}
          deps={[run, shown, expectedCost]}
          options={(Plot, { width }) => ({
            marginRight: 24,
            x: { label: "Cases", domain: [0, CASES], ticks: width / 90 },
            y: {
              label: "Average cost",
              domain: [
                Math.min(...run.averages, 0.9 * expectedCost),
                Math.max(...run.averages, 1.1 * expectedCost) || 1,
              ],
              grid: true,
              nice: true,
              ticks: 4,
              tickFormat: briefCost,
            },
            marks: [
              Plot.ruleY([expectedCost], DASHED),
              Plot.line(
                run.averages.slice(0, shown).map((average, index) => [index + 1, average]),
                { stroke: "var(--series-1)", strokeWidth: 2.5 },
              ),
              Plot.text([`expected ${briefCost(expectedCost)}`], {
                ...HALO,
                y: () => expectedCost,
                fill: "currentColor",
                frameAnchor: "right",
                dy: -16,
              }),
            ],
          })}
        />
      )}
    </section>
  );
}
