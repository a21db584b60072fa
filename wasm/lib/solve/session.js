// Drives one C++ solver: steps, reports, verifies and stops.

/** @import { Core, Handle } from "../runtime/core.js" */
/** @import { Context } from "../runtime/host.js" */
/** @import { Ending } from "../types.js" */
/** @import { Bounds, Description, Findings, PackedResult } from "./result.js" */

/** @typedef {Bounds & { seconds: number, result?: PackedResult }} PackedProgress */
/** @typedef {"none" | "bounds" | "diagrams"} Reporting */

/**
 * What a stopped search needs to go on.
 * @typedef {object} Search
 * @property {Handle} solver
 * @property {Description} description
 * @property {number} seconds Spent in earlier sessions.
 * @property {number} verifiedCost Of the last diagram that was verified.
 */

// All times are in milliseconds.
const REPORT_INTERVAL = 100;
/** Most searches end sooner, and a diagram that is replaced at once only flickers. */
const FIRST_PREVIEW = 80;
const PREVIEW_INTERVAL = 300;
/** The search runs this many times as long as the last preview took before it gives another. */
const SEARCH_PER_PREVIEW = 10;
const WORTHWHILE_SAVING = 0.001;
/** How long a stop waits for the newest diagram before it settles for the last verified one. */
const STOP_PATIENCE = 30;

export class Session {
  #core;
  #search;
  #context;
  #reporting;
  #start = performance.now();
  #nextReport = this.#start;
  #nextPreview = this.#start + FIRST_PREVIEW;

  /**
   * @param {Core} core
   * @param {Search} search
   * @param {Context<PackedProgress>} context
   * @param {Reporting} reporting
   */
  constructor(core, search, context, reporting) {
    this.#core = core;
    this.#search = search;
    this.#context = context;
    this.#reporting = reporting;
  }

  /** @param {number} timeLimit In seconds. */
  async run(timeLimit) {
    const ending = await this.#searchUntil(this.#start + timeLimit * 1000);
    const verified = await this.#verifyFinal();
    const result = this.#result(verified ? ending : "aborted");
    this.#report();
    this.#search.seconds = this.#seconds();
    return result;
  }

  /**
   * @param {number} deadline
   * @returns {Promise<Ending>}
   */
  async #searchUntil(deadline) {
    const { signal, pause } = this.#context;
    while (!signal.aborted) {
      if (performance.now() >= deadline) return "time-limit";
      const ending = /** @type {Ending | null} */ (this.#call("stepSolver"));
      if (ending) return ending;
      if (this.#previewIsDue(deadline)) await this.#preview(deadline);
      this.#reportIfDue();
      await pause();
    }
    return "aborted";
  }

  /** @param {number} deadline */
  #previewIsDue(deadline) {
    const now = performance.now();
    if (this.#reporting !== "diagrams" || now < this.#nextPreview) return false;
    if (deadline - now < FIRST_PREVIEW) return false;
    return this.#bestCost() < this.#search.verifiedCost * (1 - WORTHWHILE_SAVING);
  }

  /** @param {number} deadline */
  async #preview(deadline) {
    const start = performance.now();
    const { signal } = this.#context;
    if (await this.#verifyWhile(() => !signal.aborted && performance.now() < deadline)) {
      const result = this.#result(null);
      if (result.answer) this.#report(result);
    }
    const end = performance.now();
    this.#nextPreview = end + Math.max(PREVIEW_INTERVAL, (end - start) * SEARCH_PER_PREVIEW);
  }

  #verifyFinal() {
    let giveUpAt = Infinity;
    return this.#verifyWhile(() => {
      if (this.#context.signal.aborted && this.#search.verifiedCost < Infinity) {
        giveUpAt = Math.min(giveUpAt, performance.now() + STOP_PATIENCE);
      }
      return performance.now() < giveUpAt;
    });
  }

  /** @param {() => boolean} thereIsTime */
  async #verifyWhile(thereIsTime) {
    while (!this.#call("stepVerifier")) {
      this.#reportIfDue();
      await this.#context.pause();
      if (!thereIsTime()) return false;
    }
    return true;
  }

  /**
   * @param {Ending | null} ending
   * @returns {PackedResult}
   */
  #result(ending) {
    const findings = /** @type {Findings} */ (this.#call("verifiedResult"));
    this.#search.verifiedCost = findings.answer?.expectedCost ?? Infinity;
    return { ...findings, ...this.#search.description, ending };
  }

  #reportIfDue() {
    if (performance.now() >= this.#nextReport) this.#report();
  }

  /** @param {PackedResult} [result] */
  #report(result) {
    if (this.#reporting === "none") return;
    this.#nextReport = performance.now() + REPORT_INTERVAL;
    const bounds = /** @type {Bounds} */ (this.#call("solverBounds"));
    this.#context.emit({ seconds: this.#seconds(), ...bounds, result });
  }

  #seconds() {
    return this.#search.seconds + (performance.now() - this.#start) / 1000;
  }

  #bestCost() {
    return /** @type {number} */ (this.#call("solverBestCost"));
  }

  /** @param {string} name */
  #call(name) {
    return this.#core.call(name, this.#search.solver);
  }
}
