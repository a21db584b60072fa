// Alone in its file so that a build without separate files can replace it.
export function newWorker() {
  return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
}
