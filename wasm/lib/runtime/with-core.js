// What a worker loads beside the WebAssembly module, in one download.
export * as operations from "../operations.js";
export { instantiate } from "./instantiate.js";
