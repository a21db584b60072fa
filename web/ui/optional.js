import { lazy } from "./lazy.jsx";

/** The component that a glob found, or one that shows nothing. */
export function optional(/** @type {Record<string, () => Promise<unknown>>} */ found) {
  const [load = async () => ({ default: () => null })] = Object.values(found);
  return lazy(/** @type {Parameters<typeof lazy>[0]} */ (load));
}
