import { takeAs } from "../input/opening.js";
import { hasChoices, itemOf } from "../input/parts.js";
import { Reading } from "../input/reading.jsx";
import { hasProblem, input } from "../state/index.js";
import { isAccuracyHeading } from "./accuracy.js";
import { tableState } from "./table-state.js";

/** @import { Role } from "../input/reading.jsx" */

/** @type {Role[]} */
const ROLES = [
  { role: "variable", option: "variableColumn", label: "Names from", none: "None: in order" },
  { role: "cost", option: "costColumn", label: "Costs from", none: "None" },
  { role: "probability", option: "probabilityColumn", label: "Probabilities from", none: "None" },
  { role: "state", option: "stateColumn", label: "States from", none: "None" },
];

/** Shown for any table that the page did not write itself. */
export function CostReading() {
  // Without the formula's names the columns are only guessed, so the last reading stays on show.
  const inspection = tableState.value?.inspection;
  if (!inspection) return null;
  const current = input.value;
  const reading = inspection.reading?.costs;
  const { columns = [], roles = {} } = reading ?? {};
  const isPlain =
    inspection.table?.rows.length === 0 ||
    columns.every((heading, index) => roles[heading] === index + 1 || isAccuracyHeading(heading));
  const isDoubted = inspection.warnings.some(({ input, offer }) => input === "costs" && offer);
  const isChosen = hasChoices(current, "costs");
  if (current.costs === "" || (isPlain && !isChosen && !isDoubted && !current.names.costs)) {
    return null;
  }

  const applies = (/** @type {Role} */ { role }) => {
    if (roles[role] || role === "variable" || role === "cost") return true;
    return role === "state" ? current.network !== "" : current.network + current.cases === "";
  };
  return <Reading kind="costs" reading={reading} roles={ROLES.filter(applies)} />;
}

/** A table that is about none of the tests may have been taken for the wrong kind. */
export function OfferAsCases() {
  const current = input.value;
  const state = tableState.value;
  const isWaiting = !hasProblem(current);
  const isInUse = state?.inspection.variables.some(({ row }) => row !== null);
  if (current.costs.trim() === "" || isInUse || state?.table?.rows.length === 0) return null;
  if (!isWaiting && state?.input.costs !== current.costs) return null;
  return (
    <div class="table-foot small" role="status">
      <p>
        {isWaiting
          ? "This is taken as a cost table, and waits for a formula."
          : "No row names a test."}{" "}
        Is it a table of cases?
      </p>
      <button class="button small" onClick={() => takeAs(itemOf(current, "costs"), "cases")}>
        Use as cases
      </button>
    </div>
  );
}
