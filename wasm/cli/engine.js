import { setFlagsFromString } from "node:v8";

/**
 * Suits V8 to a process that lives for one search. By default it compiles each function at its first
 * call and optimises dozens that are only warm, which takes longer than a small search itself. The
 * flags hold for the whole process, so the library leaves them alone.
 */
export function tuneEngine() {
  setFlagsFromString("--no-wasm-lazy-compilation");
  setFlagsFromString("--wasm-tiering-budget=8000000");
}
