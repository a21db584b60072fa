import { Chart, formatPercent, Stat } from "../../ui/index.js";
import { briefCost, price } from "../common/pieces.jsx";
import { DASHED, HALO } from "../common/plot-marks.js";

/** @import { Spending } from "#library" */

const MOST_STEMS = 30;
const MOST_SPOKEN = 12;

/**
 * The distribution of what one case costs.
 * @param {{spending: Spending, expectedCost: number}} props
 */
export function Totals({ spending, expectedCost }) {
  const { totals, bestCase, worstCase } = spending;
  const spoken =
    totals.length <= MOST_SPOKEN
      ? totals
          .map(({ cost, chance }) => `${briefCost(cost)} in ${formatPercent(chance)}`)
          .join(", ")
      : `from ${briefCost(bestCase)} to ${briefCost(worstCase)}`;

  return (
    <section class="card">
      <h2>What one case{spending.mistakes && "’s tests"} may cost</h2>
      <div class="stats">
        <Stat label="Best case">{price(bestCase)}</Stat>
        <Stat label="Expected">{price(expectedCost)}</Stat>
        <Stat label="Worst case">{price(worstCase)}</Stat>
      </div>
      <Chart
        label={`Total cost of a case: ${spoken}.`}
        height={200}
        deps={[spending, expectedCost]}
        options={(Plot, { width }) => ({
          marginTop: 36,
          x: {
            label: "Total cost",
            domain: [0, worstCase * 1.06 || 1],
            ticks: width / 70,
            tickFormat: briefCost,
          },
          y: { label: "Chance", grid: true, ticks: 4, zero: true, tickFormat: formatPercent },
          marks: [
            chanceMarks(Plot, spending),
            Plot.ruleY([0]),
            Plot.ruleX([expectedCost], DASHED),
            Plot.text(["expected"], {
              ...HALO,
              x: () => expectedCost,
              fill: "currentColor",
              frameAnchor: "top",
              dy: -17,
            }),
          ],
        })}
      />
    </section>
  );
}

/**
 * A stem for each total, or a histogram when they are too many.
 * @param {typeof import("@observablehq/plot")} Plot
 * @param {Spending} spending
 */
function chanceMarks(Plot, { totals }) {
  const colour = "var(--series-1)";
  if (totals.length <= MOST_STEMS) {
    return [
      Plot.ruleX(totals, { x: "cost", y: "chance", stroke: colour, strokeWidth: 4 }),
      Plot.dot(totals, { x: "cost", y: "chance", fill: colour, r: 5 }),
    ];
  }
  const bins = { x: "cost", y: "chance", fill: colour, thresholds: 24 };
  return Plot.rectY(totals, Plot.binX({ y: "sum" }, bins));
}
