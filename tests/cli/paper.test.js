import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { DOMParser } from "linkedom";
import { generate, solve } from "../../wasm/lib/index.js";

const MAIN = fileURLToPath(new URL("../../wasm/cli/main.js", import.meta.url));

function inFolder(t) {
  const cwd = mkdtempSync(join(tmpdir(), "costwise-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  return {
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    run: (line) =>
      spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd, encoding: "utf8" }),
  };
}

test("generate writes the library's files", async (t) => {
  const { run, read } = inFolder(t);
  assert.equal(run("generate --variables 8 --ratio 2 --seed 5 --out new/case").status, 0);
  assert.deepEqual(
    { formula: read("new/case.cnf"), costs: read("new/case.csv") },
    await generate({ variables: 8, ratio: 2, seed: 5 }),
  );
  assert.equal(run("generate --variables 8").status, 2);
});

test("an experiment writes its runs and plots, and resumes after a crash", async (t) => {
  const { run, read, path } = inFolder(t);
  const call = "experiment beam --sizes 5-7:2 --ratios 1.5 --instances 2 --jobs 2";
  const first = run(call);
  assert.equal(first.status, 0, first.stderr);
  assert.deepEqual(readdirSync(path("results")), ["beam-cost.svg", "beam-time.svg", "beam.jsonl"]);

  let total = 0;
  for (const seed of [1, 2])
    total += (await solve(await generate({ variables: 7, seed }))).expectedCost;
  const row = first.stdout.split("\n").find((line) => /^var-count\+cache +7 /.test(line));
  assert.ok(row.includes(` ${(total / 2).toFixed(3)} `), row);

  const svg = new DOMParser().parseFromString(read("results/beam-cost.svg"), "image/svg+xml");
  assert.equal(svg.documentElement.getAttribute("xmlns"), "http://www.w3.org/2000/svg");
  assert.equal(svg.querySelectorAll('[aria-label="line"] path').length, 4);

  const lines = read("results/beam.jsonl").trimEnd().split("\n");
  assert.equal(lines.length, 2 * 2 * 4);
  const kept = `${lines.slice(0, 10).join("\n")}\n`;
  writeFileSync(path("results/beam.jsonl"), kept + lines[10].slice(0, 40));
  assert.match(run(call).stderr, /beam.jsonl:11: This line was cut short/);
  const resumed = read("results/beam.jsonl");
  assert.ok(resumed.startsWith(kept));
  const outcomes = (list) =>
    list.map((line) => JSON.stringify({ ...JSON.parse(line), seconds: 0 })).sort();
  assert.deepEqual(outcomes(resumed.trimEnd().split("\n")), outcomes(lines));
});

test("an experiment leaves a file of something else alone, and refuses wrong lists", (t) => {
  const { run, read, path } = inFolder(t);
  writeFileSync(path("ratio.jsonl"), "my notes");
  const { status, stderr } = run("experiment ratio --out .");
  assert.equal(status, 1);
  assert.match(stderr, /ratio.jsonl:1: /);
  assert.equal(read("ratio.jsonl"), "my notes");
  for (const list of ["9-6", "6-9:0", "six"]) {
    assert.equal(run(`experiment scaling --sizes ${list}`).status, 2, list);
  }
});
