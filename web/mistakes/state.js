// Whether the Mistakes control is open, and which faults are its own.
import { computed, signal } from "@preact/signals";
import { flagsIn } from "../input/messages.js";
import { inputErrors } from "../state/answer.js";
import { input, workId } from "../state/work.js";

/** @import { Diagnostic } from "#library" */
/** @import { Input } from "../state/types.js" */

/** @typedef {"mistakeCost" | "maxMistakes" | "maxCost" | "minimize"} Goal */

/** @type {Record<Goal, string>} */
const FLAGS = {
  mistakeCost: "--mistake-cost",
  maxMistakes: "--max-mistakes",
  maxCost: "--max-cost",
  minimize: "--minimize",
};

export const isOpen = signal(false);
workId.subscribe(() => (isOpen.value = false));

/** The field that is to take the cursor once it is there. */
export const wantedField = signal(/** @type {Goal | null} */ (null));

export function openAt(/** @type {Goal} */ field) {
  isOpen.value = true;
  wantedField.value = field;
}

/** @param {Pick<Input, "mistakeCost" | "maxMistakes">} options */
export const allowsMistakes = ({ mistakeCost, maxMistakes }) =>
  mistakeCost !== undefined || maxMistakes !== undefined;

/**
 * The option that a fault is about: the first that it names and that is set.
 * @param {Diagnostic} fault
 */
export function goalOf(fault) {
  const flags = fault.line === 0 ? flagsIn(fault) : "";
  const placeOf = (/** @type {Goal} */ goal) => flags.indexOf(FLAGS[goal]);
  return /** @type {Goal[]} */ (Object.keys(FLAGS))
    .filter((goal) => input.value[goal] !== undefined && placeOf(goal) >= 0)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .at(0);
}

export const goalFaults = computed(() => inputErrors.value.filter(goalOf));
goalFaults.subscribe((faults) => faults.length > 0 && (isOpen.value = true));
