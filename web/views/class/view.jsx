import { useMemo, useState } from "preact/hooks";
import { nameOf } from "../../state/story-words.js";
import { pilesFromData, pilesToData } from "../../state/class-list.js";
import { HAND_INS, sameProblem } from "../../state/fingerprint.js";
import {
  CLASS_VIEW,
  editSetting,
  makeWork,
  offerStepBack,
  openWork,
  viewSetting,
} from "../../state/work.js";
import { Icon, TaskStatus, download, plural, useTask } from "../../ui/index.js";
import { CheckedPlan } from "../beat/checked-plan.jsx";
import { price } from "../common/pieces.jsx";
import { Side } from "../common/side.jsx";
import { hasShare } from "../common/strategy.js";
import { describeDifference } from "./difference.js";
import { byCost, classCsv, markAll } from "./marking.js";
import { PasteForm } from "./paste-form.jsx";
import { Overview, Roll, studentOf } from "./roll.jsx";
import "./class.css";

/** @import { Input, Result, ViewProps } from "../../state/types.js" */
/** @import { HandIn, Pile } from "../../state/class-list.js" */
/** @import { Marked } from "./marking.js" */

const MOST_NAMES = 30;

const stored = viewSetting(HAND_INS, /** @type {unknown[]} */ ([]));
const keep = (/** @type {Pile[]} */ piles) => editSetting(HAND_INS, pilesToData(piles));

/** @param {ViewProps} props */
export default function Class({ input, result }) {
  const piles = useMemo(() => pilesFromData(stored.value), [stored.value]);
  const ours = piles.find(({ problem }) => sameProblem(problem.input, input));
  const others = piles.filter((pile) => pile !== ours);
  const marking = useTask(
    async ({ signal, client }) => ({
      input,
      marked: await markAll(input, ours?.handIns ?? [], { signal, client }),
    }),
    [input, ours],
  );
  // While more hand-ins are priced, the list stays where it is.
  /** @type {Marked[]} */
  const marked = marking.value?.input === input ? marking.value.marked : [];
  const ranked = marked.toSorted(byCost);
  const [picked, setPicked] = useState(0);
  const shown = marked.find(({ number }) => number === picked) ?? ranked.at(0);
  const onShow = (/** @type {Marked} */ { number }) => setPicked(number);

  function onRemove(/** @type {Marked} */ one) {
    const { handIn, number } = one;
    // While the list is priced again, it shows hand-ins that may have gone.
    if (marking.stale) return;
    if (number <= picked) setPicked(number === picked ? 0 : picked - 1);
    const without = (/** @type {HandIn[]} */ all) => all.filter((other) => other !== handIn);
    keep(piles.map((pile) => ({ ...pile, handIns: without(pile.handIns) })));
    offerStepBack(`Removed ${studentOf(one)}.`);
  }
  function removeAll() {
    keep([]);
    offerStepBack("Removed all hand-ins.");
  }
  const save = () => download("class.csv", classCsv(marked, others), "text/csv");

  return (
    <div class="split class" data-busy={(marking.stale && marking.running) || undefined}>
      {shown ? (
        <Strategy key={shown.number} one={shown} result={result} />
      ) : (
        <div class="empty">
          {!ours && (
            <p>
              Students press <strong>Hand in</strong> and send you a link. Paste the links to see
              each strategy, priced again from its choices.
            </p>
          )}
        </div>
      )}
      <Side label="The class">
        <PasteForm piles={piles} onChange={keep} />
        {ours && <TaskStatus task={marking} label="Pricing the strategies…" />}
        {shown && (
          <Overview
            marked={marked.filter(({ isReplaced }) => !isReplaced)}
            hasShare={hasShare(result)}
            onShow={onShow}
          />
        )}
        {others.map((pile, at) => (
          <OtherProblem key={at} {...{ pile, piles, input }} />
        ))}
        {piles.length > 0 && (
          <div class="row">
            <button class="button small" disabled={marking.stale} onClick={save}>
              <Icon name="download" /> Save as CSV
            </button>
            <button class="button quiet small" onClick={removeAll}>
              Remove all
            </button>
          </div>
        )}
        {shown && <Roll marked={ranked} {...{ shown, onShow, onRemove }} />}
      </Side>
    </div>
  );
}

/** @param {{one: Marked, result: Result}} props */
function Strategy({ one, result }) {
  const { strategy, grade, fault } = one;
  const notes = useMemo(
    () =>
      Object.fromEntries(
        (grade?.losses ?? []).map(({ branch, expected }) => [branch, `loses ${price(expected)}`]),
      ),
    [grade],
  );
  const label = `The strategy of ${studentOf(one)}`;
  if (!strategy) {
    return (
      <div class="empty">
        <p>
          {label} is not valid. {fault}
        </p>
      </div>
    );
  }
  return (
    <CheckedPlan checked={strategy} {...{ result, label, notes }}>
      <span class="badge accent student">{studentOf(one)}</span>
    </CheckedPlan>
  );
}

/** @param {{pile: Pile, piles: Pile[], input: Input}} props */
function OtherProblem({ pile: { problem, handIns }, piles, input }) {
  const named = handIns.flatMap(({ name }) => name || []).slice(0, MOST_NAMES);
  const rest = handIns.length - named.length;
  const who = [...named, ...(rest > 0 ? [plural(rest, named.length ? "other" : "hand-in")] : [])];
  const difference = useTask(
    ({ signal, client }) => describeDifference(problem.input, input, { signal, client }),
    [problem, input],
  );
  const settings = { [HAND_INS]: pilesToData(piles) };
  return (
    <div class="note warning small tight other-problem">
      <p>
        For another problem, “{nameOf(makeWork(problem))}”: {who.join(", ")}.
      </p>
      <p data-busy={difference.running || undefined}>{difference.value}</p>
      <button
        class="button small"
        onClick={() => openWork({ ...problem, view: CLASS_VIEW, settings })}
      >
        Open that problem
      </button>
    </div>
  );
}
