import { EXACT_CONFIGURATION, studyConfigurations } from "./study-plan.js";

/** @import { StudyPlan, StudyRecord, StudyRow } from "./types.js" */

/** @typedef {Pick<StudyRecord, "configuration" | "variables" | "ratio">} Cell */

/** @param {Cell & { seed: number }} run */
export const keyOf = ({ configuration, variables, ratio, seed }) =>
  `${configuration} ${variables} ${ratio} ${seed}`;

/** @param {StudyPlan} plan */
export const seedsOf = ({ seed, instances }) =>
  Array.from({ length: instances }, (_, index) => seed + index);

/**
 * The records that still hold, by key. One that hit a limit does not once that limit is raised.
 * @param {StudyPlan} plan
 * @param {StudyRecord[]} records
 */
export function validRecords(plan, records) {
  const valid = records.filter(
    ({ ending, timeLimit, memoryLimit }) =>
      ending === "finished" ||
      (ending === "time-limit" ? timeLimit >= plan.timeLimit : memoryLimit >= plan.memoryLimit),
  );
  const finished = valid.filter(({ ending }) => ending === "finished");
  return new Map([...valid, ...finished].map((record) => [keyOf(record), record]));
}

/**
 * One row for each size, ratio and configuration that has records. A mean over only the runs that
 * finished would flatter a configuration, so there is none until all of them have.
 * @param {StudyPlan} plan
 * @param {StudyRecord[]} records
 * @returns {StudyRow[]}
 */
export function summarizeStudy(plan, records) {
  const known = validRecords(plan, records);
  const seeds = seedsOf(plan);
  const runsOf = (/** @type {Cell} */ cell) =>
    seeds.flatMap((seed) => known.get(keyOf({ ...cell, seed })) ?? []);

  /**
   * @param {StudyRecord[]} runs
   * @param {"seconds" | "peakBytes" | "calls" | "cost"} field
   */
  function mean(runs, field) {
    const usable = runs.filter((run) => run.ending === "finished" && run[field] !== null);
    if (usable.length < seeds.length) return null;
    return usable.reduce((sum, run) => sum + Number(run[field]), 0) / usable.length;
  }

  /** @param {Cell} cell */
  function rowOf(cell) {
    const runs = runsOf(cell);
    if (runs.length === 0) return [];
    const count = (/** @type {string} */ ending) =>
      runs.filter((run) => run.ending === ending).length;
    const exact = runsOf({ ...cell, configuration: EXACT_CONFIGURATION });
    const [cost, optimum] = [mean(runs, "cost"), mean(exact, "cost")];
    const compared =
      studyConfigurations[cell.configuration].beam && cost !== null && optimum !== null;
    return {
      ...cell,
      finished: count("finished"),
      timeouts: count("time-limit"),
      outOfMemory: count("memory-limit"),
      seconds: mean(runs, "seconds"),
      peakBytes: mean(runs, "peakBytes"),
      calls: mean(runs, "calls"),
      cost,
      excess: compared ? excessOf(cost, optimum) : null,
      worstExcess: compared
        ? Math.max(...runs.map((run, index) => excessOf(run.cost, exact[index].cost)))
        : null,
    };
  }

  return plan.sizes.flatMap((variables) =>
    plan.ratios.flatMap((ratio) =>
      plan.configurations.flatMap((configuration) => rowOf({ configuration, variables, ratio })),
    ),
  );
}

/** An optimum of 0 means a constant formula, which costs a beam nothing either. */
const excessOf = (/** @type {number | null} */ cost, /** @type {number | null} */ optimum) =>
  cost && optimum ? cost / optimum - 1 : 0;
