import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { solve } from "../../wasm/lib/index.js";
import { ENDLESS, PAPER_EXAMPLE, randomInstance, withoutStats } from "../library/support.js";
import { COMMAND, ROOT, costwise, folderWith, jsonLines, runProgram } from "./support.js";

const large = randomInstance(18).input;
const cwd = folderWith({
  "paper.cnf": PAPER_EXAMPLE.formula,
  "paper.csv": PAPER_EXAMPLE.costs,
  "hard.cnf": ENDLESS.formula,
  "hard.csv": "variable,cost\n",
  "both.txt": "A & B",
  "both.csv": "variable,cost\nA,2\nB,4\n",
  "bad.cnf": "p cnf 2 1\n1 two 0\n",
  "bad.csv": "variable,cost\n",
  empty: "\ufeff\r\n",
  "miscounted.cnf": "p cnf 2 5\n1 2 0\n",
  "parity.txt": Array.from({ length: 1200 }, (_, id) => `${"t".repeat(150)}${id}`).join(" xor "),
  "large.cnf": large.formula,
  "large.csv": large.costs,
});
const run = (line, options) => costwise(line.split(" ").filter(Boolean), { cwd, ...options });

describe("costwise", { concurrency: 2 }, () => {
  test("--format json prints what the library returns", async () => {
    const { code, stdout, stderr } = await run("solve paper.cnf --costs paper.csv --format=json");
    assert.deepEqual([code, stderr], [0, ""]);
    assert.deepEqual(withoutStats(JSON.parse(stdout)), withoutStats(await solve(PAPER_EXAMPLE)));
  });

  test("- is standard input, for any one of the files", async () => {
    const formula = await run("solve - --costs paper.csv", { input: PAPER_EXAMPLE.formula });
    assert.match(formula.stdout, /^Expected cost +4\.5\n/);
    const costs = await run("solve paper.cnf --costs - --format svg", {
      input: PAPER_EXAMPLE.costs,
    });
    assert.match(costs.stdout, /^<svg .*Expected cost 4\.5.*<\/svg>\n$/s);
  });

  test("warnings go to standard error", async () => {
    const { code, stdout, stderr } = await run("solve miscounted.cnf --format dot");
    assert.equal(code, 0);
    assert.match(stdout, /^digraph/);
    assert.match(stderr, /^warning: miscounted\.cnf:1:/);
  });

  test("it says which values are defaults, and warns of an empty table", async () => {
    const partial = await run("solve paper.cnf --costs both.csv");
    assert.match(partial.stdout, /^Default +cost 1 for C, D$/m);
    assert.match(partial.stdout, /^Default +probability 0\.5 for every variable$/m);
    assert.doesNotMatch((await run("solve paper.cnf --costs paper.csv")).stdout, /Default/);
    const { code, stderr } = await run("solve paper.cnf --costs empty");
    assert.equal(code, 0);
    assert.match(stderr, /^warning: empty: The cost table is empty/);
  });

  for (const [line, expected, message] of [
    ["solve bad.cnf", 1, /^bad\.cnf:2:\d+: .*two/],
    ["solve paper.cnf --costs missing.csv", 1, /^missing\.csv: There is no such file/],
    ["solve paper.cnf --network empty", 1, /^empty: The network is empty/],
    ["solve .", 1, /This is a folder/],
    ["", 2, /^Usage/],
    ["constructor", 2, /no command "constructor"/],
    ["solve", 2, /Name a formula file/],
    ["solve - --costs -", 2, /Only one/],
    ["solve paper.cnf --cost paper.csv", 2, /Did you mean --costs\?/],
    ["solve paper.cnf --costs --format json", 2, /--costs needs a value/],
    ["solve paper.cnf --costs a --costs b", 2, /given twice/],
    ["solve paper.cnf --time-limit -1", 2, /--time-limit takes a number from 0 up, not -1/],
    ["solve paper.cnf --time-limit=", 2, /--time-limit takes a number/],
    ["solve paper.cnf --no-pruning", 2, /--no-pruning belongs to the paper's algorithm/],
    ["solve paper.cnf both.txt --format svg", 2, /takes one formula/],
    ["serve dist", 2, /takes only options/],
    [
      "solve paper.cnf --time-limit 0 --format svg",
      3,
      /no diagram, because the time limit was reached. A higher --time-limit may give one.\n$/,
    ],
  ]) {
    test(`"${line}" exits with ${expected}`, async () => {
      const { code, stdout, stderr } = await run(line);
      assert.deepEqual([code, stdout], [expected, ""]);
      assert.match(stderr, message);
    });
  }

  test("a limit that leaves no diagram still gives JSON", async () => {
    const { code, stdout } = await run("solve paper.cnf --time-limit 0 --format json");
    assert.deepEqual([code, JSON.parse(stdout).status], [3, "unknown"]);
  });

  test("--help has examples and --version is the package's", async () => {
    assert.match((await run("--help")).stdout, /solve.*generate.*serve.*Examples:/s);
    assert.match(
      (await run("solve -h")).stdout,
      /--memory-limit MB.*default\s+1024.*--no-pruning.*Examples:/s,
    );
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    assert.equal((await run("--version")).stdout, `${version}\n`);
  });

  test("on a terminal there is progress, and Ctrl-C prints the best diagram so far", async () => {
    const asTerminal = "data:text/javascript,process.stderr.isTTY=true";
    const args = ["--import", asTerminal, COMMAND, "solve", "hard.cnf", "--costs", "hard.csv"];
    const running = runProgram(process.execPath, args, {
      cwd,
      env: { ...process.env, TERM: "xterm" },
    });
    let lines = 0;
    running.child.stderr.on(
      "data",
      (text) => text.includes("between") && ++lines === 10 && running.child.kill("SIGINT"),
    );
    const { code, stdout, stderr } = await running;
    assert.equal(code, 0);
    assert.match(stderr, /the optimum is between [\d.]+ and [\d.]+/);
    assert.match(stdout, /feasible.*was stopped.*Start with step 1/s);
  });

  test("large output arrives whole, and a closed pipe ends the command quietly", async () => {
    const { stdout } = await run("solve large.cnf --costs large.csv --format dot");
    assert.ok(stdout.length > 2 ** 16 && stdout.endsWith("}\n"));
    const running = run("solve large.cnf --costs large.csv --format dot");
    running.child.stdout.destroy();
    assert.deepEqual(await running, { code: 0, stdout: "", stderr: "" });
  });

  test("Ctrl-C ends the writing of a long text at once", async () => {
    const running = run("solve parity.txt --format checklist");
    // The text is more than a pipe holds, so the command is still at it.
    await once(running.child.stdout, "data");
    running.child.stdout.pause();
    running.child.kill("SIGINT");
    assert.deepEqual(await once(running.child, "exit"), [null, "SIGINT"]);
    running.child.stdout.resume();
  });

  test("several formulas give JSON Lines in order, and a bad one stops nothing", async () => {
    const { code, stdout, stderr } = await run(
      "solve paper.cnf bad.cnf missing.cnf both.txt --costs {}.csv --jobs 2",
    );
    const [paper, bad, missing, both, ...rest] = jsonLines(stdout);
    assert.deepEqual([code, rest], [1, []]);
    assert.deepEqual(
      [paper.file, paper.expectedCost, both.file, both.expectedCost],
      ["paper.cnf", 4.5, "both.txt", 4],
    );
    assert.deepEqual([bad.file, bad.error.name, bad.error.line], ["bad.cnf", "InputError", 2]);
    assert.match(missing.error.message, /no such file/);
    assert.match(stderr, /^bad\.cnf:2:.*\nmissing\.cnf: /);
  });

  test("Ctrl-C in a batch keeps what is done and begins nothing more", async () => {
    const running = run("solve both.txt hard.cnf hard.cnf --costs {}.csv");
    await once(running.child.stdout, "data");
    running.child.kill("SIGINT");
    const { code, stdout, stderr } = await running;
    assert.deepEqual([code, jsonLines(stdout)[0].expectedCost], [130, 4]);
    assert.match(stderr, /not begun/);
  });
});
