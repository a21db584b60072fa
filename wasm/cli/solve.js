import { UsageError, createClient, graceAfter, inputOptions, searchOptions } from "#library";
import { solve, withInputOptions } from "#library";
import { formatBound, formatSeconds } from "#library/draw";
import { describeEnding, formatOptions, formatResult, formats } from "#library/export";
import { strategyJsonPieces } from "#library/export";
import { solveBatch } from "./batch.js";
import { EXIT, exitCodeOf } from "./command.js";
import { STANDARD_INPUT } from "./files.js";
import { areOneModel, inputReader } from "./input.js";
import { endOnInterrupt, hearInterrupts } from "./interrupt.js";
import { clearStatus, print, printPieces, say, showStatus } from "./output.js";

/** @import { Input, InputOptions, Progress, Result, SearchOptions } from "#library" */
/** @import { Format } from "#library/export" */
/** @import { Command } from "./command.js" */

/**
 * @typedef {SearchOptions & InputOptions & {
 *   costs?: string, network?: string, cases?: string,
 *   format?: Format | "jsonl", maxTests?: number, heldOut?: boolean, jobs: number
 * }} Flags
 */

/** A run that ends sooner shows no progress. */
const QUIET_SECONDS = 0.5;
const SMALL_HEAP_BYTES = 2 ** 25;
/** The share of the grace after a time limit that is left to check cases or lay out a picture. */
const WRITING_SHARE = 0.6;
/** The same after a Ctrl-C, in seconds. */
const WRITING_AFTER_STOP = 1.2;
/** So many tests are written out before a Ctrl-C has waited long. */
const QUICK_TESTS = 2000;

const now = () => performance.now() / 1000;

/** @param {Progress} progress */
function showProgress({ seconds, lowerBound, upperBound }) {
  if (seconds < QUIET_SECONDS) return;
  const lower = formatBound(lowerBound, "down", 4);
  const range =
    upperBound === null
      ? `at least ${lower}`
      : `between ${lower} and ${formatBound(upperBound, "up", 4)}`;
  showStatus(`${formatSeconds(seconds)}: the optimum is ${range}. Ctrl-C stops here.`);
}

/**
 * What standard error says of a result that is not proved, unless the output itself does.
 * @param {Result} result
 * @param {boolean} statesStatus
 */
function caveat(result, statesStatus) {
  const { status, ending, outline, lowerBound } = result;
  const because = `because ${describeEnding(result)}.`;
  const bound =
    lowerBound > 0 ? ` The optimum is at least ${formatBound(lowerBound, "down")}.` : "";
  const isLimit = ending === "time-limit" || ending === "memory-limit";
  const remedy = isLimit ? ` A higher --${ending} may give one.` : "";
  if (status === "feasible" && !statesStatus)
    return `note: The diagram is not proved cheapest, ${because}${bound}`;
  if (status !== "unknown") return "";
  if (!outline) return `costwise: There is no diagram, ${because}${remedy}${bound}`;
  return `note: There is no whole diagram, ${because}${remedy} This is the likely part of a strategy.${bound}`;
}

/**
 * @param {Input} input
 * @param {SearchOptions & { signal: AbortSignal }} options
 * @param {{ format?: Format, maxTests?: number, heldOut?: boolean }} output
 */
async function solveOne(input, options, { format = "text", maxTests, heldOut }) {
  const { timeLimit = Infinity, memoryLimit } = options;
  const client = createClient();
  // The limit counts from the end of reading, which only a report of progress gives away.
  let [began, stopped] = [Infinity, Infinity];
  /** @param {Progress} progress */
  function onProgress(progress) {
    began = Math.min(began, now() - progress.seconds);
    showProgress(progress);
  }
  options.signal.addEventListener("abort", () => (stopped = now()));
  // The folds need searches of their own within the limit.
  const search =
    heldOut && timeLimit < Infinity ? { ...options, timeLimit: timeLimit / 2 } : options;
  // What the worker hands over is unpacked in one go, which takes seconds for a huge diagram.
  /** @type {typeof client.request} */
  const request = (call) => client.request(call).finally(endOnInterrupt);
  const solving = { ...search, client: { ...client, request }, onProgress, previews: false };
  const result = await solve(input, solving).finally(hearInterrupts);
  // Only its end gives a worker's memory back, and the text of a large result needs it.
  if (result.stats.heapBytes > SMALL_HEAP_BYTES) client.terminate();
  clearStatus();
  for (const warning of result.warnings) say(`warning: ${warning}`);

  const statesStatus = format === "text" || format === "json";
  const note = caveat(result, statesStatus);
  if (result.status === "unknown" && !result.outline) {
    if (statesStatus) await print(await formatResult(result, format));
    say(note);
    return EXIT.noDiagram;
  }
  if (note) say(note);
  if (format === "json") {
    await printPieces(strategyJsonPieces(result), options.signal);
    return exitCodeOf(result);
  }
  /** @param {string} note */
  const onFold = (note) => statesStatus || say(`note: ${note} --max-tests sets how many.`);
  // A Ctrl-C that ended the search must not also cancel the drawing, and no further search starts.
  const signal = options.signal.aborted ? undefined : options.signal;
  const checks = signal && { input: withInputOptions(input, options)[0], heldOut };
  const deadline = Math.min(
    began + timeLimit + WRITING_SHARE * graceAfter(timeLimit),
    stopped + WRITING_AFTER_STOP,
  );
  const limits = { timeLimit: deadline - now(), memoryLimit };
  const writing = { maxTests, onFold, signal, client, ...checks, ...limits };
  const { nodes } = result.outline ?? result.diagram ?? { nodes: [] };
  if (Math.min(maxTests ?? formats[format].maxTests, nodes.length) > QUICK_TESTS) endOnInterrupt();
  // Graphviz may still be at work on a picture that came too late.
  await print(await formatResult(result, format, writing).finally(client.terminate));
  return exitCodeOf(result);
}

/** @type {Command} */
export const command = {
  operands: "FORMULA...",
  options: {
    costs: {
      type: "text",
      placeholder: "FILE",
      help: "The table of costs and probabilities. {} stands for the formula's path without its extension",
    },
    network: {
      type: "text",
      placeholder: "FILE",
      help: "A Bayesian network; {} works here too",
    },
    cases: {
      type: "text",
      placeholder: "FILE",
      help: "A table of past cases as the distribution. Without a formula, tell each row's outcome",
    },
    ...inputOptions,
    format: {
      ...formatOptions.format,
      choices: [...(formatOptions.format.choices ?? []), "jsonl"],
      help: "What to print: by default text for one formula, and JSON Lines for several",
    },
    maxTests: formatOptions.maxTests,
    heldOut: {
      type: "boolean",
      help: "With --cases, estimate the cost on new cases from rows that are held out",
    },
    jobs: {
      type: "integer",
      min: 1,
      max: 256,
      default: 1,
      help: "How many formulas to solve at once",
    },
    ...searchOptions,
  },
  examples: [
    "costwise solve pumps.cnf --costs pumps.csv",
    'echo "A & (B | C)" | costwise solve - --format svg > diagram.svg',
    "costwise solve alarm.txt --costs alarm.csv --network alarm.bif",
    "costwise solve --cases faults.csv --outcome fault",
    "costwise solve plant.xml --costs parts.csv --gap 2%",
    "costwise solve hard.cnf --time-limit 10 --format json",
    "costwise solve small.cnf --algorithm paper --heuristic cost --beam 2",
    "costwise solve cases/*.cnf --costs {}.csv --jobs 4 > results.jsonl",
  ],

  async run({ operands, options, signal }) {
    const { costs, network, cases, format, maxTests, heldOut, jobs, ...search } =
      /** @type {Flags} */ (options);
    if (operands.length === 0 && cases === undefined) {
      throw new UsageError(
        "Name a formula file, or - for standard input, or a table after --cases.",
      );
    }
    if ([...operands, costs, network, cases].filter((path) => path === STANDARD_INPUT).length > 1) {
      throw new UsageError("Only one of the files can be standard input.");
    }
    const read = inputReader({ costs, network, cases }, signal);
    const isOne = operands.length <= 1 || (await areOneModel(operands, signal));
    if (heldOut && (cases === undefined || !isOne || (format ?? "text") !== "text")) {
      throw new UsageError("--held-out needs --cases, one problem and the text format.");
    }
    if (isOne && format !== "jsonl") {
      const output = { format, maxTests, heldOut };
      return solveOne(await read(...operands), { ...search, signal }, output);
    }
    if (format !== undefined && format !== "json" && format !== "jsonl") {
      throw new UsageError(
        `--format ${format} takes one formula. Several give JSON Lines. A cost table goes after --costs.`,
      );
    }
    if (isOne) {
      const file = operands[0] ?? cases;
      return solveBatch([file], () => read(...operands), { ...search, signal }, 1);
    }
    return solveBatch(operands, read, { ...search, signal }, jobs);
  },
};
