// The package's public interface. What takes or gives a strategy comes through `released`.
export {
  costCurve,
  heldOutCost,
  listParameters,
  rulesOfThumb,
  tradeOff,
} from "./analysis/index.js";
export {
  arcElement,
  formatCost,
  formatCount,
  formatPercent,
  formatSeconds,
  nodeElement,
  plural,
  sceneAttributes,
  sceneElements,
  svgText,
} from "./draw/index.js";
export { InputError, LimitError, UsageError, WorkerError, describeDiagnostic } from "./errors.js";
export { describeEnding, formatOptions, formats } from "./export/index.js";
export { MAX_INPUT_BYTES, csvLine, inertCell, unambiguousNumber } from "./input/index.js";
export { readNetwork } from "./network/index.js";
export { checkOptions, describeRange, inputOptions, searchOptions } from "./options.js";
export {
  generate,
  generateOptions,
  jobsOption,
  numberRange,
  paperOptions,
  planStudy,
  runStudy,
  studyConfigurations,
  studyPlots,
  summarizeStudy,
  traceSearch,
} from "./paper/index.js";
export * from "./released/functions.js";
export { createClient } from "./runtime/client.js";
export { createPool } from "./runtime/pool.js";
export { canResume } from "./solve/index.js";

// These hold types alone.
export * from "./paper/types.js";
export * from "./released/types.js";
