import { EXIT } from "./command.js";
import { clearStatus } from "./output.js";

const SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM"]);
/** One Ctrl-C arrives twice under npx, which passes on what the terminal has already sent. */
const ECHO_MILLISECONDS = 300;

const controller = new AbortController();
let first = Infinity;

function onInterrupt() {
  first = Math.min(first, performance.now());
  controller.abort();
  if (performance.now() - first < ECHO_MILLISECONDS) return;
  clearStatus();
  process.exit(EXIT.interrupted);
}

/** From now on the first Ctrl-C asks the command to finish, and the second ends it. */
export function hearInterrupts() {
  for (const name of SIGNALS) {
    if (!process.listeners(name).includes(onInterrupt)) process.on(name, onInterrupt);
  }
  return controller.signal;
}

/**
 * For work that cannot pause, and so would not hear a Ctrl-C: the system then ends the process.
 * After a first Ctrl-C nothing changes, since its echo must not cost the user the answer.
 */
export function endOnInterrupt() {
  if (controller.signal.aborted) return;
  clearStatus();
  for (const name of SIGNALS) process.off(name, onInterrupt);
}
