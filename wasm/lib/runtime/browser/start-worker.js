import { newWorker } from "./new-worker.js";

/** @type {import("../client.js").StartWorker} */
export function startWorker(onReply, onDeath) {
  const worker = newWorker();
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = () => onDeath("a message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || "its script did not load");
  };
  return {
    send: (request) => worker.postMessage(request),
    setBusy() {},
    terminate: () => worker.terminate(),
  };
}
