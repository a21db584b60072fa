import { ENOUGH_CASES, casesAreSample } from "#library/draw";
import { branchCounts } from "#library/export";
import { Diagram } from "../../diagram/diagram.jsx";
import { formatCount, plural } from "../../ui/index.js";
import {
  AssumedDiagram,
  Comparison,
  pictureChoice,
  useIndependence,
} from "../common/independence.jsx";
import { Side } from "../common/side.jsx";
import { useDrawn } from "../common/strategy.js";
import { HeldOut } from "./held-out.jsx";

/** @import { Result, ViewProps } from "../../state/types.js" */

const picture = pictureChoice("cases", "For these cases", "Assuming independence");

/** @param {ViewProps} props */
export default function CasesView({ input, result }) {
  const drawn = useDrawn(result);
  // Without rules, a combination that no row has would have no outcome.
  const hasRules = result.cases?.alone === false;
  const comparison = useIndependence(hasRules ? input : undefined);
  const assumed = comparison.value;
  const choice = assumed && picture.control();
  return (
    <div class="split">
      {assumed && picture.showsAssumed() ? (
        <AssumedDiagram assumed={assumed}>{choice}</AssumedDiagram>
      ) : (
        <Diagram {...drawn}>{choice}</Diagram>
      )}
      <Side label="About the cases">
        <Support result={result} />
        {hasRules && <Comparison task={comparison} result={result} />}
        {casesAreSample(result) && <HeldOut input={input} />}
      </Side>
    </div>
  );
}

/** @param {{result: Result}} props */
function Support({ result }) {
  const counts = branchCounts(result);
  const thin = counts.filter((count) => count < ENOUGH_CASES).length;
  return (
    <section class="stack side-section" aria-labelledby="support">
      <h2 id="support">{plural(result.cases?.rows ?? 0, "case")}</h2>
      <p class="small">
        {result.options?.uncertain && !result.flow?.cases
          ? "The cost is for these rows, each standing for all that its uncertain cells allow."
          : "The cost is for these cases, and each arc says how many of them take it."}
      </p>
      {!casesAreSample(result) ? (
        <p class="muted small">
          With about one row for each outcome, the table is a key and no sample. There is nothing to
          hold out: a row that was left out could not be told.
        </p>
      ) : thin > 0 ? (
        <p class="note warning small">
          {formatCount(thin)} of {formatCount(counts.length)} branches {thin === 1 ? "has" : "have"}{" "}
          fewer than {ENOUGH_CASES} cases.{" "}
          {result.cases?.alone
            ? "If the table is a sample, do not trust where they lead."
            : "Do not trust their chances."}
        </p>
      ) : (
        counts.length > 0 && (
          <p class="muted small">Every branch has at least {ENOUGH_CASES} cases.</p>
        )
      )}
    </section>
  );
}
