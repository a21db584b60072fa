import { inspection } from "../state/answer.js";

/**
 * The answers that are already known, by test. A plain link gives them as text, which the core reads.
 * @param {import("../state/types.js").Input} input
 * @param {import("#library").Inspection} [read]
 * @returns {Record<string, boolean | string | number>}
 */
export const observedAnswers = ({ observed = {} }, read = inspection.value?.value) =>
  typeof observed === "string" ? Object.fromEntries(read?.observed ?? []) : observed;
