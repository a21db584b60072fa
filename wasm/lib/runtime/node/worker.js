import { readFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { createHost } from "../host.js";

const handle = createHost({
  wasmBytes: () => readFile(new URL("../../../generated/costwise.wasm", import.meta.url)),
  send: (reply) => parentPort?.postMessage(reply),
  nextTask: () => setImmediate(),
});
parentPort?.on("message", handle);
