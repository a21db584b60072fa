import assert from "node:assert/strict";
import { test } from "node:test";
import { UsageError, canResume, resume, solve } from "../../wasm/lib/index.js";
import { ENDLESS, PAPER_EXAMPLE, randomInstance, withoutStats } from "./support.js";

/** Solves until the first diagram is shown. */
async function stopAtFirstDiagram() {
  const controller = new AbortController();
  const reports = [];
  function onProgress(progress) {
    reports.push(progress);
    if (progress.result) controller.abort();
  }
  return { result: await solve(ENDLESS, { signal: controller.signal, onProgress }), reports };
}

test("an abort resolves with a diagram no worse than the one shown, and bounds only tighten", async () => {
  const { result, reports } = await stopAtFirstDiagram();
  const shown = reports.find((progress) => progress.result).result;
  assert.deepEqual([shown.status, shown.ending], ["feasible", null]);
  assert.deepEqual([result.status, result.ending], ["feasible", "aborted"]);
  assert.ok(result.expectedCost <= shown.expectedCost && result.lowerBound < result.expectedCost);

  const again = await resume(result, {
    timeLimit: 0.2,
    previews: false,
    onProgress: (progress) => reports.push(progress),
  });
  assert.equal(again.ending, "time-limit");
  assert.ok(again.expectedCost <= result.expectedCost);
  reports.reduce((before, now) => {
    assert.ok(now.seconds >= before.seconds && now.lowerBound >= before.lowerBound);
    assert.ok((now.upperBound ?? Infinity) <= (before.upperBound ?? Infinity));
    return now;
  });
});

test("a search stopped many times ends with the result of an unbroken one", async () => {
  const { input } = randomInstance(19);
  const unbroken = await solve(input);
  let result = await solve(input, { timeLimit: 0.001 });
  let stops = 0;
  for (; canResume(result) && stops < 10_000; stops++)
    result = await resume(result, { timeLimit: 0.001 });
  assert.ok(stops > 1);
  assert.deepEqual(withoutStats(result), withoutStats(unbroken));
  await assert.rejects(resume(result), UsageError);
});

test("a search that another has displaced starts again", async () => {
  const stopped = await solve(PAPER_EXAMPLE, { timeLimit: 0 });
  assert.deepEqual(
    [stopped.status, stopped.ending, stopped.diagram],
    ["unknown", "time-limit", null],
  );
  await solve({ formula: "A & B" }, { timeLimit: 0 });
  assert.equal((await resume(stopped)).expectedCost, 4.5);
});

test("a signal that is already aborted ends the call", async () => {
  const result = await solve(PAPER_EXAMPLE, { signal: AbortSignal.abort() });
  assert.deepEqual([result.status, result.ending], ["unknown", "aborted"]);
});

test("the memory limit ends a search with a result", async () => {
  const memoryLimit = 4;
  const result = await solve(ENDLESS, { memoryLimit, algorithm: "paper" });
  assert.equal(result.ending, "memory-limit");
  assert.ok(result.stats.peakBytes <= memoryLimit * 2 ** 20);
  assert.ok(!canResume(result));
});

test("calls at the same time do not disturb each other", async () => {
  const inputs = [1, 2, 3].map((seed) => randomInstance(15, seed).input);
  const alone = [];
  for (const input of inputs) alone.push(withoutStats(await solve(input)));

  const controller = new AbortController();
  const endless = solve(ENDLESS, { signal: controller.signal });
  const failing = assert.rejects(solve({ formula: "A &" }), { name: "InputError" });
  const together = await Promise.all(inputs.map((input) => solve(input)));
  controller.abort();
  assert.deepEqual(together.map(withoutStats), alone);
  assert.equal((await endless).ending, "aborted");
  await failing;
});

test("an error in onProgress rejects that call alone", async () => {
  const mistake = new Error("mistake");
  const onProgress = () => assert.fail(mistake);
  await assert.rejects(solve(ENDLESS, { onProgress }), mistake);
  assert.equal((await solve(PAPER_EXAMPLE)).expectedCost, 4.5);
});
