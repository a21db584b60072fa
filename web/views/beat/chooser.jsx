import { noAndYes } from "#library/draw";
import { formatPercent } from "../../ui/index.js";
import { Description, Name, price, Remaining, stateOf, Trail } from "../common/pieces.jsx";

/** @import { Answer, Guess, PlanBranch } from "#library" */

const MOST_ANSWERS = 4;

/**
 * The tests that can be run at one branch, and the outcomes that can be guessed there.
 * @param {object} props
 * @param {PlanBranch} props.branch
 * @param {(variable: string) => void} props.onChoose
 * @param {(outcome: Answer) => void} props.onStop
 */
export function Chooser({ branch, onChoose, onStop }) {
  const { node, candidates, guesses } = branch;
  const isOpen = "open" in node;
  const isDeadEnd = !guesses && candidates.length > 0 && candidates.every((test) => test.breaksCap);
  return (
    <div class="tight chooser">
      <Trail outcomes={branch.path} />
      {!guesses && <Remaining formula={branch.remaining} />}
      {candidates.length > 0 && (
        <div class="candidates" role="group" aria-label="Tests to choose from">
          {candidates.map(({ name, cost, setupCost, breaksCap, ...test }) => (
            <button
              key={name}
              class="button"
              aria-pressed={isOpen ? undefined : "variable" in node && name === node.variable}
              disabled={breaksCap}
              onClick={() => onChoose(name)}
            >
              <strong>
                <Name>{name}</Name>
              </strong>{" "}
              <span class="muted small">
                costs {price(cost)}
                {setupCost ? ` + ${price(setupCost)} set-up` : ""} ·{" "}
                {breaksCap ? "over the cap" : chancesText(name, test)}
              </span>{" "}
              <Description of={name} />
            </button>
          ))}
        </div>
      )}
      {isDeadEnd && (
        <p class="note warning small">No test fits the cap here. Change an earlier choice.</p>
      )}
      {guesses && (
        <>
          <h3 class="caption">
            {candidates.length > 0 ? "Or stop, and say" : "No test is left, so say"}
          </h3>
          <div class="candidates guesses" role="group" aria-label="Outcomes to guess">
            {guesses
              .toSorted((a, b) => b.chance - a.chance)
              .map((guess) => (
                <button
                  key={guess.outcome}
                  class="button"
                  aria-pressed={
                    isOpen ? undefined : "outcome" in node && guess.outcome === node.outcome
                  }
                  onClick={() => onStop(guess.outcome)}
                >
                  <strong>
                    <Name>{String(guess.outcome)}</Name>
                  </strong>{" "}
                  <span class="muted small">{riskText(guess)}</span>
                </button>
              ))}
          </div>
        </>
      )}
    </div>
  );
}

const riskText = (/** @type {Guess} */ { chance, expectedCost }) =>
  `${expectedCost > 0 ? `risks ${price(expectedCost, 3)} · ` : ""}${formatPercent(chance)} sure`;

/**
 * @param {string} name
 * @param {Pick<PlanBranch["candidates"][number], "answers" | "probability">} test
 */
function chancesText(name, { answers, probability }) {
  if (!answers) return `${formatPercent(probability ?? 0)} ${stateOf(name) ?? "true"}`;
  if (answers.length > MOST_ANSWERS) return `${answers.length} answers`;
  const yes = answers[noAndYes(answers.map((answer) => answer.name))?.[1] ?? -1];
  if (yes) return `${formatPercent(yes.probability)} ${yes.name}`;
  return answers
    .map((answer) => `${answer.name}\u00a0(${formatPercent(answer.probability)})`)
    .join(", ");
}
