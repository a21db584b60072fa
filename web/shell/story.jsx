import { useRef, useState } from "preact/hooks";
import { examples } from "../state/catalog.js";
import { sameProblem } from "../state/fingerprint.js";
import { input, lesson, words } from "../state/work.js";
import { Icon } from "../ui/index.js";
import { answerIsHidden } from "../state/open-view.js";
import { currentExample } from "../state/story-words.js";
import { WordsForm } from "./words-form.jsx";
import "./story.css";

const FORM_HEIGHT = 170;

/** What the problem is about: the author's own words, or else its example's. */
export function Story() {
  const example = currentExample.value;
  const { title, task } = words.value;
  const [writing, setWriting] = useState(false);
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  // When typing makes the formula another, the story goes but leaves its room to the author, so
  // that the editor does not jump from under the hand.
  const held = useRef({ example, height: 0 });
  if (example !== held.current.example || writing) {
    held.current = { example, height: example || writing ? 0 : (box.current?.offsetHeight ?? 0) };
  }
  const { height } = held.current;
  const hasForm = writing || height >= FORM_HEIGHT;

  const write = (
    <button class="button quiet small" onClick={() => setWriting(!writing)}>
      <Icon name={writing ? "check" : "pencil"} />
      {writing ? "Done" : title || task ? "Edit the words" : "Write a task"}
    </button>
  );
  return (
    <section
      class={example || title || task || writing || height ? "story" : "story silent"}
      aria-label="About the problem"
      ref={box}
      style={{ height: height ? `${height}px` : undefined }}
    >
      {hasForm ? <WordsForm /> : <Telling />}
      {(writing || !hasForm) && (
        <div class="story-actions">
          {example === examples[0] && !writing && !lesson.value && (
            <a class="button quiet small" href="#lesson=lecture">
              <Icon name="play" /> Take the lecture
            </a>
          )}
          {write}
        </div>
      )}
    </section>
  );
}

function Telling() {
  const example = currentExample.value;
  const { title, task } = words.value;
  if (!example && !title && !task) return null;
  const edited = example && !sameProblem(input.value, example.input);
  return (
    <details open>
      <summary>
        <h2>{title || example?.title || "Task"}</h2>
        {edited && !title && <span class="badge">edited</span>}
      </summary>
      {task && <p class="task">{task}</p>}
      {example && !task && (
        <p>
          {edited && <strong>In the original: </strong>}
          {example.story}
        </p>
      )}
      {example && !task && !answerIsHidden.value && (
        <p>
          <strong>{edited ? "There: " : "Notice: "}</strong>
          {example.notice}
        </p>
      )}
      {example?.credit && <p class="credit">{example.credit}</p>}
    </details>
  );
}
