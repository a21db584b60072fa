import createModule from "#module";
import { padFunctions } from "./pad-functions.js";

/** @import { Bindings } from "./core.js" */

/**
 * Emscripten's loader cannot find its own file everywhere, and the ways of handing it the bytes
 * differ between versions. This hook is the same in all.
 * @param {ArrayBuffer | Uint8Array} bytes
 * @returns {Promise<Bindings>}
 */
export function instantiate(bytes) {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(padFunctions(new Uint8Array(bytes)), imports)
          .then(({ instance, module }) => done(instance, module))
          .catch(reject);
        return {};
      },
      // Without it the loader builds a URL, which fails in a worker made from a blob.
      locateFile: String,
    }).then(resolve, reject);
  });
}
