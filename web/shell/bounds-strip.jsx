import { useEffect, useState } from "preact/hooks";
import { formatBound, leadingStrategy } from "#library/draw";
import { leadingCost } from "#library/export";
import { firstLayout } from "../diagram/use-layout.js";
import { run } from "../state/answer.js";
import { presenting } from "../state/appearance.js";
import { Chart, formatCost, formatPercent, formatSeconds } from "../ui/index.js";

const TICK_MS = 250;
const SHORTEST_CHART_SECONDS = 0.05;
/** Until the first diagram is drawn, the plot's code would compete with it for the network. */
const SHORTEST_FIRST_CHART_SECONDS = 2;

/**
 * The two bounds on the least expected cost, as figures and closing in over time. The search may
 * hold something cheaper that is not yet verified, but the figures are those of the headline.
 * @param {{result: import("#library").Result | undefined}} props
 */
export function BoundsStrip({ result }) {
  const { history, phase } = run.value;
  const last = history.at(-1);
  const points = history.filter(({ upperBound }) => upperBound !== null);
  const span = (points.at(-1)?.seconds ?? 0) - (points[0]?.seconds ?? 0);
  const [shortest, setShortest] = useState(SHORTEST_FIRST_CHART_SECONDS);
  useEffect(() => void firstLayout.then(() => setShortest(SHORTEST_CHART_SECONDS)), []);
  const seconds = useClock(last?.seconds ?? 0, phase === "running");
  const upper = (result && leadingStrategy(result)?.cost) ?? null;
  const gap = last && upper ? Math.max(0, 1 - last.lowerBound / upper) : null;
  const lower =
    last && (gap === 0 ? formatCost(last.lowerBound) : formatBound(last.lowerBound, "down"));
  const figures = [
    ["Best found", result && upper !== null ? leadingCost(result) : "–", "upper"],
    ["Lower bound", lower ?? "–", "lower"],
    ["Gap", gap === null ? "–" : formatPercent(gap), "gap"],
    ["Elapsed", formatSeconds(seconds), "elapsed"],
  ];
  return (
    <div class="bounds">
      <dl>
        {figures.map(([label, value, name]) => (
          <div key={name} class={name}>
            <dt>{label}</dt>
            <dd data-testid={name}>{value}</dd>
          </div>
        ))}
      </dl>
      {span >= shortest && (
        <BoundsChart
          points={points}
          tick={phase === "running" ? Math.floor((seconds * 1000) / TICK_MS) : -1}
        />
      )}
    </div>
  );
}

/** @param {{points: import("../state/answer.js").Bounds[], tick: number}} props */
function BoundsChart({ points, tick }) {
  const step = /** @type {const} */ ({ x: "seconds", curve: "step-after", clip: true });
  const [first, last] = [points[0], points[points.length - 1]];
  // The first diagram can be so expensive that it would flatten all that follows.
  const best = last.upperBound ?? 0;
  const span = best - first.lowerBound;
  const top = Math.min(first.upperBound ?? 0, best + span / 2);
  return (
    <Chart
      label="The best cost found and the lower bound, closing in over time"
      height={presenting.value ? 72 : 104}
      deps={[tick]}
      options={(Plot) => ({
        marginTop: 8,
        marginBottom: 20,
        marginLeft: 44,
        marginRight: 16,
        x: { label: null, ticks: 5, tickFormat: (at) => `${at} s`, zero: true },
        y: {
          domain: [first.lowerBound - span / 20, top + span / 20],
          label: null,
          ticks: 3,
          tickFormat: (cost) => formatCost(cost, 4),
          grid: true,
        },
        marks: [
          Plot.areaY(points, {
            ...step,
            y1: "lowerBound",
            y2: "upperBound",
            fill: "var(--accent)",
            fillOpacity: 0.1,
          }),
          Plot.lineY(points, {
            ...step,
            y: "upperBound",
            stroke: "var(--series-1)",
            strokeWidth: 2,
          }),
          Plot.lineY(points, {
            ...step,
            y: "lowerBound",
            stroke: "var(--series-2)",
            strokeWidth: 2,
            strokeDasharray: "5 3",
          }),
        ],
      })}
    />
  );
}

/**
 * The search's time, which runs on between its reports.
 * @param {number} reported
 * @param {boolean} running
 */
function useClock(reported, running) {
  const [since, setSince] = useState({ reported, seconds: 0 });
  useEffect(() => {
    if (!running) return;
    const start = performance.now();
    const timer = setInterval(
      () => setSince({ reported, seconds: (performance.now() - start) / 1000 }),
      TICK_MS,
    );
    return () => clearInterval(timer);
  }, [reported, running]);
  return reported + (running && since.reported === reported ? since.seconds : 0);
}
