// Which sheet and column became what, with a drop-down for each.
import { editInput, input, inspection } from "../state/index.js";
import { Switch } from "./switch.jsx";
import { flagsIn } from "./messages.js";
import { openSheet, workbooks } from "./opening.js";
import { cleared, hasChoices, optionsOf } from "./parts.js";

/** @import { InputOptions, TableReading } from "#library" */

/**
 * @typedef {object} Role
 * @property {string} role As a reading names it.
 * @property {keyof InputOptions} option
 * @property {string} label
 * @property {string} [none] What it means to choose no column, where that is possible.
 */

/** @type {(heading: string, index: number) => string} */
export const columnTitle = (heading, index) => heading || `Column ${index + 1}`;

/**
 * A heading still finds its column when the text is edited, and a number might find another.
 * @param {string[]} columns
 * @param {number} number
 */
function choiceOf(columns, number) {
  const heading = columns[number - 1];
  const alike = columns.filter((other) => other.toLowerCase() === heading.toLowerCase());
  return alike.length > 1 || /^(\d*|none)$/i.test(heading) ? number : heading;
}

/**
 * Takes another way of reading a table. Its headings come and go with the header, so the columns that
 * were chosen are then held by their numbers.
 * @param {string} option
 * @param {string | number | boolean} value
 */
export function chooseReading(option, value) {
  const current = input.peek();
  const kind = current.cases ? "cases" : "costs";
  const roles = inspection.peek()?.value.reading[kind]?.roles ?? {};
  const numbers = optionsOf(current, kind).flatMap((chosen) => {
    const number = roles[chosen.replace(/Column$/, "")];
    return option === "header" && number && current[chosen] !== undefined ? [[chosen, number]] : [];
  });
  editInput({ ...Object.fromEntries(numbers), [option]: value });
}

/** Fewer numbers than this are more likely grades or codes than measurements. */
const FEWEST_MEASURED = 8;

/** Whether a table alone has a column of measurements, each of which is an answer of its own. */
function hasUncutNumbers() {
  const { format, variables = [] } = inspection.value?.value ?? {};
  const isNumber = (/** @type {{ name: string }} */ { name }) => Number.isFinite(Number(name));
  return (
    format === "cases" &&
    variables.some(({ answers }) => answers.filter(isNumber).length >= FEWEST_MEASURED)
  );
}

/** @param {{ kind: "costs" | "cases", reading: TableReading | undefined, roles: Role[] }} props */
export function Reading({ kind, reading, roles }) {
  const current = input.value;
  const book = workbooks.get(String(current.names[kind]));
  const columns = reading?.columns ?? [];

  /** @type {(role: Role, value: string) => void} */
  function choose({ option }, value) {
    const choice = value === "none" ? value : choiceOf(columns, Number(value));
    // The column is taken from the role that had it.
    const robbed = roles.filter(({ role }) => reading?.roles[role] === Number(value));
    const freed = Object.fromEntries(robbed.map((other) => [other.option, undefined]));
    editInput({ ...freed, [option]: choice });
  }

  const warnings = inspection.value?.value.warnings.filter(({ input }) => input === kind) ?? [];
  const doubts = warnings.map(flagsIn).join("");
  const offered = warnings.map(({ offer }) => offer?.option);
  const doubtedBook = doubts.includes("--sheet") ? book : undefined;
  const doubtsColumns =
    (/-column|--weight|--outcome/.test(doubts) || offered.includes("weight")) &&
    roles.some(({ option }) => current[option] === undefined);
  const doubtsHeader = offered.includes("header") && current.header === undefined;
  const headerLine = optionsOf(current, kind).includes("header") ? reading?.headerLine : undefined;

  /** A drop-down cannot choose what it already shows. */
  function confirm() {
    const choices = Object.fromEntries(
      roles.map(({ role, option, none }) => {
        const number = reading?.roles[role];
        return [option, number ? choiceOf(columns, number) : none && "none"];
      }),
    );
    if (doubtsHeader) choices.header = headerLine ? "yes" : "no";
    if (doubtedBook) openSheet(kind, doubtedBook.file, doubtedBook.sheet, choices);
    else editInput(choices);
  }

  return (
    <div class="choices" role="group" aria-label={`How the ${kind} are read`}>
      {book && (
        <label class="field">
          Sheet
          <select
            value={book.sheet}
            onChange={({ currentTarget }) => openSheet(kind, book.file, currentTarget.value)}
          >
            {book.sheets.map((sheet) => (
              <option key={sheet} value={sheet}>
                {sheet}
              </option>
            ))}
          </select>
        </label>
      )}
      {columns.length > 0 &&
        roles.map((role) => {
          const number = reading?.roles[role.role];
          return (
            <label class="field" key={role.role}>
              {role.label}
              <select
                value={number ?? (role.none ? "none" : "")}
                onChange={({ currentTarget }) => choose(role, currentTarget.value)}
              >
                {role.none ? (
                  <option value="none">{role.none}</option>
                ) : (
                  !number && <option value="">Choose…</option>
                )}
                {columns.map((heading, index) => (
                  <option key={index} value={index + 1}>
                    {columnTitle(heading, index)}
                  </option>
                ))}
              </select>
            </label>
          );
        })}
      {headerLine !== undefined && (
        <Switch
          label="Header"
          hint={headerLine ? `Line ${headerLine} names the columns.` : "No line names the columns."}
          checked={current.header ? current.header === "yes" : headerLine !== null}
          onChange={(on) => chooseReading("header", on ? "yes" : "no")}
        />
      )}
      {kind === "cases" && current.exactValues && (
        <Switch
          label="Exact values"
          hint="RR and Rr, or 1.1 and 1.10, differ."
          checked
          onChange={() => editInput({ exactValues: undefined })}
        />
      )}
      {kind === "cases" && current.uncertain && (
        <Switch
          label="Uncertain cells"
          hint="Such as “?”, “red or blue”, “12-18” and “90%”."
          checked
          onChange={() => editInput({ uncertain: undefined })}
        />
      )}
      {kind === "cases" && (current.cut || hasUncutNumbers()) && (
        <Switch
          label="Cut all numbers"
          hint="Into the intervals that tell most about the outcome."
          checked={current.cut !== undefined}
          onChange={(on) => editInput({ cut: on ? "auto" : undefined })}
        />
      )}
      {(doubtedBook || doubtsColumns || doubtsHeader) && (
        <button class="button small" onClick={confirm}>
          That is right
        </button>
      )}
      {hasChoices(current, kind) && columns.length === 0 && (
        <button class="button small" onClick={() => editInput(cleared(current, kind))}>
          Forget the chosen columns
        </button>
      )}
    </div>
  );
}
