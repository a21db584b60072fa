// Runs the examples in README.md and docs/, each page in a folder of its own.
//   ```console          "$ command" lines, each followed by its output, in which "..." is anything
//   ```js               a module; each "// prints: X" is the next line of its output
//   ```text file=a.txt  a file for the examples after it
// Other blocks, and those marked norun, are not run.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, test } from "node:test";
import { COMMAND, ROOT, folderWith, runProgram } from "./support.js";

function codeBlocks(markdown) {
  return [...markdown.matchAll(/^( *)```(\w*)(.*)\n([^]*?)^\1```$/gm)].map((match) => {
    const [, indent, language, words, body] = match;
    const line = markdown.slice(0, match.index).split("\n").length;
    return { language, words, line, body: body.replace(new RegExp(`^${indent}`, "gm"), "") };
  });
}

function outputPattern(lines) {
  const patterns = lines.map((line) => {
    if (line.trim() === "...") return "(?:.*\\n)*";
    const pieces = line.split("...").map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
    return `${pieces.join(".*")}\\n`;
  });
  return new RegExp(`^${patterns.join("")}\\n*$`);
}

/** A folder in which the package is installed. */
function createWorkspace() {
  const cwd = folderWith();
  const bin = join(cwd, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(COMMAND, join(bin, "costwise"));
  symlinkSync(ROOT, join(cwd, "node_modules/costwise"));
  for (const name of ["web", "docs"]) symlinkSync(join(ROOT, name), join(cwd, name));
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  return { cwd, env: { ...process.env, PATH } };
}

async function checkSession(body, workspace) {
  for (const exchange of body.split(/^\$ /m).slice(1)) {
    const [command, ...expected] = exchange.trimEnd().split(/(?<!\\)\n/);
    const script = `exec 2>&1\n${command.replaceAll("npx costwise", "costwise")}`;
    const { code, stdout } = await runProgram("sh", ["-c", script], workspace);
    assert.match(stdout, outputPattern(expected), `$ ${command}\n${stdout}`);
    const showsError = expected.some((line) => /^(\S+: |[^:]+:\d+:)/.test(line));
    assert.ok(code === 0 || showsError, `$ ${command}\nexited with ${code}`);
  }
}

async function checkModule(body, workspace) {
  const { code, stdout, stderr } = await runProgram(process.execPath, ["--input-type=module"], {
    ...workspace,
    input: body,
  });
  assert.equal(code, 0, stderr);
  const printed = [...body.matchAll(/\/\/ prints: (.*)/g)].flatMap(([, line]) => [line, "..."]);
  assert.match(stdout, outputPattern(["...", ...printed]));
}

const CHECKS = { console: checkSession, js: checkModule };
const pages = [".", "docs"]
  .flatMap((folder) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".md"));

describe("examples in the manual", { concurrency: 2 }, () => {
  for (const page of pages) {
    const blocks = codeBlocks(readFileSync(join(ROOT, page), "utf8")).filter(
      ({ words }) => !words.includes("norun"),
    );
    if (!blocks.some(({ language }) => language in CHECKS)) continue;
    test(page, { concurrency: 1 }, async (t) => {
      const workspace = createWorkspace();
      for (const { language, words, line, body } of blocks) {
        const file = words.match(/file=(\S+)/)?.[1];
        if (file) writeFileSync(join(workspace.cwd, file), body);
        else if (language in CHECKS)
          await t.test(`${page}:${line}`, () => CHECKS[language](body, workspace));
      }
    });
  }
});
