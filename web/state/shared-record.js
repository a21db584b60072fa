// A record of which there is one for all tabs. Each tab follows what the others write.
import { signal } from "@preact/signals";
import { read, watch, write } from "./database.js";
import { jsonPrint } from "./fingerprint.js";

/**
 * @param {string} key
 * @param {(refused: unknown) => void} [onStale] Called when a change was made to an outdated value.
 *   The record then shows the other tab's.
 */
export function sharedRecord(key, onStale) {
  /** Undefined while there is none. */
  const current = signal(/** @type {unknown} */ (undefined));
  let stamp = "";
  let saves = 0;

  async function load() {
    const savesBefore = saves;
    const saved = await read(key);
    if (!saved || saved.stamp === stamp || saves !== savesBefore) return;
    stamp = saved.stamp;
    current.value = saved.value;
  }

  async function save(/** @type {unknown} */ value) {
    const [over, next] = [[stamp], jsonPrint(value)];
    if (next === stamp) return;
    const turn = ++saves;
    stamp = next;
    current.value = value;
    const isWritten = await write({ key, value, stamp, over, savedAt: Date.now() });
    if (turn !== saves) return;
    await load();
    if (!isWritten) onStale?.(value);
  }

  watch(() => key, load);
  return { current, load, save };
}
