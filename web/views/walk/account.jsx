import { follow } from "#library";
import { formatBound, shortened, withUnit } from "#library/draw";
import { words } from "../../state/index.js";
import { formatPercent, Scroller, Stat } from "../../ui/index.js";
import { AnswerBadge, briefCost, Name, price } from "../common/pieces.jsx";
import { hasDoubt } from "../common/strategy.js";

/** @import { Answer, Walk } from "#library" */
/** @import { Result } from "../../state/types.js" */

/** @import { Taken } from "./answers.js" */

/**
 * @typedef {Pick<Walk, "chance" | "spent" | "branchChances" | "costToGo"> &
 *   Partial<Omit<Walk, "steps">> & {steps: Taken[]}} Walked
 */

const MOST_OUTCOMES = 4;
const LONGEST_NAME = 60;

/**
 * An outline may have grown from several results, so its figures are read off their flows.
 * @param {import("../common/strategy.js").Leading} strategy
 * @param {Answer[]} path
 * @returns {Walked}
 */
export function accountFromFlow({ diagram, flow, variables, setups = [] }, path) {
  const costs = new Map([...variables, ...setups].map(({ name, cost }) => [name, cost]));
  const { index: end, steps: passed } = follow(diagram, path);
  let [spent, chance] = [0, 1];
  const steps = passed.map(({ index, name, branch, answer }) => {
    spent += costs.get(name) ?? 0;
    if (answer === undefined) return { setup: name, spent };
    const ofBranch = flow.branchChances[index][branch];
    chance *= ofBranch;
    return { variable: name, value: answer, chance: ofBranch, spent };
  });
  const branchChances = flow.branchChances[end];
  return { steps, spent, chance, branchChances, costToGo: flow.costToGo[end] };
}

/**
 * @param {Taken[]} earlier
 * @param {Taken[]} later
 */
export function joinSteps(earlier, later) {
  const before = earlier.at(-1)?.spent ?? 0;
  return [...earlier, ...later.map((step) => ({ ...step, spent: before + step.spent }))];
}

/**
 * A walk that began after other steps. The chance of the whole path is then not known.
 * @param {Taken[]} earlier
 * @param {Walked} walked
 * @returns {Walked}
 */
export function afterSteps(earlier, walked) {
  if (earlier.length === 0) return walked;
  const steps = joinSteps(earlier, walked.steps);
  return { ...walked, steps, spent: steps[steps.length - 1].spent, chance: NaN };
}

/**
 * @param {Walked} walked
 * @param {Result} result
 */
function prospects({ outcomeChances }, { outcomes, confirm }) {
  if (confirm !== undefined) return `The chances are among the cases that end ${confirm}.`;
  if (!outcomeChances) return undefined;
  if (!outcomes) return `Chance of a true verdict: ${formatPercent(outcomeChances[1])}`;
  const likely = outcomes
    .map(({ name }, at) => ({ name, chance: outcomeChances[at] }))
    .filter(({ chance }) => chance > 0)
    .sort((a, b) => b.chance - a.chance);
  const named = likely
    .slice(0, MOST_OUTCOMES)
    .map(({ name, chance }) => `${shortened(name, LONGEST_NAME)} ${formatPercent(chance)}`);
  const others = likely.length - named.length;
  return `From here: ${named.join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

function riskAhead(/** @type {import("#library").Mistakes} */ { chance, expectedCost }) {
  if (chance === 0) return "No mistake lies ahead.";
  const share = `${formatPercent(chance)} of cases from here`;
  if (expectedCost === 0) return `${share} end in a mistake.`;
  return `That includes ${price(expectedCost)} for mistakes, in ${share}.`;
}

function whyUnlikely(/** @type {Result} */ { confirm, cases }) {
  if (confirm !== undefined) return `No case that ends ${confirm} has these answers.`;
  return cases ? "No recorded case has these answers." : "These answers have a chance of 0.";
}

/** @param {{walked: Walked, done: boolean, result: Result}} props */
export function Account({ walked, done, result }) {
  return (
    <>
      <div class="stats">
        <Stat label="Spent">{price(walked.spent)}</Stat>
        {done ? (
          walked.chance >= 0 && (
            <Stat label="Chance of this path">{formatPercent(walked.chance)}</Stat>
          )
        ) : result.outline ? (
          <Stat label="Still to pay, at most">
            {withUnit(formatBound(walked.costToGo, "up", 4), words.value.unit)}
          </Stat>
        ) : (
          <Stat label="Still to pay">{price(walked.costToGo)}</Stat>
        )}
        {!done && result.options?.maxCost !== undefined && walked.capLeft !== undefined && (
          <Stat label="Left of the cap">{price(Number(walked.capLeft.toFixed(9)))}</Stat>
        )}
      </div>
      {!done && !result.outline && (walked.mistakes || !hasDoubt(result)) && (
        <p class="muted small">
          {walked.mistakes ? riskAhead(walked.mistakes) : prospects(walked, result)}
        </p>
      )}
      {walked.steps.some((step) => "chance" in step && step.chance === 0) && (
        <p class="note warning">
          {whyUnlikely(result)}{" "}
          {walked.mistakes
            ? "The"
            : `The ${result.outcomes ? "outcome" : "verdict"} is still right, but the`}{" "}
          chances from here on mean little.
        </p>
      )}
      {walked.steps.length > 0 && <Steps steps={walked.steps} />}
    </>
  );
}

/** @param {Pick<Walked, "steps">} props */
function Steps({ steps }) {
  return (
    <Scroller label="The steps so far">
      <table class="table figures">
        <thead>
          <tr>
            <th scope="col">Test</th>
            <th scope="col">Answer</th>
            <th scope="col" class="number">
              Total
            </th>
          </tr>
        </thead>
        <tbody>
          {steps.map((step, at) => (
            <tr key={at}>
              <th scope="row">
                <Name>
                  {"variable" in step ? step.variable : "setup" in step ? step.setup : step.skipped}
                </Name>
              </th>
              <td>
                {"variable" in step ? (
                  <AnswerBadge {...step} />
                ) : (
                  <span class="badge">{"setup" in step ? "set-up" : "not done"}</span>
                )}
              </td>
              <td class="number">{briefCost(step.spent)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
