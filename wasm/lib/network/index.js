import { checkOptions, searchOptions } from "../options.js";
import { run } from "../runtime/run.js";
import { unpackResult } from "../solve/result.js";

/** @import { CallOptions, Flow, Input, Result, SearchOptions, Solved, Strategy } from "../types.js" */

/**
 * @typedef {object} NetworkNode
 * @property {string} name
 * @property {string[]} states
 * @property {string | null} defaultState The one that reads as true, if any does.
 * @property {number[]} parents Indices into the list of nodes.
 * @property {Float64Array} table One row for each combination of the parents' states, the last
 *   parent varying fastest, and in a row one probability a state.
 */

/**
 * @typedef {object} AssumedIndependence
 * @property {boolean} proved Whether the diagram is proved optimal for independent variables.
 * @property {number} assumedCost What the diagram would cost if they were.
 * @property {number} realCost What it costs under the network.
 * @property {Strategy} diagram
 * @property {Flow} flow Under the network.
 * @property {Result["variables"]} variables
 * @property {Result["setups"]} [setups]
 * @property {Result["outcomes"]} [outcomes]
 */

/**
 * The nodes of a BIF network, in the order of the file. It needs no formula.
 * @param {Pick<Input, "network" | "names">} input
 * @param {CallOptions} [options]
 * @returns {Promise<NetworkNode[]>}
 */
export function readNetwork({ network, names }, options) {
  return run("readNetwork", { input: { formula: "", network, names } }, options);
}

/**
 * Solves the problem as if each variable had its marginal probability and all were independent,
 * and works out what that diagram really costs under the network or the cases. It refuses a
 * share of mistakes, and a test that cannot be run.
 * @param {Input} input
 * @param {CallOptions & Pick<SearchOptions, "timeLimit" | "memoryLimit">} [options]
 * @returns {Promise<AssumedIndependence>}
 */
export async function assumeIndependence(input, { signal, client, ...limits } = {}) {
  const options = checkOptions(searchOptions, limits);
  const { assumedCost, packed } = await run(
    "assumeIndependence",
    { input, options },
    // The walk through the diagram under the network cannot pause.
    { signal, client, uninterruptible: true },
  );
  const { status, expectedCost, diagram, flow, variables, setups, outcomes } =
    /** @type {Solved} */ (unpackResult(packed));
  return {
    proved: status === "optimal",
    assumedCost,
    realCost: expectedCost,
    diagram,
    flow,
    variables,
    ...(setups && { setups }),
    ...(outcomes && { outcomes }),
  };
}
