import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** @import { Summary } from "./summary.js" */

const WIDTH = 330;
const HEIGHT = 300;
const LEGEND_HEIGHT = 30;
const ENGINES = /** @type {const} */ ([
  ["default", "Default search, WebAssembly", "#3b4fd4", "circle"],
  ["native", "Default search, native", "#0b6e4f", "triangle"],
  ["paper", "The paper’s algorithm, WebAssembly", "#b45309", "square"],
]);
const PANELS = /** @type {const} */ ([
  ["seconds", "Seconds"],
  ["nodes", "Nodes created, or calls"],
  ["megabytes", "Peak MB"],
]);

/** @param {Plot.PlotOptions} options */
function draw(options) {
  const svg = Plot.plot({ ...options, document: parseHTML("<html></html>").document });
  svg.querySelector("style")?.remove();
  svg.setAttribute("font-size", "12");
  return svg.outerHTML;
}

/**
 * @param {Summary[]} rows
 * @param {(typeof PANELS)[number]} panel
 */
function drawPanel(rows, [y, label]) {
  return draw({
    width: WIDTH,
    height: HEIGHT,
    marginLeft: 52,
    marginTop: 32,
    marginBottom: 40,
    x: { label: "Variables", inset: 8 },
    y: {
      type: "log",
      label,
      grid: true,
      nice: true,
      ticks: 5,
      tickFormat: y === "nodes" ? "~s" : "~g",
    },
    marks: ENGINES.flatMap(([engine, , colour, symbol]) => {
      const own = rows.filter((row) => row.engine === engine);
      return [
        Plot.line(own, { x: "variables", y, stroke: colour, sort: "variables" }),
        Plot.dot(own, { x: "variables", y, fill: colour, symbol }),
      ];
    }),
  });
}

/** @param {Summary[]} rows */
function drawLegend(rows) {
  const shown = ENGINES.filter(([engine]) => rows.some((row) => row.engine === engine));
  return draw({
    width: PANELS.length * WIDTH,
    height: LEGEND_HEIGHT,
    marks: shown.flatMap(([, label, fill, symbol], index) => [
      Plot.dot([0], { frameAnchor: "left", dx: 56 + index * WIDTH, fill, symbol, r: 4 }),
      Plot.text([label], { frameAnchor: "left", dx: 68 + index * WIDTH }),
    ]),
  });
}

/**
 * Medians against variables, side by side. A family whose median run was not proved is left out.
 * @param {Summary[]} summaries
 */
export function plotSvg(summaries) {
  const rows = summaries.filter((row) => Number.isFinite(row.seconds));
  const panels = PANELS.map(
    (panel, index) =>
      `<g transform="translate(${index * WIDTH} ${LEGEND_HEIGHT})">${drawPanel(rows, panel)}</g>`,
  );
  const size = `width="${PANELS.length * WIDTH}" height="${HEIGHT + LEGEND_HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} color="#1a2030">
<title>Time, nodes and memory against variables</title>
<rect width="100%" height="100%" fill="white"/>
${[drawLegend(rows), ...panels].join("\n")}
</svg>
`;
}
