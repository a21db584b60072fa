import { useEffect, useState } from "preact/hooks";
import RandomInstance from "../paper/random-instance.jsx";
import { examples } from "../state/catalog.js";
import { forgetWork, ownWork } from "../state/saved-work.js";
import { exampleWork, saveNow } from "../state/session.js";
import { exampleId, openWork, workId } from "../state/work.js";
import { Icon, IconButton } from "../ui/index.js";

/** @import { Work } from "../state/types.js" */

const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {{onDone: () => void}} props */
export default function Examples({ onDone }) {
  const [openedOn] = useState(workId.value);
  useEffect(() => {
    if (workId.value !== openedOn) onDone();
  }, [workId.value]);

  return (
    <>
      <EarlierWork />
      <div class="example-cards">
        {examples.map((example) => (
          <button
            key={example.id}
            class="example-card"
            aria-current={example.id === exampleId.value}
            onClick={() => openWork(exampleWork(example))}
          >
            <strong>{example.title}</strong>
            <span>{example.story}</span>
          </button>
        ))}
        <button class="example-card blank" onClick={() => openWork({})}>
          <strong>
            <Icon name="plus" /> Blank page
          </strong>
          <span>Type a formula of your own.</span>
        </button>
      </div>
      <RandomInstance />
    </>
  );
}

function EarlierWork() {
  const list = () => ownWork().filter(({ work }) => work.id !== workId.peek());
  const [earlier, setEarlier] = useState(() => (saveNow(), list()));
  if (earlier.length === 0) return null;
  return (
    <details class="fold">
      <summary>Your earlier work ({earlier.length})</summary>
      <ul class="earlier">
        {earlier.map(({ work, savedAt }) => (
          <li key={work.id}>
            <button class="button quiet" onClick={() => openWork(work)}>
              <code>{titleOf(work)}</code>
              <span class="muted small">{moments.format(savedAt)}</span>
            </button>
            <IconButton
              icon="close"
              label={`Forget ${titleOf(work)}`}
              onClick={() => {
                forgetWork(work.id);
                setEarlier(list());
              }}
            />
          </li>
        ))}
      </ul>
    </details>
  );
}

function titleOf(/** @type {Work} */ { input, example }) {
  const edited = examples.find(({ id }) => id === example);
  const lastLine = input.formula.trim().split("\n").at(-1)?.slice(0, 80);
  return input.names.formula ?? (edited ? `${edited.title}, edited` : lastLine || "No formula");
}
