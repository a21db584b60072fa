import { useEffect, useRef, useState } from "preact/hooks";
import { borrowClient } from "../state/clients.js";

/**
 * @template T
 * @typedef {object} Task
 * @property {T | undefined} value The latest value. It stays while a newer run is under way.
 * @property {boolean} stale Whether `value` comes from other dependencies than the current ones.
 * @property {boolean} running
 * @property {boolean} cancelled
 * @property {Error | undefined} error
 * @property {() => void} start Runs it, or runs it again.
 * @property {() => void} cancel
 */

/**
 * @template T
 * @typedef {object} TaskContext
 * @property {AbortSignal} signal
 * @property {import("../state/clients.js").Client} client A worker of the task's own.
 * @property {(value: T) => void} report Shows a partial value.
 */

/**
 * Runs work for a view, again whenever `deps` change. Older runs are aborted and never reported.
 * @template T
 * @param {(context: TaskContext<T>) => Promise<T>} work
 * @param {unknown[]} deps
 * @param {{manual?: boolean, delay?: number}} [options] A manual task waits for `start`; a delay,
 *   in milliseconds, waits for the dependencies to settle.
 * @returns {Task<T>}
 */
export function useTask(work, deps, { manual = false, delay = 0 } = {}) {
  const [state, setState] = useState({
    value: /** @type {T | undefined} */ (undefined),
    error: /** @type {Error | undefined} */ (undefined),
    deps: /** @type {unknown[] | null} */ (null),
    running: !manual,
    cancelled: false,
  });
  const active = useRef(/** @type {AbortController | null} */ (null));
  const update = (/** @type {Partial<typeof state>} */ change) =>
    setState((old) => ({ ...old, ...change }));

  function cancel() {
    active.current?.abort();
    active.current = null;
  }

  async function start() {
    cancel();
    const { signal } = (active.current = new AbortController());
    const report = (/** @type {T} */ value) => {
      if (!signal.aborted) update({ value, deps });
    };
    update({ running: true, cancelled: false, error: undefined });
    try {
      report(await borrowClient(signal, (client) => work({ signal, client, report })));
    } catch (error) {
      if (!signal.aborted) update({ error: /** @type {Error} */ (error), value: undefined });
    }
    if (!signal.aborted) update({ running: false });
  }

  useEffect(() => {
    update({ running: !manual, cancelled: false, error: undefined });
    const timer = manual ? undefined : setTimeout(start, delay);
    return () => {
      clearTimeout(timer);
      cancel();
    };
  }, [manual, ...deps]);

  return {
    ...state,
    stale: !state.deps || deps.some((dep, index) => !Object.is(dep, state.deps?.[index])),
    start,
    cancel() {
      cancel();
      update({ running: false, cancelled: true });
    },
  };
}
