// What is believed on the way, where the answers leave some doubt.
import { casesAreSample, ownOutcomes } from "#library/draw";
import { formatPercent } from "../../ui/index.js";
import { Bar, Name } from "../common/pieces.jsx";

/** @import { OutcomeNode, Walk } from "#library" */
/** @import { Result } from "../../state/types.js" */

const MOST_ROWS = 5;

/**
 * The chance of each outcome, with what it was before the last answer.
 * @param {{now: Walk, before?: Walk, result: Result}} props
 */
export function Chances({ now, before, result }) {
  const names = result.outcomes?.map(({ name }) => name) ?? ["false", "true"];
  const possible = names
    .map((name, at) => ({ name, chance: now.outcomeChances[at], was: before?.outcomeChances[at] }))
    .filter(({ chance, was = 0 }) => chance > 0 || was > 0);
  if (!possible.some(({ chance }) => chance > 0)) return null;
  // A few keep their places, so that the eye can follow each.
  if (possible.length > MOST_ROWS) possible.sort((a, b) => b.chance - a.chance);
  else if (!result.outcomes) possible.reverse();
  const others = possible.slice(MOST_ROWS).filter(({ chance }) => chance > 0).length;
  const highest = Math.max(...possible.map(({ chance }) => chance));
  return (
    <div class="outcome-chances small" role="group" aria-label="Chances of the outcomes">
      {possible.slice(0, MOST_ROWS).map(({ name, chance, was }) => (
        <p key={name}>
          <Name>{name}</Name>{" "}
          <span class="track">
            <Bar share={chance} strong={chance === highest} />
          </span>
          <span class="muted">{was !== undefined && `${formatPercent(was)} → `}</span>
          <strong>{formatPercent(chance)}</strong>
        </p>
      ))}
      {others > 0 && <span class="muted others">and {others} more</span>}
    </div>
  );
}

/**
 * How far an outcome can be trusted. It says nothing where no outcome is ever in doubt.
 * @param {{node: OutcomeNode, walked: Partial<Walk>, result: Result}} props
 */
export function Sureness({ node, walked: { mistakes, outcomeChances = [] }, result }) {
  const text = mistakes ? ofGuess(mistakes.chance, outcomeChances, result) : ofTie(node, result);
  return text ? <p data-testid="sureness">{text}</p> : null;
}

/**
 * @param {number} wrong
 * @param {number[]} chances
 * @param {Result} result
 */
function ofGuess(wrong, chances, result) {
  const likeliest = chances.reduce((most, chance) => Math.max(most, chance), 0);
  if (likeliest === 0) return "No case is expected to get here, so this is only a guess.";
  const right = formatPercent(1 - wrong);
  if (casesAreSample(result)) return `Right for ${right} of the recorded cases that get here.`;
  if (wrong === 0) return "This is certain.";
  const isUnlikely = likeliest > 1 - wrong + 1e-9;
  return `${right} sure.${isUnlikely ? " It is not the likeliest, but missing it costs more." : ""}`;
}

/**
 * @param {OutcomeNode} node
 * @param {Result} result
 */
function ofTie({ outcome }, result) {
  const { outcomes, options, cases } = result;
  if (!outcomes || typeof outcome !== "string") return "";
  const isMerged = cases?.alone && options?.without && outcome.includes(" or ");
  if (isMerged || !ownOutcomes(result).includes(outcome))
    return "No test that can be run tells which.";
  return options?.uncertain ? "This is certain." : "";
}
