import { UsageError, heldOutCost } from "#library";
import { allowsMistakes } from "../../mistakes/state.js";
import { formatCost, formatPercent, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { price } from "../common/pieces.jsx";

const FOLDS = 5;

/**
 * What a diagram costs on rows that it was not made for.
 * @param {{input: import("../../state/types.js").Input}} props
 */
export function HeldOut({ input }) {
  const task = useTask(
    ({ signal, client }) => heldOutCost(input, { folds: FOLDS, signal, client }),
    [input],
  );
  const held = task.stale ? undefined : task.value;
  return (
    <section class="stack side-section" aria-labelledby="held-out">
      <h2 id="held-out">On new cases</h2>
      {held && (
        <>
          <div class="stats">
            <Stat label="Estimated cost">
              {price(held.estimate, 4)}{" "}
              <span class="muted small">± {formatCost(held.standardError, 2)}</span>
            </Stat>
            {held.testCost !== undefined && input.mistakeCost !== undefined && (
              <Stat label="Of that, tests">{price(held.testCost, 4)}</Stat>
            )}
            {(held.wrongShare > 0 || allowsMistakes(input)) && (
              <Stat label={allowsMistakes(input) ? "Mistakes" : "Wrong or no outcome"}>
                {formatPercent(held.wrongShare)}
              </Stat>
            )}
          </div>
          <p class="muted small">
            An estimate with its standard error, and no bound. The rows were split in {held.folds}{" "}
            parts, and each part was run through a diagram made from the others.
          </p>
        </>
      )}
      {task.error instanceof UsageError ? (
        <p class="muted small">There is no estimate. {task.error.message}</p>
      ) : (
        <TaskStatus task={task} label="Trying rows that were held out…" />
      )}
    </section>
  );
}
