import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { DOMParser } from "linkedom";
import { generate, solve } from "../../wasm/lib/index.js";
import { costwise, folderWith, jsonLines } from "./support.js";

function inFolder(files) {
  const cwd = folderWith(files);
  return {
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    run: (line) => costwise(line.split(" "), { cwd }),
  };
}

test("generate writes the library's files", async () => {
  const { run, read } = inFolder();
  assert.equal((await run("generate --variables 8 --ratio 2 --seed 5 --out new/case")).code, 0);
  assert.deepEqual(
    { formula: read("new/case.cnf"), costs: read("new/case.csv") },
    await generate({ variables: 8, ratio: 2, seed: 5 }),
  );
  assert.equal((await run("generate --variables 8")).code, 2);
});

test("an experiment writes its runs and plots, and resumes after a crash", async () => {
  const { run, read, path } = inFolder();
  const call = "experiment beam --sizes 5-7:2 --ratios 1.5 --instances 2 --jobs 2";
  const first = await run(call);
  assert.equal(first.code, 0, first.stderr);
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
  assert.match((await run(call)).stderr, /beam.jsonl:11: This line was cut short/);
  const resumed = read("results/beam.jsonl");
  assert.ok(resumed.startsWith(kept));
  const outcomes = (list) =>
    list.map((line) => JSON.stringify({ ...JSON.parse(line), seconds: 0 })).sort();
  assert.deepEqual(outcomes(resumed.trimEnd().split("\n")), outcomes(lines));
});

test("an experiment leaves a file of something else alone, and refuses wrong lists", async () => {
  const { run, read, path } = inFolder();
  writeFileSync(path("ratio.jsonl"), "my notes");
  const { code, stderr } = await run("experiment ratio --out .");
  assert.equal(code, 1);
  assert.match(stderr, /ratio.jsonl:1: /);
  assert.equal(read("ratio.jsonl"), "my notes");
  for (const list of ["9-6", "6-9:0", "six"]) {
    assert.equal((await run(`experiment scaling --sizes ${list}`)).code, 2, list);
  }
});

test("Ctrl-C keeps the finished runs and records no other", async () => {
  const { run, read } = inFolder({ "scaling.jsonl": "" });
  const running = run(
    "experiment scaling --sizes 4,20 --configurations base --instances 1 --time-limit 900 --out .",
  );
  while (read("scaling.jsonl") === "" && running.child.exitCode === null) await sleep(20);
  running.child.kill("SIGINT");
  const { code, stderr } = await running;
  assert.equal(code, 130, stderr);
  assert.deepEqual(
    jsonLines(read("scaling.jsonl")).map(({ variables }) => variables),
    [4],
  );
});
