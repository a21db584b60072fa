import { computed } from "@preact/signals";
import { answerRevealed } from "./answer.js";
import { views } from "./catalog.js";
import { EXERCISE_VIEW, exercise, input, viewId } from "./work.js";

export const offeredViews = computed(() =>
  views.filter((view) =>
    exercise.value ? view.id === EXERCISE_VIEW : (view.applies?.(input.value) ?? true),
  ),
);

export const shownView = computed(
  () => offeredViews.value.find(({ id }) => id === viewId.value) ?? offeredViews.value[0],
);

export const answerIsHidden = computed(
  () => Boolean(shownView.value.hidesAnswer) && !answerRevealed.value,
);
