import { useState } from "preact/hooks";
import { isDrafting } from "../state/appearance.js";
import { MOST_STEPS } from "../state/link-format.js";
import { notify } from "../state/notices.js";
import { work } from "../state/work.js";
import { Icon } from "../ui/index.js";
import { addSteps, draft, isDraftRead, openedStep, placeOf, updateStep } from "./draft.js";
import "./lessons.css";

/** Puts what is on the page, the problem and its view, in the user's lesson. */
export function AddStep() {
  const [caption, setCaption] = useState("");
  const { steps } = draft.value;
  const opened = placeOf(steps, openedStep.value);
  function add(/** @type {Event} */ event) {
    event.preventDefault();
    addSteps([{ caption: caption.trim(), work: work.peek() }]);
    isDrafting.value = true;
    openedStep.value = "";
    setCaption("");
  }
  function update() {
    updateStep(opened, work.peek());
    openedStep.value = "";
    notify({ text: `Step ${opened + 1} is now as on the page.` });
  }
  return (
    <form class="add-step" onSubmit={add} data-busy={!isDraftRead.value || undefined}>
      {opened >= 0 && (
        <button type="button" class="button primary" onClick={update}>
          <Icon name="check" /> Update step {opened + 1}
        </button>
      )}
      <input
        aria-label="Caption of the new step"
        placeholder={`Caption of step ${steps.length + 1}`}
        value={caption}
        onInput={({ currentTarget }) => setCaption(currentTarget.value)}
      />
      <button
        class={opened >= 0 ? "button" : "button primary"}
        disabled={!isDraftRead.value || steps.length >= MOST_STEPS}
        data-once
      >
        <Icon name="plus" /> Add this as a step
      </button>
    </form>
  );
}
