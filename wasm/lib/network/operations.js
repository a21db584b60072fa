import { LimitError, UsageError } from "../errors.js";
import { prepareInput } from "../input/prepare.js";
import { packDiagram, unpackDiagram } from "../packed-diagram.js";
import { Session } from "../solve/session.js";

/** @import { Core } from "../runtime/core.js" */
/** @import { Context } from "../runtime/host.js" */
/** @import { Description, PackedAnswer } from "../solve/result.js" */
/** @import { PackedProgress } from "../solve/session.js" */
/** @import { Input, SearchOptions } from "../types.js" */
/** @import { NetworkNode } from "./index.js" */

/**
 * @param {Core} core
 * @param {{ input: Input }} args
 */
export async function readNetwork(core, { input }) {
  const { network } = await prepareInput(input, core);
  return /** @type {NetworkNode[]} */ (core.call("readNetworkNodes", network));
}

/** @param {Description} description */
function refuseUnfairComparison({ variables, options }) {
  const hidden = variables.find((variable) => variable.hidden);
  if (hidden) {
    throw new UsageError(
      `The comparison needs tests that can all be run: if they were independent, none would say anything about "${hidden.name}".`,
    );
  }
  if (options?.maxMistakes !== undefined) {
    throw new UsageError(
      "The comparison needs a price for a mistake, since the two diagrams would not err equally often.",
    );
  }
}

/**
 * @param {Core} core
 * @param {{ input: Input, options: SearchOptions }} args
 * @param {Context<PackedProgress>} context
 */
export async function assumeIndependence(core, { input, options }, context) {
  const loaded = await core.load(input);
  const description = /** @type {Description} */ (core.call("describeProblem", loaded));
  refuseUnfairComparison(description);
  const solver = core.open("startSolver", core.open("withoutDependence", loaded), options);
  const search = { solver, description, seconds: 0, verifiedCost: Infinity };
  const assumed = await new Session(core, search, context, "none").run(
    options.timeLimit ?? Infinity,
  );
  await context.checkpoint();
  if (!assumed.answer) {
    throw new LimitError("No diagram for independent variables was found within the limits.");
  }
  core.free(solver);
  const { diagram } = unpackDiagram(assumed.answer.diagram, assumed.answer);
  const real = /** @type {PackedAnswer} */ (
    core.call("answerUnderDependence", loaded, packDiagram(diagram))
  );
  return { assumedCost: assumed.answer.expectedCost, packed: { ...assumed, answer: real } };
}
