/** @import { Diagnostic, SingleFileNames } from "#library" */

/** The page has a control wherever a remedy names a flag. */
const FLAGS = /\s*\(--[a-z][^()]*\)/g;

/**
 * The flags that a message offers as its remedy.
 * @param {Diagnostic} problem
 */
export const flagsIn = ({ cause, remedy }) => `${cause} ${remedy}`.match(FLAGS)?.join("") ?? "";

/**
 * A fault or a warning as the page says it, beside the text that it is about.
 * @param {Diagnostic} problem
 * @param {SingleFileNames} names
 * @param {{ test?: string, hidesLines?: boolean }} [row] The test whose row it is about, and whether
 *   the text's lines are out of sight.
 */
export function describeProblem({ input, line, cause, remedy, file }, names, row = {}) {
  const name = file && file !== input ? file : names[input];
  const lines = name ? `${name}, line ${line}` : !row.hidesLines && `Line ${line}`;
  const test = !cause.includes(`"${row.test}"`) && row.test;
  const place = line > 0 ? [lines, test].filter(Boolean).join(", ") : "";
  return (place && `${place}: `) + `${cause} ${remedy}`.replace(FLAGS, "").trimEnd();
}

/**
 * The words on the button that takes a message's offer, if the page has one for it.
 * @param {NonNullable<Diagnostic["offer"]>} offer
 */
export function labelOfOffer({ option, value }) {
  if (option === "header") return value === "yes" ? "Read it as the header" : "Read it as a row";
  if (option === "weight") return value === "none" ? "Do not weigh by it" : "Weigh the rows by it";
  if (option === "uncertain") return "Read cells as uncertain";
  return option === "exactValues" ? "Keep them apart" : undefined;
}

/**
 * Whether all that keeps a table of cases from being solved is the choice of its outcome. That is
 * the next step, and no fault.
 * @param {import("#library").Inspection | undefined} inspection
 */
export function awaitsOutcome(inspection) {
  if (inspection?.format !== "cases" || inspection.errors.length !== 1) return false;
  const { cases } = inspection.reading;
  return Boolean(cases && !cases.roles.outcome && /^Which column/.test(inspection.errors[0].cause));
}
