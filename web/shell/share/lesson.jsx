import { AddStep } from "../../lessons/add-step.jsx";
import {
  addSteps,
  bringBack,
  draft,
  editDraft,
  isDraftRead,
  openedStep,
  removeSteps,
  restorers,
} from "../../lessons/draft.js";
import { isDrafting } from "../../state/appearance.js";
import { views } from "../../state/catalog.js";
import { MOST_STEPS } from "../../state/link-format.js";
import { writeLink } from "../../state/links.js";
import { notify } from "../../state/notices.js";
import { asSample } from "../../state/saved-work.js";
import { lesson, openWork } from "../../state/work.js";
import { Icon, IconButton } from "../../ui/index.js";
import { closeDialog } from "../../state/shown-dialog.js";
import { nameOf } from "../../state/story-words.js";
import { LinkPanel } from "./link-panel.jsx";

/** The user's own lesson: its steps and its link. */
export default function OwnLesson() {
  const { title, steps } = draft.value;
  const playing = lesson.value;
  return (
    <>
      {steps.length === 0 && (
        <p>
          A lesson is a row of steps in one link. Each is a problem, a view and a caption, and the
          arrow keys or a clicker move through them. Set the page up as a step should look, then add
          it.
        </p>
      )}
      <Steps />
      <AddStep />
      <div class="row">
        {steps.length > 0 && (
          <>
            <button class="button" onClick={present}>
              <Icon name="present" /> Present the lesson
            </button>
            <button class="button quiet" onClick={() => removeSteps(0, steps.length)}>
              Remove all steps
            </button>
          </>
        )}
        {restorers.value.length > 0 && (
          <button class="button quiet" onClick={bringBack}>
            <Icon name="undo" /> Bring back
          </button>
        )}
        {playing && steps.length + playing.steps.length <= MOST_STEPS && (
          <button
            class="button quiet"
            disabled={!isDraftRead.value}
            data-once
            onClick={() => addSteps(playing.steps, playing.title)}
          >
            Add all steps of the open lesson
          </button>
        )}
      </div>
      {steps.length > 0 && (
        <LinkPanel content={draft.value}>
          <label class="field">
            Title of the lesson
            <input
              value={title}
              onInput={({ currentTarget }) => editDraft({ title: currentTarget.value })}
            />
          </label>
        </LinkPanel>
      )}
    </>
  );
}

async function present() {
  closeDialog();
  try {
    location.hash = await writeLink(draft.peek());
    isDrafting.value = false;
  } catch (error) {
    notify({ text: /** @type {Error} */ (error).message, tone: "error" });
  }
}

function Steps() {
  const { steps } = draft.value;
  if (steps.length === 0) return null;
  /** @type {(at: number) => void} */
  const swapWithNext = (at) =>
    editDraft({ steps: steps.toSpliced(at, 2, steps[at + 1], steps[at]) });
  /** @type {(at: number) => void} */
  function show(at) {
    openWork({ ...asSample(steps[at].work), id: undefined });
    openedStep.value = steps[at].work.id;
    isDrafting.value = true;
  }
  return (
    <ol class="step-list">
      {steps.map(({ caption, work }, at) => (
        <li key={work.id}>
          <label class="field">
            {at + 1}. {nameOf(work)} · {views.find(({ id }) => id === work.view)?.title}
            <input
              placeholder="No caption"
              value={caption}
              onInput={({ currentTarget }) =>
                editDraft({ steps: steps.with(at, { work, caption: currentTarget.value }) })
              }
            />
          </label>
          <IconButton icon="pencil" label={`Open step ${at + 1}`} onClick={() => show(at)} />
          <IconButton
            icon="up"
            label={`Move step ${at + 1} up`}
            disabled={at === 0}
            onClick={() => swapWithNext(at - 1)}
          />
          <IconButton
            icon="down"
            label={`Move step ${at + 1} down`}
            disabled={at === steps.length - 1}
            onClick={() => swapWithNext(at)}
          />
          <IconButton
            icon="close"
            label={`Remove step ${at + 1}`}
            onClick={() => removeSteps(at)}
          />
        </li>
      ))}
    </ol>
  );
}
