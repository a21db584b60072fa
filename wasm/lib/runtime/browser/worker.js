import { createHost } from "../host.js";
import { wasmBytes } from "./wasm-bytes.js";

// A message to oneself queues a task without the 4 ms that a timer waits.
const channel = new MessageChannel();
/** @type {(() => void)[]} */
const paused = [];
channel.port1.onmessage = () => paused.shift()?.();

const handle = createHost({
  wasmBytes,
  send: (reply) => self.postMessage(reply),
  nextTask: () =>
    new Promise((resolve) => {
      paused.push(resolve);
      channel.port2.postMessage(null);
    }),
});
self.onmessage = ({ data }) => handle(data);
