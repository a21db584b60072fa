// The worker's side: runs the operations that its client asks for.
import * as drawing from "../draw/operations.js";
import { Core, Trap } from "./core.js";
import { errorToData } from "./error-data.js";

/** @import { Bindings } from "./core.js" */
/** @import { ErrorData } from "./error-data.js" */

/**
 * @template [Event=never]
 * @typedef {object} Context What an operation gets besides the core and its arguments.
 * @property {AbortSignal} signal
 * @property {(event: Event) => void} emit Sends a plain value to the caller's `onEvent`.
 * @property {() => Promise<void>} pause Lets messages in, if it is time. Await it between slices.
 * @property {() => Promise<void>} checkpoint Pauses, then throws if the caller has aborted.
 */

/** @typedef {(core: Core, args: unknown, context: Context<unknown>) => unknown} Operation */
/** @typedef {{ id: number } & ({ name: string, args: unknown, aborted?: boolean } | { abort: true })} Request */
/**
 * @typedef {{ id: number } & (
 *   { event: unknown } | { isReading: boolean } | { value: unknown } | { error: ErrorData } | { crash: string }
 * )} Reply
 */

/**
 * @typedef {object} Platform
 * @property {() => Promise<ArrayBuffer | Uint8Array>} wasmBytes
 * @property {(reply: Reply) => void} send
 * @property {() => Promise<void>} nextTask Resolves once waiting messages have been handled.
 */

const SLICE_MILLISECONDS = 8;
/** A worker that only lays out diagrams never loads the module, nor the other operations. */
const WITHOUT_CORE = { operations: drawing, bindings: {} };

/**
 * @param {Platform} platform
 * @returns {(request: Request) => Promise<void>} The handler for the client's messages.
 */
export function createHost({ wasmBytes, send, nextTask }) {
  /** @type {Map<number, AbortController>} */
  const running = new Map();
  /** @type {Promise<{ operations: object, bindings: Bindings }> | undefined} */
  let loading;

  async function loadCore() {
    try {
      const [{ instantiate, operations }, bytes] = await Promise.all([
        import("./with-core.js"),
        wasmBytes(),
      ]);
      return { operations, bindings: await instantiate(bytes) };
    } catch (error) {
      throw new Trap(`the WebAssembly module did not load: ${errorToData(error).message}`);
    }
  }

  /**
   * @param {number} id
   * @param {AbortSignal} signal
   * @returns {Context<unknown>}
   */
  function createContext(id, signal) {
    let sliceStart = performance.now();
    async function pause() {
      if (performance.now() - sliceStart < SLICE_MILLISECONDS) return;
      await nextTask();
      sliceStart = performance.now();
    }
    async function checkpoint() {
      await pause();
      signal.throwIfAborted();
    }
    return { signal, pause, checkpoint, emit: (event) => send({ id, event }) };
  }

  /**
   * @param {number} id
   * @param {string} name
   * @param {unknown} args
   * @param {Context<unknown>} context
   */
  async function perform(id, name, args, context) {
    const { operations, bindings } =
      name in drawing ? WITHOUT_CORE : await (loading ??= loadCore());
    const operation = /** @type {Operation} */ (Reflect.get(operations, name));
    const core = new Core(bindings, (isReading) => send({ id, isReading }));
    try {
      return await operation(core, args, context);
    } finally {
      core.freeAll();
    }
  }

  return async (request) => {
    const { id } = request;
    if ("abort" in request) return running.get(id)?.abort();
    const controller = new AbortController();
    if (request.aborted) controller.abort();
    running.set(id, controller);
    try {
      const context = createContext(id, controller.signal);
      send({ id, value: await perform(id, request.name, request.args, context) });
    } catch (error) {
      const crashed = error instanceof Trap || error instanceof WebAssembly.RuntimeError;
      send(crashed ? { id, crash: error.message } : { id, error: errorToData(error) });
    } finally {
      running.delete(id);
    }
  };
}
