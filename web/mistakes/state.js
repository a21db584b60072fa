// Whether the Mistakes control is open, and which faults are its own.
import { computed, signal } from "@preact/signals";
import { flagsIn } from "../input/messages.js";
import { inputErrors } from "../state/answer.js";
import { input, workId } from "../state/work.js";

/** @import { Diagnostic } from "#library" */
/** @import { Input } from "../state/types.js" */

/** @typedef {"mistakeCost" | "maxMistakes" | "maxCost" | "minimize"} Goal */

/** @type {Record<Goal, { flag: string, noun: string }>} */
export const GOALS = {
  mistakeCost: { flag: "--mistake-cost", noun: "price of a mistake" },
  maxMistakes: { flag: "--max-mistakes", noun: "share of mistakes" },
  maxCost: { flag: "--max-cost", noun: "cap on the worst case" },
  minimize: { flag: "--minimize", noun: "choice of the least worst case" },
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
  const placeOf = (/** @type {Goal} */ goal) => flags.indexOf(GOALS[goal].flag);
  return /** @type {Goal[]} */ (Object.keys(GOALS))
    .filter((goal) => input.value[goal] !== undefined && placeOf(goal) >= 0)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .at(0);
}

export const goalFaults = computed(() => inputErrors.value.filter(goalOf));
goalFaults.subscribe((faults) => faults.length > 0 && (isOpen.value = true));
