// Small pieces that the teaching views share.
import { answerWords, askedState, withUnit } from "#library/draw";
import { answer, descriptions, words } from "../../state/index.js";
import { formatCost } from "../../ui/index.js";
import "./pieces.css";

/** @import { ComponentChildren } from "preact" */
/** @typedef {{variable: string, value: boolean | string}} Answered */

const BRIEF = 5;
const SHORT_NAME = 12;
const BETWEEN_WORDS = /(?<=\p{Ll})(?=\p{Lu})|(?<=[_./])(?=\p{L})/u;

/** A cost that is short enough for a narrow column. */
export const briefCost = (/** @type {number} */ cost) => formatCost(cost, BRIEF);

/** The same with the author's unit. */
export const price = (/** @type {number} */ cost, digits = BRIEF) =>
  withUnit(formatCost(cost, digits), words.value.unit);

function wordingOf(/** @type {string} */ name) {
  const test = answer.value?.result.variables.find((one) => one.name === name);
  return { state: askedState(test), imperfect: Boolean(test?.detects) };
}

/** What true stands for, if a test's name does not say it: a state of its node, or a finding. */
export function stateOf(/** @type {string} */ name) {
  const test = wordingOf(name);
  return test.imperfect ? answerWords(test, true) : test.state;
}

/** "true", "north", "negative", or under a network "not green". */
export function answerText(/** @type {Answered} */ { variable, value }) {
  return answerWords(wordingOf(variable), value);
}

/**
 * A name that goes on in the next line only if it is long, and then between its words, as in
 * Status|Light|Of|Projector.
 * @param {{children: string}} props
 */
export function Name({ children: name }) {
  const parts = name.length > SHORT_NAME ? name.split(BETWEEN_WORDS) : [name];
  return (
    <span class="name" title={descriptions.value[name]}>
      {parts.flatMap((part, index) => (index > 0 ? [<wbr key={index} />, part] : part))}
    </span>
  );
}

/**
 * The author's words for a test, if there are any.
 * @param {{of: string}} props
 */
export function Description({ of }) {
  const text = descriptions.value[of];
  return text ? <span class="description muted">{text}</span> : null;
}

/** @param {Answered & {children?: ComponentChildren}} props */
export function AnswerBadge({ variable, value, children }) {
  return (
    <span class={`badge answer ${typeof value === "boolean" ? value : "accent"}`}>
      {children}
      {answerText({ variable, value })}
    </span>
  );
}

/**
 * The answers that lead to a place in a diagram. Set-up steps among them are left out.
 * @param {{outcomes: (Answered | {setup: string})[]}} props
 */
export function Trail({ outcomes }) {
  const answers = outcomes.filter((step) => "variable" in step);
  if (answers.length === 0) return <p class="muted small">At the start, before any test.</p>;
  return (
    <p class="trail small">
      <span class="muted">After </span>
      {answers.flatMap(({ variable, value }) => [
        <AnswerBadge key={variable} variable={variable} value={value}>
          <Name>{variable}</Name>{" "}
        </AnswerBadge>,
        " ",
      ])}
    </p>
  );
}

/** @param {{formula: string}} props */
export function Remaining({ formula }) {
  const { outcomes, cases } = answer.value?.result ?? {};
  const caption = cases?.alone
    ? "Still possible"
    : `What remains of the ${outcomes ? "rules" : "formula"}`;
  if (!formula) return null;
  return (
    <div class="tight what-remains">
      <h3 class="caption">{caption}</h3>
      <pre class="remaining" role="group" aria-label={caption} tabIndex={0}>
        {formula}
      </pre>
    </div>
  );
}

/**
 * Says why a view has nothing for a problem of which only an outline is known.
 * @param {{children: ComponentChildren}} props
 */
export function TooWide({ children }) {
  return (
    <div class="empty">
      <p>
        <strong>This problem is too wide for this tab.</strong> {children}
      </p>
      <p>Diagram and Walk through work on it.</p>
    </div>
  );
}

/**
 * A bar that repeats a figure beside it.
 * @param {{share: number, strong?: boolean}} props
 */
export function Bar({ share, strong = false }) {
  const width = `${100 * Math.min(1, share || 0)}%`;
  return <span class={strong ? "bar strong" : "bar"} style={{ width }} aria-hidden="true" />;
}
