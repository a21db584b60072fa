// What fewer mistakes cost in tests. The plot is a slider, whose stops are the strategies.
import { useState } from "preact/hooks";
import { tradeOff } from "#library";
import { formatRisk, withUnit } from "#library/draw";
import { answer, answerIsStale, inputErrors } from "../state/answer.js";
import { problemPrint } from "../state/fingerprint.js";
import { hasProblem, input, words } from "../state/index.js";
import { Chart, TaskStatus, formatCost, useTask } from "../ui/index.js";
import { allowsMistakes, goalOf } from "./state.js";

/** @import { TradeOff } from "#library" */
/** @import { Task } from "../ui/use-task.js" */

/** @typedef {{ testCost: number, mistakeChance: number }} Point */

const SETTLE_MILLISECONDS = 200;
const HEIGHT = 168;
const MARGINS = { marginLeft: 44, marginRight: 14, marginTop: 24, marginBottom: 34 };
/** The axes go on a little, so that no dot sits in a corner. */
const ROOM = 1.06;

/** @type {(one: Point, other: Point) => boolean} */
const isSame = (one, other) =>
  Math.abs(one.mistakeChance - other.mistakeChance) <= 1e-9 &&
  Math.abs(one.testCost - other.testCost) <= 1e-9 * one.testCost;

/** @param {Point} point */
const describe = ({ testCost, mistakeChance }) =>
  `tests ${withUnit(formatCost(testCost, 4), words.value.unit)}, mistakes in ${formatRisk(mistakeChance)} of cases`;

/** @param {{ onPrice: (price: number) => void }} props */
export function TradeOffPlot({ onPrice }) {
  const free = { mistakeCost: undefined, maxMistakes: undefined, minimize: undefined };
  const problem = { ...input.value, ...free };
  // A known verdict leaves no mistake to make, as the fault beside the field says.
  const reads =
    hasProblem(problem) && problem.confirm === undefined && inputErrors.value.every(goalOf);
  /** @type {Task<TradeOff>} */
  const task = useTask(
    ({ signal, client, report }) => tradeOff(problem, { signal, client, onProgress: report }),
    [problemPrint(problem)],
    { manual: !reads, delay: SETTLE_MILLISECONDS },
  );
  if (!reads) return null;
  const curve = task.stale ? undefined : task.value;
  return (
    <div class="trade-off">
      {curve && curve.points.length > 0 ? (
        <Curve curve={curve} onPrice={onPrice} isGrowing={task.running} />
      ) : (
        task.running && <div style={{ height: `${HEIGHT}px` }} />
      )}
      <TaskStatus task={task} label="Trying other prices…" />
    </div>
  );
}

/** @returns {Point | undefined} */
function presentPoint() {
  const { testCost, mistakeChance, options = {} } = answer.value?.result ?? {};
  const isKnown = typeof testCost === "number" && typeof mistakeChance === "number";
  // Without mistakes a strategy may end in a tie, which is no point of this curve.
  return isKnown && allowsMistakes(options) ? { testCost, mistakeChance } : undefined;
}

/** @param {{ curve: TradeOff, isGrowing: boolean, onPrice: (price: number) => void }} props */
function Curve({ curve, isGrowing, onPrice }) {
  const { points, complete } = curve;
  const [pointed, setPointed] = useState(-1);
  const [picked, setPicked] = useState(-1);
  const present = presentPoint();
  const all = present ? [...points, present] : points;
  const mostChance = ROOM * Math.max(...all.map((one) => one.mistakeChance)) || 0.01;
  const mostCost = ROOM * Math.max(...all.map((one) => one.testCost)) || 1;
  const found = present ? points.findIndex((point) => isSame(point, present)) : -1;
  // A key that is pressed before the answer has come goes on from the last choice.
  const at = (answerIsStale.value || found < 0) && picked in points ? picked : found;

  function pick(/** @type {number} */ index) {
    setPicked(index);
    onPrice(points[index].price);
  }

  /** @param {MouseEvent & { currentTarget: Element }} event */
  function nearest({ clientX, clientY, currentTarget }) {
    const box = currentTarget.getBoundingClientRect();
    const [left, bottom] = [box.left + MARGINS.marginLeft, box.bottom - MARGINS.marginBottom];
    const width = box.right - MARGINS.marginRight - left;
    const height = bottom - box.top - MARGINS.marginTop;
    const distances = points.map(({ testCost, mistakeChance }) =>
      Math.hypot(
        left + (width * mistakeChance) / mostChance - clientX,
        bottom - (height * testCost) / mostCost - clientY,
      ),
    );
    return distances.indexOf(Math.min(...distances));
  }

  function onKeyDown(/** @type {KeyboardEvent} */ event) {
    const last = points.length - 1;
    // The points run from right to left.
    const [left, right] = [at + 1, at < 0 ? 0 : at - 1];
    const keys = { ArrowLeft: left, ArrowDown: left, ArrowRight: right, ArrowUp: right };
    const to = { ...keys, Home: last, End: 0 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    setPointed(-1);
    pick(Math.min(Math.max(to, 0), last));
  }

  const colour = "var(--accent)";
  const place = { x: "mistakeChance", y: "testCost" };
  const hovered = points[pointed];
  return (
    <>
      <div
        role="slider"
        tabIndex={0}
        aria-label="Cost of tests against the share of mistakes"
        aria-valuemin={1}
        aria-valuemax={points.length}
        aria-valuenow={points.length - Math.max(at, 0)}
        aria-valuetext={present ? describe(present) : "none chosen"}
        onClick={(event) => pick(nearest(event))}
        onPointerMove={(event) => setPointed(event.pointerType === "mouse" ? nearest(event) : -1)}
        onPointerLeave={() => setPointed(-1)}
        onKeyDown={onKeyDown}
      >
        <Chart
          label="A dot for each strategy"
          height={HEIGHT}
          deps={[curve, present?.testCost, present?.mistakeChance, hovered]}
          options={(Plot, { width }) => ({
            ...MARGINS,
            x: {
              ...{ label: "Share of mistakes", labelArrow: false, domain: [0, mostChance] },
              ...{ ticks: width / 80, tickFormat: (chance) => `${formatCost(100 * chance, 3)}%` },
            },
            y: {
              ...{ label: "Cost of tests", labelArrow: false, domain: [0, mostCost], grid: true },
              ...{ ticks: 4, tickFormat: (cost) => formatCost(cost, 3) },
            },
            marks: [
              Plot.line(points, { ...place, stroke: colour, strokeOpacity: 0.35 }),
              Plot.dot(hovered ? [hovered] : [], {
                ...place,
                r: 8,
                fill: colour,
                fillOpacity: 0.2,
              }),
              Plot.dot(points, {
                ...{ ...place, r: 3, stroke: colour },
                fill: ({ proved }) => (proved ? colour : "var(--surface)"),
              }),
              Plot.dot(present ? [present] : [], { ...place, r: 7, stroke: "var(--text)" }),
            ],
          })}
        />
      </div>
      <p class="muted small" data-testid="trade-off">
        {hovered
          ? `This dot: ${describe(hovered)}.`
          : `Select a dot for that strategy.${present ? " The ring is the present one." : ""}`}
        {points.some(({ proved }) => !proved) && " Hollow dots are not proved cheapest."}
        {!complete && !isGrowing && " Some dots may be missing."}
      </p>
    </>
  );
}
