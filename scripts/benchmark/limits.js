// Run through scripts/bench --limits. It measures whole processes of the command line.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { argumentsIn } from "./cases.js";
import { writeLimitCases } from "./limit-cases.js";

/** @typedef {{ name: string, folder: string, args: string[] }} Subject */
/**
 * @typedef {object} Measured
 * @property {number} seconds Until the process had ended.
 * @property {number} delay From the interrupt until then.
 * @property {number} megabytes The most that was resident.
 * @property {number | null} code
 * @property {string} output
 */

// What the manual promises.
const graceAfter = (/** @type {number} */ limit) => Math.max(1, 0.2 * limit);
const MOST_DELAY = 2;
const MOST_EXTRA_MEGABYTES = 150;

const BAD_INPUT = 1;
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    limits: { type: "boolean" },
    only: { type: "string", default: "" },
    against: { type: "string" },
    "time-limit": { type: "string", default: "3" },
    "memory-limit": { type: "string", default: "256" },
  },
});
const timeLimit = Number(flags["time-limit"]);
const memoryLimit = Number(flags["memory-limit"]);
const checkout = flags.against ?? fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {Subject} subject
 * @param {(string | number)[]} extra
 * @param {number} [interruptAfter] In seconds.
 * @returns {Promise<Measured>}
 */
function measure({ folder, args }, extra, interruptAfter) {
  const command = [resolve(checkout, "wasm/cli/main.js"), "solve", ...args, ...extra.map(String)];
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", REPORT_MEMORY, ...command], {
    cwd: folder,
    stdio: ["ignore", "pipe", "ignore", "pipe"],
  });
  let [output, kilobytes, interrupted] = ["", "", NaN];
  child.stdio[1]?.on("data", (text) => (output += text));
  child.stdio[3]?.on("data", (text) => (kilobytes += text));
  function interrupt() {
    interrupted = performance.now();
    child.kill("SIGINT");
  }
  const timer =
    interruptAfter === undefined ? undefined : setTimeout(interrupt, interruptAfter * 1000);
  return new Promise((done) =>
    child.on("close", (code) => {
      clearTimeout(timer);
      const end = performance.now();
      const [seconds, delay] = [(end - start) / 1000, (end - interrupted) / 1000 || 0];
      done({ seconds, delay, megabytes: Number(kilobytes || NaN) / 1024, code, output });
    }),
  );
}

/**
 * The strategy that a run hands over, and what is wrong with its answer.
 * @param {Measured} run One that printed JSON.
 */
function answerOf({ output, code }) {
  if (!output.endsWith("}\n")) return { text: "none", fault: `no result, exit code ${code}` };
  const { outline, expectedCost, lowerBound, upperBound } = JSON.parse(output);
  const figure = outline?.upperBound ?? expectedCost;
  if (figure === null) return { text: "none", fault: "no strategy" };
  const gap = figure > 0 ? (100 * (1 - lowerBound / figure)).toFixed(0) : 0;
  const kind = outline ? `outline${expectedCost === null ? " alone" : ""}` : "diagram";
  return {
    text: `${kind}, ${figure.toPrecision(5)}, gap ${gap}%`,
    fault: figure !== upperBound && `hands over ${figure} beside a bound of ${upperBound}`,
  };
}

/**
 * @param {Subject} subject
 * @returns {Promise<{ cells: string[], faults: string[] }>}
 */
async function measureCase(subject) {
  const json = ["--format", "json"];
  const reading = await measure(subject, ["--time-limit", 0, ...json]);
  const timed = await measure(subject, ["--time-limit", timeLimit]);
  if (timed.code === BAD_INPUT) return { cells: ["refused", "", "", "", "", ""], faults: [] };
  // Filling the memory takes longer.
  const longLimit = 2.5 * timeLimit;
  const tight = await measure(subject, [
    "--time-limit",
    longLimit,
    "--memory-limit",
    memoryLimit,
    ...json,
  ]);
  const stopped = await measure(subject, json, reading.seconds + timeLimit);
  const early = await measure(subject, json, reading.seconds / 2);

  const [short, long] = [timed, tight].map(({ seconds }) => seconds - reading.seconds);
  const delay = Math.max(stopped.delay, early.delay);
  const faults = [
    short > timeLimit + graceAfter(timeLimit) && `over the limit of ${timeLimit} s`,
    long > longLimit + graceAfter(longLimit) && `over the limit of ${longLimit} s`,
    !timed.output.includes("Expected cost") && `no strategy in ${timeLimit} s`,
    !(tight.megabytes <= memoryLimit + MOST_EXTRA_MEGABYTES) && "over the memory limit",
    delay > MOST_DELAY && "slow to answer an interrupt",
    answerOf(tight).fault,
    answerOf(stopped).fault,
  ];
  const cells = [reading.seconds, short, long, delay].map((seconds) => seconds.toFixed(2));
  return {
    cells: [...cells, tight.megabytes.toFixed(0), answerOf(tight).text],
    faults: faults.filter((fault) => typeof fault === "string"),
  };
}

/**
 * Each folder in `parent` that has a file `args`, with the arguments of `costwise solve`.
 * @param {string} parent
 * @returns {Subject[]}
 */
function casesIn(parent) {
  return readdirSync(parent)
    .map((name) => ({ name, folder: resolve(parent, name) }))
    .filter(
      ({ name, folder }) => new RegExp(flags.only).test(name) && existsSync(join(folder, "args")),
    )
    .map((found) => ({ ...found, args: argumentsIn(found.folder) }));
}

const scratch = mkdtempSync(join(tmpdir(), "costwise-limits-"));
try {
  const subjects = [
    ...folders.flatMap(casesIn),
    ...writeLimitCases(scratch, new RegExp(flags.only)),
  ];
  const row = (/** @type {string[]} */ cells) => console.log(`| ${cells.join(" | ")} |`);
  const limits = [timeLimit, 2.5 * timeLimit].map((limit) => `Then s, of ${limit}`);
  const heads = [
    "Case",
    "Reading s",
    ...limits,
    "Ctrl-C s",
    `MB, of ${memoryLimit}`,
    "Answer",
    "Faults",
  ];
  row(heads);
  row(heads.map(() => "---"));
  for (const subject of subjects) {
    const { cells, faults } = await measureCase(subject);
    row([subject.name, ...cells, faults.join("; ")]);
    if (faults.length > 0) process.exitCode = 1;
  }
  if (subjects.length === 0) throw new Error("No case has such a name.");
} finally {
  rmSync(scratch, { recursive: true });
}
