// The loader that Emscripten generates.
export default function createModule(settings: {
  wasmBinary: BufferSource;
  locateFile: (name: string) => string;
}): Promise<import("./core.js").Bindings>;
