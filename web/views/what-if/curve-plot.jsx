import { costCurve } from "#library";
import { Chart, formatCost, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost } from "../common/pieces.jsx";
import { DASHED, HALO } from "../common/plot-marks.js";
import { keyOf, labelOf, movedTo, plottedKey } from "./changes.js";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Curve, Parameter } from "#library" */

/** @typedef {{value: number, cost: number, firstTest?: string}} Point */

const SETTLE_MILLISECONDS = 60;
const PIXELS_PER_LETTER = 7.5;

/** The least height of the axis, as a share of the cost. */
const LEAST_RANGE = 0.01;

const valueText = (/** @type {number} */ value) => formatCost(value, 4);

/**
 * The optimal cost against one parameter, with the others as the sliders have them.
 * @param {object} props
 * @param {import("../../state/types.js").Input} props.input
 * @param {Parameter[]} props.parameters
 * @param {Parameter} props.plotted
 * @param {number} props.limit
 * @param {Parameter[]} props.changes
 * @param {Point} [props.marker] Where the slider is.
 * @param {boolean} props.solving Whether the marker is still to catch up with the sliders.
 */
export function CurvePlot({ input, parameters, plotted, limit, changes, marker, solving }) {
  // With the plotted slider at 0, the sweep stays the same while that slider moves.
  const atZero = movedTo(plotted, 0, parameters, changes);
  const keys = new Set(atZero.map(keyOf));
  const unmoved = changes.filter((change) => !keys.has(keyOf(change)));
  const others = atZero.length > 1 ? [...unmoved, ...atZero] : unmoved;
  const { kind, name, answer } = plotted;
  const sweep = { kind, name, answer, from: 0, to: limit, changes: others };
  /** @type {Task<Curve>} */
  const task = useTask(
    ({ signal, client, report }) => costCurve(input, sweep, { signal, client, onProgress: report }),
    [input, JSON.stringify(sweep)],
    { delay: SETTLE_MILLISECONDS },
  );
  const curve = task.stale ? undefined : task.value;
  const finished = curve && !task.running && !task.cancelled;

  return (
    <section class="stage-plot" aria-label="Optimal cost against one value">
      <label class="row plot-choice">
        <strong>Optimal cost against</strong>
        <select
          value={keyOf(plotted)}
          onChange={({ currentTarget }) => (plottedKey.value = currentTarget.value)}
        >
          {parameters
            .toSorted((left, right) => left.kind.localeCompare(right.kind))
            .map((parameter) => (
              <option key={keyOf(parameter)} value={keyOf(parameter)}>
                {labelOf(parameter)}
              </option>
            ))}
        </select>
      </label>
      {!task.error && (
        <Chart
          label={`Optimal cost against: ${labelOf(plotted)}.`}
          height={160}
          deps={[curve, limit, marker?.value, marker?.cost]}
          options={(Plot, { width }) => ({
            marginBottom: 26,
            x: { label: null, domain: [0, limit], ticks: width / 90, tickFormat: valueText },
            y: {
              ...{ label: null, grid: true, nice: true, ticks: 4, tickFormat: briefCost },
              domain: curve && costRange([...curve.points, ...(marker ? [marker] : [])]),
            },
            marks: curve ? marksOf(Plot, curve, marker, (width - 72) / limit) : [],
          })}
        />
      )}
      <div class="curve-caption">
        {finished && (
          <p>
            <span data-testid="first-tests">{describe(curve)}</span>{" "}
            {marker && !solving && tieAt(marker, curve)}
          </p>
        )}
        <TaskStatus task={task} label="Finding where the first test changes…" />
      </div>
    </section>
  );
}

/**
 * An axis that fitted a level curve would blow its rounding errors up into hills.
 * @param {Point[]} points
 */
function costRange(points) {
  const costs = points.map(({ cost }) => cost).filter(Number.isFinite);
  if (costs.length === 0) return undefined;
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const margin = Math.max(0, LEAST_RANGE * high - (high - low)) / 2;
  return [low - margin, high + margin];
}

/**
 * @param {typeof import("@observablehq/plot")} Plot
 * @param {Curve} curve
 * @param {Point | undefined} marker
 * @param {number} pixelsPerUnit
 */
function marksOf(Plot, { points, stretches }, marker, pixelsPerUnit) {
  const named = stretches.flatMap(({ from, to, firstTest, outcome }) => {
    const room = ((to - from) * pixelsPerUnit) / PIXELS_PER_LETTER;
    const guess = outcome === undefined ? [] : [`say ${outcome}`];
    const texts = firstTest ? [`${firstTest} first`, firstTest] : guess;
    const text = texts.find(({ length }) => length < room);
    return text ? [{ middle: (from + to) / 2, text }] : [];
  });
  const shaded = stretches.filter((_, index) => index % 2 === 1);
  const colour = "var(--series-1)";
  return [
    Plot.rect(shaded, { x1: "from", x2: "to", fill: colour, fillOpacity: 0.09 }),
    Plot.ruleX(stretches.slice(1), { ...DASHED, x: "from", insetTop: -22 }),
    Plot.text(named, {
      ...HALO,
      x: "middle",
      text: "text",
      fill: "currentColor",
      frameAnchor: "top",
      dy: -19,
    }),
    Plot.line(points, { x: "value", y: "cost", stroke: colour, strokeWidth: 3 }),
    Plot.dot(marker ? [marker] : [], {
      x: "value",
      y: "cost",
      r: 7,
      fill: colour,
      stroke: "var(--surface)",
      strokeWidth: 2,
    }),
  ];
}

function describe(/** @type {Curve} */ { stretches, complete }) {
  const caveat = complete ? "" : " This problem is too large to rule out brief changes in between.";
  const [first] = stretches;
  if (stretches.length === 1) {
    if (first.firstTest) return `${first.firstTest} is a best first test throughout.${caveat}`;
    return first.outcome === undefined
      ? "No test is needed."
      : `No test pays: say “${first.outcome}”.`;
  }
  const parts = stretches.map((stretch, index) =>
    index + 1 < stretches.length
      ? `${openingOf(stretch)} up to ${valueText(stretch.to)}`
      : openingOf(stretch),
  );
  const lead = stretches.every(({ firstTest }) => firstTest) ? "first test" : "start";
  return `The best ${lead} is ${parts.join(", then ")}.${caveat}`;
}

const openingOf = (/** @type {Curve["stretches"][number]} */ { firstTest, outcome }) =>
  firstTest ?? (outcome === undefined ? "no test" : `to say “${outcome}”`);

/**
 * The diagram may start with another test than the plot names, if both are optimal.
 * @param {Point} marker
 * @param {Curve} curve
 */
function tieAt({ value, firstTest }, { stretches, complete }) {
  const named = stretches.filter(({ from, to }) => from <= value && value <= to);
  if (!complete || !firstTest || named.some((stretch) => stretch.firstTest === firstTest))
    return "";
  return `Here ${firstTest} ties with ${named[0]?.firstTest ?? "testing nothing"}.`;
}
