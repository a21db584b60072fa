import { useEffect, useMemo, useState } from "preact/hooks";
import { checkStrategy } from "#library";
import { LONGEST_NAME, STUDENT_MARK, STUDENT_NAME } from "../../state/student.js";
import { EXERCISE_VIEW, input, newId, viewSetting, work } from "../../state/work.js";
import { TaskStatus, useTask } from "../../ui/index.js";
import { moves, planOf } from "../../views/beat/moves.js";
import { breachOf } from "../../views/beat/plans.js";
import { price } from "../../views/common/pieces.jsx";
import { CopyField, CutOffAdvice, LinkError, useLinks } from "./link-panel.jsx";

const MARK_LENGTH = 6;

const name = viewSetting(STUDENT_NAME, "");
const mark = viewSetting(STUDENT_MARK, "");

export default function HandIn() {
  useEffect(() => {
    mark.value ||= newId().slice(0, MARK_LENGTH);
  }, [mark.value]);
  const content = useMemo(
    () => ({ ...work.value, exercise: false, view: EXERCISE_VIEW }),
    [work.value],
  );
  const { link, error, busy } = useLinks(content, true);
  const [canSend, setCanSend] = useState("share" in navigator);
  const send = () =>
    navigator.share({ url: link }).catch((error) => setCanSend(error.name === "AbortError"));
  return (
    <div class="stack" data-busy={busy || undefined}>
      <Standing />
      <label class="field">
        Your name (optional)
        <input
          autocomplete="name"
          maxLength={LONGEST_NAME}
          value={name.value}
          onInput={({ currentTarget }) => (name.value = currentTarget.value)}
        />
      </label>
      <LinkError message={error} />
      {link && mark.value && (
        <>
          <CopyField label="Your hand-in" text={link} />
          {!canSend && "share" in navigator && (
            <p class="note warning small">This page may not send it. Copy the link instead.</p>
          )}
          {canSend && (
            <button class="button primary" onClick={send}>
              Send…
            </button>
          )}
          <CutOffAdvice link={link} />
        </>
      )}
      <p class="muted small">
        Nothing has been sent yet. Give this link to your lecturer: it holds your strategy as it is
        now.
      </p>
    </div>
  );
}

function Standing() {
  const task = useTask(
    ({ signal, client }) => checkStrategy(input.value, planOf(moves.value), { signal, client }),
    [input.value, moves.value],
  );
  if (!task.value) return <TaskStatus task={task} />;
  const { openBranches, expectedCost } = task.value;
  const breach = breachOf(task.value);
  if (breach) return <p class="note warning">Your strategy will not count as valid. {breach}</p>;
  if (openBranches === 0) {
    return (
      <p class="note">Your strategy is complete, and its expected cost is {price(expectedCost)}.</p>
    );
  }
  return (
    <p class="note warning">
      Your strategy is unfinished:{" "}
      {openBranches === 1 ? "1 branch is" : `${openBranches} branches are`} still open. You can hand
      it in all the same.
    </p>
  );
}
