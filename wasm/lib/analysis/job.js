/** @import { Core, Handle } from "../runtime/core.js" */
/** @import { Context } from "../runtime/host.js" */

const REPORT_MILLISECONDS = 250;

/**
 * Steps a C++ analysis to its end and returns what it found.
 * @template Findings
 * @param {Core} core
 * @param {Handle} job
 * @param {Pick<Context, "checkpoint">} context
 * @param {(soFar: Findings) => void} [onProgress]
 */
export async function finish(core, job, { checkpoint }, onProgress) {
  const findings = () => /** @type {Findings} */ (core.call("reportAnalysis", job));
  let lastReport = performance.now();
  while (core.call("stepAnalysis", job)) {
    await checkpoint();
    if (!onProgress || performance.now() - lastReport < REPORT_MILLISECONDS) continue;
    onProgress(findings());
    lastReport = performance.now();
  }
  return findings();
}
