import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "wasm/cli/main.js");

/** A temporary folder with these files, removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "costwise-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Resolves with `{ code, stdout, stderr }`, and has the running process as `child`. */
export function runProgram(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  }
  child.stdin.on("error", () => {}).end(input);
  const finished = once(child, "close").then(([code]) => ({ code, ...output }));
  return Object.assign(finished, { child });
}

export function costwise(args, options) {
  return runProgram(process.execPath, [COMMAND, ...args], options);
}

export function jsonLines(text) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
