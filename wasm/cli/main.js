#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { UsageError } from "#library";
import { parseArguments } from "./arguments.js";
import { EXIT, exitCodeFor } from "./command.js";
import { tuneEngine } from "./engine.js";
import { commandHelp, generalHelp } from "./help.js";
import { hearInterrupts } from "./interrupt.js";
import { print, say, watchOutput } from "./output.js";

/** @import { Command } from "./command.js" */

/** @type {Record<string, { summary: string, module: string }>} */
const commands = {
  solve: {
    summary: "Find the cheapest diagram for a formula, or for each of several",
    module: "./solve.js",
  },
  generate: { summary: "Write a random instance by the paper's recipe", module: "./generate.js" },
  experiment: { summary: "Run one of the paper's studies and plot it", module: "./experiment.js" },
  serve: { summary: "Serve the page on this computer", module: "./serve.js" },
};

async function version() {
  const manifest = await readFile(new URL("../../package.json", import.meta.url), "utf8");
  return `${JSON.parse(manifest).version}\n`;
}

/**
 * @param {string[]} args
 * @returns {Promise<number | void>}
 */
async function main([name, ...rest]) {
  if (name === undefined) {
    say(generalHelp(commands).trimEnd());
    return EXIT.wrongCall;
  }
  if (name === "--version" || name === "-v") return print(await version());
  if (["--help", "-h", "help"].includes(name)) {
    return Object.hasOwn(commands, rest[0])
      ? main([rest[0], "--help"])
      : print(generalHelp(commands));
  }
  if (!Object.hasOwn(commands, name)) {
    const known = Object.keys(commands).join(", ");
    throw new UsageError(`There is no command "${name}". The commands are ${known}.`);
  }

  const { summary, module } = commands[name];
  const { command } = /** @type {{ command: Command }} */ (await import(module));
  if (rest.includes("--help") || rest.includes("-h"))
    return print(commandHelp(name, summary, command));
  const { operands, options } = parseArguments(rest, command.options);
  if (command.operands === "" && operands.length > 0) {
    throw new UsageError(`${name} takes only options, not "${operands[0]}".`);
  }
  tuneEngine();
  return command.run({ operands, options, signal: hearInterrupts() });
}

/**
 * @param {Error} error
 * @param {string} name The first argument.
 */
function report(error, name) {
  const code = exitCodeFor(error);
  if (code === EXIT.badInput) say(error.message);
  else if (code === EXIT.interrupted) say("costwise: Stopped.");
  else if (code === EXIT.failure && error.name !== "WorkerError") say(`costwise: ${error.stack}`);
  else say(`costwise: ${error.message}`);
  if (code === EXIT.wrongCall) {
    say(`See "costwise ${Object.hasOwn(commands, name) ? `${name} ` : ""}--help".`);
  }
  return code;
}

watchOutput();
const args = process.argv.slice(2);
process.exitCode = (await main(args).catch((error) => report(error, args[0]))) ?? EXIT.ok;
