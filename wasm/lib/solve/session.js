// Drives one C++ solver: steps, reports, verifies and stops.
import { graceAfter } from "./grace.js";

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
 * @property {number} verifiedCost Of the last diagram or outline that was verified.
 */

// All times are in milliseconds.
const REPORT_INTERVAL = 100;
/** Most searches end sooner, and a diagram that is replaced at once only flickers. */
const FIRST_PREVIEW = 80;
const PREVIEW_INTERVAL = 300;
/** The most of a run's time that may go into verifying previews. */
const PREVIEW_SHARE = 0.1;
const URGENT_PREVIEW_SHARE = 0.5;
const URGENT_SAVING = 0.15;
const WORTHWHILE_SAVING = 0.001;

/** How long after a stop the caller has the result. */
const STOP_GRACE = 1400;
/** Shares of a grace: for verifying, for that while nothing is verified, and for handing over too. */
const VERIFYING_SHARE = 0.5;
const LAST_VERIFYING_SHARE = 0.7;
const HANDING_SHARE = 0.8;
/** So many steps are never cut short, so that a small result does not depend on the machine. */
const STEPS_OF_A_MOMENT = 16;

// What one node of a result takes on its way to the caller, and there as objects and as text.
const BYTES_PER_NODE = 700;
const TIME_PER_NODE = 0.012;
const VERIFYING_TIME_PER_NODE = 0.012;
/** The most of a time limit that a search leaves to those. A table has no outline to stand in. */
const RESERVE_SHARE = 0.3;
const TABLE_RESERVE_SHARE = 0.6;
/** A diagram of this size is handed over however little time and memory are left. */
const FEW_NODES = 10_000;

export class Session {
  #core;
  #search;
  #context;
  #reporting;
  #start = performance.now();
  #nextReport = this.#start + REPORT_INTERVAL;
  #nextPreview = this.#start + FIRST_PREVIEW;
  #spentOnPreviews = 0;
  #isPreviewing = false;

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
    const deadline = this.#start + timeLimit * 1000;
    const grace = graceAfter(timeLimit) * 1000;
    const ending = await this.#searchUntil(deadline, grace);
    const obstacle = await this.#verifyFinal(deadline, grace, ending === "time-limit");
    const result = this.#result(ending);
    if (result.lacksBest && ending === "finished") result.ending = obstacle;
    this.#report();
    this.#search.seconds = this.#seconds();
    return result;
  }

  /**
   * @param {number} deadline
   * @param {number} grace
   * @returns {Promise<Ending>}
   */
  async #searchUntil(deadline, grace) {
    const { signal, pause } = this.#context;
    while (!signal.aborted) {
      if (performance.now() >= deadline - this.#reserve(deadline, grace)) return "time-limit";
      if (!this.#workOnPreview(deadline)) {
        const ending = /** @type {Ending | null} */ (this.#call("stepSolver"));
        if (ending) return ending;
      }
      this.#reportIfDue();
      await pause();
    }
    return "aborted";
  }

  /**
   * How long before the deadline the search ends, so that its best diagram is handed over in time.
   * @param {number} deadline
   * @param {number} grace
   */
  #reserve(deadline, grace) {
    if (deadline === Infinity) return 0;
    const needed = this.#bestNodes() * (VERIFYING_TIME_PER_NODE + TIME_PER_NODE);
    const lacking = Math.max(0, needed - HANDING_SHARE * grace);
    const limit = deadline - this.#start;
    if (this.#search.description.cases?.alone)
      return Math.min(lacking, TABLE_RESERVE_SHARE * limit);
    return lacking <= RESERVE_SHARE * limit ? lacking : 0;
  }

  /**
   * Verifies a slice of the next preview, if previews have not used up their share of the time.
   * @param {number} deadline
   * @returns {boolean} Whether it did.
   */
  #workOnPreview(deadline) {
    if (this.#reporting !== "diagrams") return false;
    const now = performance.now();
    const share = this.#isUrgent() ? URGENT_PREVIEW_SHARE : PREVIEW_SHARE;
    const credit = share * (now - this.#start) - this.#spentOnPreviews;
    if (credit <= 0) return false;
    if (!this.#isPreviewing) {
      if (now < this.#nextPreview || deadline - now < FIRST_PREVIEW) return false;
      // A lower worst case voids what was verified, though its strategy may cost more.
      if (this.#verifiedCost() === Infinity) this.#search.verifiedCost = Infinity;
      if (!(this.#bestCost() < this.#search.verifiedCost * (1 - WORTHWHILE_SAVING))) return false;
    }

    this.#isPreviewing = !this.#call("stepVerifier", false, this.#nodesThatFit());
    // An outline is shown at once, though the diagram beside it may take far longer.
    if (this.#verifiedCost() < this.#search.verifiedCost) this.#report(this.#result(null));
    if (!this.#isPreviewing) {
      this.#nextPreview = performance.now() + PREVIEW_INTERVAL;
    }
    this.#spentOnPreviews += performance.now() - now;
    return true;
  }

  /**
   * Verifies the best strategy, or as good a one as the limits and a stop allow.
   * @param {number} deadline
   * @param {number} grace
   * @param {boolean} isLate
   * @returns {Promise<Ending>} What stood in the way, if the best is left out.
   */
  async #verifyFinal(deadline, grace, isLate) {
    const { signal, pause } = this.#context;
    let [from, span] = [deadline, grace];
    let [isStopped, hurriedSteps, rounds] = [false, 0, 0];
    for (;;) {
      const now = performance.now();
      if (signal.aborted && !isStopped) {
        isStopped = true;
        if (now + STOP_GRACE < from + span) [from, span] = [now, STOP_GRACE];
      }
      const isHurried = isStopped || isLate || now >= deadline;
      const hasAnswer = this.#verifiedCost() < Infinity;
      const share = hasAnswer ? VERIFYING_SHARE : LAST_VERIFYING_SHARE;
      if (isHurried && hurriedSteps++ >= STEPS_OF_A_MOMENT && now > from + share * span) {
        return isStopped ? "aborted" : "time-limit";
      }
      const nodesInTime = Math.max(FEW_NODES, (from + HANDING_SHARE * span - now) / TIME_PER_NODE);
      // These sizes are estimates, which must not leave the caller with nothing.
      const isLastResort = rounds > 0 && !hasAnswer;
      const mostNodes = isLastResort ? Infinity : Math.min(nodesInTime, this.#nodesThatFit());
      // The first round may only finish a preview.
      if (this.#call("stepVerifier", isHurried, mostNodes) && ++rounds === 2) {
        if (this.#bestNodes() <= nodesInTime) return "memory-limit";
        return isStopped ? "aborted" : "time-limit";
      }
      this.#reportIfDue();
      await pause();
    }
  }

  #nodesThatFit() {
    return Math.max(FEW_NODES, Number(this.#call("solverSpareBytes")) / BYTES_PER_NODE);
  }

  #bestNodes() {
    return /** @type {number} */ (this.#call("solverBestNodes"));
  }

  #verifiedCost() {
    return /** @type {number} */ (this.#call("solverVerifiedCost"));
  }

  /**
   * @param {Ending | null} ending
   * @returns {PackedResult}
   */
  #result(ending) {
    const findings = /** @type {Findings} */ (this.#call("verifiedResult"));
    this.#search.verifiedCost = (findings.outline ?? findings.answer)?.expectedCost ?? Infinity;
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

  /** Whether the search holds something far cheaper than what was last verified. */
  #isUrgent() {
    return this.#bestCost() < this.#search.verifiedCost * (1 - URGENT_SAVING);
  }

  #bestCost() {
    return /** @type {number} */ (this.#call("solverBestCost"));
  }

  /**
   * @param {string} name
   * @param {unknown[]} args
   */
  #call(name, ...args) {
    return this.#core.call(name, this.#search.solver, ...args);
  }
}
