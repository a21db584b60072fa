import { computed } from "@preact/signals";
import { answerRevealed } from "../state/answer.js";
import { views } from "../state/catalog.js";
import { input, viewId } from "../state/work.js";

export const offeredViews = computed(() =>
  views.filter((view) => view.applies?.(input.value) ?? true),
);

export const shownView = computed(
  () => offeredViews.value.find(({ id }) => id === viewId.value) ?? views[0],
);

export const answerIsHidden = computed(
  () => Boolean(shownView.value.hidesAnswer) && !answerRevealed.value,
);
