import { InputError, createPool, solve } from "#library";
import { plural } from "#library/draw";
import { strategyJsonPieces } from "#library/export";
import { EXIT, exitCodeFor, exitCodeOf } from "./command.js";
import { clearStatus, printPieces, say, showStatus } from "./output.js";

/** @import { Input, SearchOptions, SolveOptions } from "#library" */

/** @typedef {{ line: Iterable<string>, messages: string[], code: number }} Outcome */

/** The exit code of a batch is the first of these that any of its files has. */
const WORST_FIRST = [EXIT.failure, EXIT.badInput, EXIT.interrupted, EXIT.noDiagram];

/**
 * @param {string} file
 * @param {(path: string) => Promise<Input>} read
 * @param {SolveOptions} options
 * @returns {Promise<Outcome>}
 */
async function solveFile(file, read, options) {
  try {
    const result = await solve(await read(file), options);
    const named = { file, ...result };
    return {
      line: strategyJsonPieces(named, { isOneLine: true }),
      messages: result.warnings.map((warning) => `warning: ${warning}`),
      code: exitCodeOf(result),
    };
  } catch (thrown) {
    const error = /** @type {Error} */ (thrown);
    const { name, message } = error;
    const details = error instanceof InputError && { ...error, cause: error.cause };
    const code = exitCodeFor(error);
    return {
      line: [JSON.stringify({ file, version: 1, error: { name, message, ...details } }), "\n"],
      messages: [code === EXIT.badInput ? message : `${file}: ${message}`],
      code,
    };
  }
}

/**
 * Prints one line of JSON a file, in the order given, each as soon as those before it are done.
 * @param {string[]} files
 * @param {(path: string) => Promise<Input>} read
 * @param {SearchOptions & { signal: AbortSignal }} options
 * @param {number} jobs
 */
export async function solveBatch(files, read, options, jobs) {
  const client = createPool(jobs);
  /** @type {Map<number, Outcome>} */
  const unprinted = new Map();
  const codes = new Set();
  let [started, finished, printed] = [0, 0, 0];

  /** One line is finished before the next begins. */
  let printing = Promise.resolve();

  async function printWhatIsNext() {
    for (let outcome; (outcome = unprinted.get(printed));) {
      unprinted.delete(printed++);
      codes.add(outcome.code);
      outcome.messages.forEach((message) => say(message));
      await printPieces(outcome.line, options.signal);
    }
  }

  async function work() {
    while (started < files.length && !options.signal.aborted) {
      showStatus(`${finished} of ${plural(files.length, "file")} done`);
      const index = started++;
      unprinted.set(index, await solveFile(files[index], read, { ...options, client }));
      finished++;
      await (printing = printing.then(printWhatIsNext));
    }
  }

  await Promise.all(Array.from({ length: jobs }, work)).finally(client.terminate);
  clearStatus();
  if (started < files.length) {
    say(`costwise: Stopped with ${plural(files.length - started, "file")} not begun.`);
    codes.add(EXIT.interrupted);
  }
  return WORST_FIRST.find((code) => codes.has(code));
}
