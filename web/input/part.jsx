import { useState } from "preact/hooks";
import { allowsMistakes, goalOf, openAt } from "../mistakes/state.js";
import { inputErrors } from "../state/answer.js";
import { aside, hasProblem, input, inspection } from "../state/index.js";
import { formatCount } from "../ui/index.js";
import { awaitsOutcome, describeProblem, flagsIn, labelOfOffer } from "./messages.js";
import { pickFiles, replacePart } from "./opening.js";
import { NOUNS } from "./parts.js";
import { chooseReading } from "./reading.jsx";
import { SetAsideList } from "./set-aside.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Diagnostic, InputKind } from "#library" */

const FIRST_PROBLEMS = 3;
const PROBLEMS_AT_A_TIME = 20;

/**
 * One of the problem's texts, with its file, its faults and the texts that it replaced.
 * @param {object} props
 * @param {InputKind} props.kind
 * @param {string} props.title
 * @param {import("./opening.js").Meant} [props.loads] What a file that is loaded here may be.
 * @param {ComponentChildren} props.children
 * @param {ComponentChildren} [props.long] What is too long to stand above the faults.
 * @param {boolean} [props.hidesLines] Whether the text is shown as rows without numbers.
 */
export function Part({ kind, title, loads = kind, children, long, hidesLines = false }) {
  const current = input.value;
  const noun = NOUNS[kind];
  const isGiven = current[kind] !== "";
  const clear = () => replacePart({ kind, text: "" });
  return (
    <section class="part" aria-label={title}>
      <div class="part-title">
        <h2>{title}</h2>
        <span class="file-name muted small">{current.names[kind]}</span>
        {kind !== "formula" && isGiven && (
          <button class="button quiet small" aria-label={`Clear the ${noun}`} onClick={clear}>
            Clear
          </button>
        )}
        <button
          class="button quiet small"
          aria-label={`Load a ${loads === kind ? noun : loads}`}
          onClick={() => pickFiles(loads)}
        >
          Load…
        </button>
      </div>
      {children}
      <Problems kind={kind} hidesLines={hidesLines} />
      {long}
      <SetAsideList items={aside.value.filter((item) => isGiven && item.kind === kind)} />
    </section>
  );
}

/** @param {{kind: InputKind, hidesLines: boolean}} props */
function Problems({ kind, hidesLines }) {
  const current = input.value;
  if (!hasProblem(current)) return null;
  const rows = (kind === "costs" && inspection.value?.value.table?.rows) || [];
  const testAt = (/** @type {number} */ line) => {
    const onLine = rows.filter((row) => row.line === line);
    // In a table that runs across, one line holds every test.
    return onLine.length === 1 ? onLine[0].name : undefined;
  };
  const own = (/** @type {Diagnostic[]} */ problems) =>
    problems
      .filter((problem) => problem.input === kind && !goalOf(problem))
      .map((problem) => ({
        text: describeProblem(problem, current.names, { test: testAt(problem.line), hidesLines }),
        offer: problem.offer,
        offersMistakes: !allowsMistakes(current) && flagsIn(problem).includes("--mistake-cost"),
      }));
  return (
    <>
      {kind === "cases" && awaitsOutcome(inspection.value?.value) ? (
        <p class="note small input-problem" role="alert">
          Choose the outcome: the column that the tests are to tell.
        </p>
      ) : (
        <Messages tone="error" lines={own(inputErrors.value)} />
      )}
      <Messages tone="warning" lines={own(inspection.value?.value.warnings ?? [])} />
    </>
  );
}

/**
 * @param {object} props
 * @param {"error" | "warning"} props.tone
 * @param {{ text: string, offer: Diagnostic["offer"], offersMistakes: boolean }[]} props.lines
 */
function Messages({ tone, lines }) {
  const [limit, setLimit] = useState(FIRST_PROBLEMS);
  if (lines.length === 0) return null;
  const shown = lines.slice(0, limit);
  // Lines with the same remedy share one button, after the last of them.
  const offers = shown.map(({ offer }) => JSON.stringify(offer));
  const isLastOffer = (/** @type {number} */ index) => offers.lastIndexOf(offers[index]) === index;
  return (
    <div class={`note small input-problem ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {shown.map(({ text, offer, offersMistakes }, index) => (
        <p key={index}>
          {text} {offer && isLastOffer(index) && <OfferButton offer={offer} />}
          {offersMistakes && (
            <button class="button small offered" onClick={() => openAt("mistakeCost")}>
              Allow mistakes…
            </button>
          )}
        </p>
      ))}
      {lines.length > limit && (
        <button class="button small" onClick={() => setLimit(limit + PROBLEMS_AT_A_TIME)}>
          And {formatCount(lines.length - limit)} more
        </button>
      )}
    </div>
  );
}

/** @param {{ offer: NonNullable<Diagnostic["offer"]> }} props */
function OfferButton({ offer }) {
  const label = labelOfOffer(offer);
  if (!label) return null;
  return (
    <button class="button small offered" onClick={() => chooseReading(offer.option, offer.value)}>
      {label}
    </button>
  );
}
