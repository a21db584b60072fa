import { computed, signal } from "@preact/signals";
import { inspection } from "./answer.js";
import { input, words } from "./work.js";

/** @type {(entries: [string, string][]) => Record<string, string>} */
const byName = (entries) => Object.assign(Object.create(null), Object.fromEntries(entries));

/** The labels of the fault tree that was last converted. */
export const treeLabels = signal({ tree: "", labels: /** @type {[string, string][]} */ ([]) });

const inTree = computed(() => {
  const { tree, labels } = treeLabels.value;
  return JSON.stringify(tree === input.value.formula ? labels : []);
});

/** As text, so that a reading that changes none of them draws nothing again. */
const inColumn = computed(() => {
  const table = inspection.value?.value.table;
  const column = table?.otherColumns.findIndex((heading) => /^descriptions?$/i.test(heading)) ?? -1;
  const rows = table?.rows.filter(({ others }) => others[column]) ?? [];
  return JSON.stringify(rows.reverse().map(({ name, others }) => [name, others[column]]));
});

/** By test: what the user wrote, or else the table's `description` column, or a tree's label. */
export const descriptions = computed(() =>
  byName([
    ...JSON.parse(inTree.value),
    ...JSON.parse(inColumn.value),
    ...Object.entries(words.value.descriptions),
  ]),
);
