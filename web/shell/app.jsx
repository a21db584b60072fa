import { useEffect } from "preact/hooks";
import { loadingFiles } from "../input/opening.js";
import { isRunning } from "../state/answer.js";
import { isDrafting, mode } from "../state/appearance.js";
import { dismiss, notices } from "../state/notices.js";
import { exercise, lesson, opening, words, workId } from "../state/work.js";
import { IconButton } from "../ui/index.js";
import { lazy } from "../ui/lazy.jsx";
import { Dialogs } from "./dialogs.jsx";
import { Divider } from "./divider.jsx";
import { HandInBar } from "./exercise.jsx";
import { dragging } from "./files.js";
import { Header } from "./header.jsx";
import { InputPane } from "./input-pane.jsx";
import { OutputPane } from "./output-pane.jsx";
import { Printing } from "./print.jsx";
import { Story } from "./story.jsx";
import "./app.css";

const LessonBar = lazy(
  () => import("../lessons/lesson-bar.jsx"),
  () => <div data-busy />,
);

export function App() {
  const editing = mode.value === "edit" && !exercise.value;
  const busy = loadingFiles.value + opening.value > 0 || (exercise.value && isRunning.value);
  const title = words.value.title || lesson.value?.title;
  useEffect(() => {
    if (!title) return;
    const usual = document.title;
    document.title = `${title} · ${usual}`;
    return () => void (document.title = usual);
  }, [title]);
  return (
    <>
      <Header />
      <main data-busy={busy || undefined}>
        {editing && (
          <div class="left">
            <Story key={workId.value} />
            <InputPane />
          </div>
        )}
        {editing && <Divider />}
        <OutputPane />
      </main>
      {exercise.value && <HandInBar />}
      {(lesson.value || (editing && isDrafting.value)) && <LessonBar />}
      <Dialogs />
      <Notices />
      <Printing />
      {dragging.value && (
        <div class="drop-hint">
          <p>Drop a formula, a cost table, a network or a table of cases</p>
        </div>
      )}
    </>
  );
}

function Notices() {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={`notice ${notice.tone ?? "info"}`}
          role={notice.tone === "error" ? "alert" : undefined}
        >
          <p>{notice.text}</p>
          {notice.action && (
            <button
              class="button small"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </section>
  );
}
