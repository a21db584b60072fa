import assert from "node:assert/strict";
import { test } from "node:test";
import { WorkerError, createClient, createPool, solve } from "../../wasm/lib/index.js";
import { packDiagram, unpackDiagram } from "../../wasm/lib/packed-diagram.js";
import { Core, Trap } from "../../wasm/lib/runtime/core.js";
import { startWorker } from "../../wasm/lib/runtime/node/start-worker.js";
import { run } from "../../wasm/lib/runtime/run.js";
import { ENDLESS, PAPER_EXAMPLE, randomInstance } from "./support.js";

/** A client with real workers that the test can get at. */
function watchedClient() {
  const workers = [];
  const client = createClient({
    startWorker(onReply, onDeath) {
      const thread = startWorker(onReply, onDeath);
      workers.push({ thread, onReply });
      return thread;
    },
  });
  return { client, workers };
}

test("a thousand solves leak nothing, failed and stopped ones included", async () => {
  const client = createClient();
  const { input } = randomInstance(6);
  async function round() {
    await solve(input, { client, timeLimit: 0 });
    await assert.rejects(solve({ formula: "A & B", costs: "C,1" }, { client }));
    await solve(input, { client, algorithm: "paper" });
    await solve(input, { client });
  }
  await round();
  const before = await run("allocatedBytes", undefined, { client });
  for (let count = 0; count < 250; count++) await round();
  assert.equal(await run("allocatedBytes", undefined, { client }), before);

  await solve(input, { client, timeLimit: 0 });
  assert.ok((await run("allocatedBytes", undefined, { client })) > before, "a kept search shows");
});

for (const [name, kill, message] of [
  ["dies", ({ thread }) => thread.terminate(), /worker stopped/],
  [
    "reports a trap",
    ({ onReply }) => onReply({ id: 1, crash: "unreachable" }),
    /crashed \(unreachable\)/,
  ],
]) {
  test(`when the worker ${name}, its calls fail and the next gets a fresh one`, async () => {
    const { client, workers } = watchedClient();
    const calls = [solve(ENDLESS, { client }), solve(ENDLESS, { client })];
    kill(workers[0]);
    await Promise.all(calls.map((call) => assert.rejects(call, { name: "WorkerError", message })));
    assert.equal((await solve(PAPER_EXAMPLE, { client })).expectedCost, 4.5);
    assert.equal(workers.length, 2);
  });
}

test("after a trap nothing is freed in the broken module", () => {
  const core = new Core({
    make: () => ({ value: { delete: () => assert.fail("freed") } }),
    divide: () => assert.fail(new WebAssembly.RuntimeError("divide by zero")),
  });
  core.open("make");
  assert.throws(() => core.call("divide"), Trap);
  core.freeAll();
});

test("an operation that cannot pause is abandoned, and its neighbours move to a new worker", async () => {
  let started = 0;
  const client = createClient({
    startWorker(onReply) {
      const isStuck = ++started === 1;
      const send = ({ id, args }) => isStuck || queueMicrotask(() => onReply({ id, value: args }));
      return { send, setBusy() {}, terminate() {} };
    },
  });
  const controller = new AbortController();
  const stuck = client.request({
    name: "layout",
    uninterruptible: true,
    signal: controller.signal,
  });
  const neighbour = client.request({ name: "layout", args: "second", uninterruptible: true });
  controller.abort();
  await assert.rejects(stuck, { name: "AbortError" });
  assert.deepEqual([await neighbour, started], ["second", 2]);
});

test("a pool makes calls wait their turn, and terminate ends them all", async () => {
  const client = createPool(1);
  const order = [];
  const note = (name) => () => order.push(name);
  await Promise.all([
    solve(ENDLESS, { client, timeLimit: 0.05, algorithm: "paper" }).then(note("slow")),
    solve({ formula: "&" }, { client }).catch(note("bad")),
    solve(PAPER_EXAMPLE, { client }).then(note("quick")),
  ]);
  assert.deepEqual(order, ["slow", "bad", "quick"]);

  const calls = [solve(ENDLESS, { client }), solve(ENDLESS, { client })];
  client.terminate();
  await Promise.all(calls.map((call) => assert.rejects(call, WorkerError)));
});

test("a diagram of 100,000 tests survives packing", () => {
  const tests = Array.from({ length: 100_000 }, (_, at) => ({
    variable: `x${at % 64}`,
    branches: [
      { answers: [false], next: at + 1 },
      { answers: [true], next: at >> 1 },
    ],
  }));
  const nodes = [{ outcome: false }, { outcome: true }, ...tests];
  const diagram = { root: tests.length + 1, nodes };
  const noFigures = { reach: [], arcChances: [], costToGo: [], cases: [], chanceWrong: [] };
  assert.deepEqual(unpackDiagram(packDiagram(diagram), noFigures).diagram, diagram);
});
