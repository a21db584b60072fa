import { editInput, input, inspection } from "../state/index.js";
import { flagsIn } from "./messages.js";

/**
 * The tests that are left out. A plain link gives them as text, which the core reads if it can.
 * @param {import("../state/types.js").Input} input
 * @returns {string[]}
 */
export function leftOut({ without = [] }) {
  if (typeof without !== "string") return without;
  const { options, errors = [] } = inspection.value?.value ?? {};
  const read = errors.some((error) => flagsIn(error).includes("--without"))
    ? null
    : options?.without;
  return read ?? without.split(",").map((name) => name.trim());
}

/** @type {(name: string, isLeftOut: boolean) => void} */
export function setLeftOut(name, isLeftOut) {
  const without = leftOut(input.peek()).filter((other) => other !== name);
  if (isLeftOut) without.push(name);
  editInput({ without: without.length > 0 ? without : undefined });
}
