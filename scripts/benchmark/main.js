// Run through scripts/bench, which builds first and lists the options.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findCases } from "./cases.js";
import { contradictsOptimum, measure } from "./measure.js";
import { plotSvg } from "./plot.js";
import { summariseBy } from "./summary.js";
import { markdownTable } from "./table.js";

/** @import { Engine, Run } from "./measure.js" */

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    "time-limit": { type: "string", default: "60" },
    "memory-limit": { type: "string", default: "1024" },
    paper: { type: "string", default: "0" },
    native: { type: "boolean", default: false },
    anytime: { type: "boolean", default: false },
    warm: { type: "boolean", default: false },
    each: { type: "boolean", default: false },
    plot: { type: "string" },
  },
});
const settings = {
  timeLimit: Number(flags["time-limit"]),
  memoryLimit: Number(flags["memory-limit"]),
  anytime: flags.anytime,
  warm: flags.warm,
};

if (folders.length === 0) folders.push(fileURLToPath(new URL("cases", import.meta.url)));

/** @type {Run[]} */
const runs = [];
for (const subject of await findCases(folders, new RegExp(flags.only))) {
  /** @type {Engine[]} */
  const engines = ["default"];
  if (flags.native) engines.push("native");
  if (subject.variables <= Number(flags.paper)) engines.push("paper");
  for (const engine of engines) {
    if (process.stderr.isTTY) process.stderr.write(`${subject.name}, ${engine}\x1b[K\r`);
    try {
      runs.push(measure(subject, engine, settings));
    } catch {
      console.error(`${subject.name} failed with the engine "${engine}".`);
      process.exitCode = 1;
    }
  }
}
if (runs.length === 0) {
  console.error("No case was measured. Name a folder of .cnf, .dimacs or .txt formulas.");
  process.exit(1);
}

const summaries = summariseBy(runs, flags.each ? "name" : "family");
console.log(`${cpus()[0].model}, Node ${process.version}\n`);
console.log(markdownTable(summaries, flags.anytime));
if (flags.plot) writeFileSync(flags.plot, plotSvg(summaries));

for (const { subject, engine, lowerBound, expectedCost } of runs.filter(contradictsOptimum)) {
  console.error(
    `${subject.name}, ${engine}: ${lowerBound} to ${expectedCost}, but the optimum is ${subject.optimum}.`,
  );
  process.exitCode = 1;
}
