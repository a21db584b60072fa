import { Worker } from "node:worker_threads";

/** @type {import("../client.js").StartWorker} */
export function startWorker(onReply, onDeath) {
  // The parent's flags, such as --input-type, may not apply to a file.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => {
    const isUnbuilt = "code" in error && error.code === "ERR_MODULE_NOT_FOUND";
    onDeath(isUnbuilt ? `${error.message}; in a checkout, run scripts/build` : error.message);
  });
  worker.on("exit", (code) => onDeath(`exit code ${code}`));
  worker.unref();
  return {
    send: (request) => worker.postMessage(request),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}
