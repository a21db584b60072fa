import { branchesOf, isYesNo } from "#library";
import { noAndYes } from "#library/draw";
import { formatPercent } from "../../ui/index.js";
import { Name, stateOf } from "../common/pieces.jsx";

/** @import { Answer, StrategyNode } from "#library" */

/** @param {{node: StrategyNode, guesses: boolean}} props */
export function Question({ node, guesses }) {
  if ("outcome" in node && typeof node.outcome === "boolean") {
    const lead = guesses ? "Say" : "The formula is";
    return (
      <span class={`verdict ${node.outcome}`}>
        {lead} {String(node.outcome)}
      </span>
    );
  }
  if ("outcome" in node) {
    // Where they can be tied, a formula's verdicts come as names.
    const tone = ["true", "false"].find((verdict) => verdict === node.outcome) ?? "";
    return <span class={`verdict ${tone}`}>{node.outcome}</span>;
  }
  if (!("variable" in node)) return <>The outline ends here</>;
  const name = <Name>{node.variable}</Name>;
  if (!isYesNo(node)) return <>{name}?</>;
  const state = stateOf(node.variable);
  return state === undefined ? (
    <>Is {name} true?</>
  ) : (
    <>
      {name} is {state}?
    </>
  );
}

/**
 * The buttons of a yes/no test. No is always on the left, in whatever order a table has the two.
 * @param {StrategyNode} node
 * @returns {{text: string, answer: Answer, branch: number}[] | undefined}
 */
function pairOf(node) {
  if ("variable" in node && isYesNo(node)) {
    const texts = stateOf(node.variable) === undefined ? ["False", "True"] : ["No", "Yes"];
    return node.branches.map(({ answers: [answer] }, branch) => ({
      text: texts[+answer],
      answer,
      branch,
    }));
  }
  const texts = branchesOf(node).map(({ answers }) => answers.join(", "));
  return noAndYes(texts)?.map((branch) => ({ text: texts[branch], answer: texts[branch], branch }));
}

/**
 * A button for each answer. Those that lead to the same place stand together.
 * @param {object} props
 * @param {StrategyNode} props.node
 * @param {number[] | undefined} props.chances By branch.
 * @param {(answer: Answer) => void} props.onAnswer
 */
export function Answers({ node, chances, onAnswer }) {
  const chanceText = (/** @type {number} */ branch) => chances && formatPercent(chances[branch]);
  const pair = pairOf(node);
  if (pair) {
    return (
      <div class="pair answers">
        {pair.map(({ text, answer, branch }, at) => (
          <button
            key={text}
            class={`button large ${answer === true || at === 1}`}
            data-once
            onClick={() => onAnswer(answer)}
          >
            {text} <span class="small">{chanceText(branch)}</span>
          </button>
        ))}
      </div>
    );
  }
  return (
    <div class="tight answers">
      {branchesOf(node).map(({ answers }, branch) => (
        <div key={branch} class="answer-group">
          {answers.map((answer, at) => (
            <button key={at} class="button large" data-once onClick={() => onAnswer(answer)}>
              {answer} {answers.length === 1 && <span class="small">{chanceText(branch)}</span>}
            </button>
          ))}
          {answers.length > 1 && chances && (
            <span class="muted small">{chanceText(branch)} together</span>
          )}
        </div>
      ))}
    </div>
  );
}
