// Which parts of a diagram are drawn: a leaf for each arc that ends, shared tests merged or
// repeated, and the unlikely parts of a large diagram folded away.
import { branchesOf } from "../nodes.js";

/** @import { Answer } from "../types.js" */
/** @import { Drawable } from "./graph.js" */

/**
 * A node of the diagram where it is drawn.
 * @typedef {object} Place
 * @property {string} id
 * @property {number} index
 * @property {number} reach
 * @property {number} [cases] The recorded cases that get here, where that is known.
 * @property {{ chanceWrong: number, after?: number }} [guess] Where mistakes are allowed and cases
 *   get here: the chance of one, over all ways through the node before.
 * @property {Place[]} [next] By branch, once it is unfolded.
 */

export class Unfolding {
  /** @type {Map<string, Place>} */
  places = new Map();

  /**
   * @param {Drawable} drawable
   * @param {boolean} tree
   */
  constructor({ diagram: { root, nodes }, flow, generations = [] }, tree) {
    this.nodes = nodes;
    this.flow = flow;
    this.generations = generations;
    this.tree = tree;
    const cases = flow?.cases?.[root];
    const chanceWrong = flow?.chanceWrong?.[root];
    const guess = chanceWrong === undefined ? undefined : { chanceWrong };
    this.root = this.place({ id: tree ? "p" : `n${root}`, index: root, reach: 1, cases, guess });
  }

  place(/** @type {Place} */ fresh) {
    const place = this.places.get(fresh.id) ?? fresh;
    this.places.set(place.id, place);
    return place;
  }

  chances(/** @type {Place} */ { index }) {
    const branches = branchesOf(this.nodes[index]);
    const known = this.flow?.branchChances[index] ?? [];
    return branches.map((_, branch) => known[branch] ?? 1 / branches.length);
  }

  /** The counts are over all ways to a node, so they do not hold for one of several in a tree. */
  counts(/** @type {Place} */ { index, cases }) {
    if (cases === 0) return branchesOf(this.nodes[index]).map(() => 0);
    return cases === this.flow?.cases?.[index] ? this.flow?.branchCases?.[index] : undefined;
  }

  isTest = (/** @type {Place} */ place) => "variable" in this.nodes[place.index];

  unfold(/** @type {Place} */ place) {
    if (place.next) return place.next;
    const [chances, counts] = [this.chances(place), this.counts(place)];
    place.next = branchesOf(this.nodes[place.index]).map(({ answers, next: index }, branch) => {
      const along = place.reach * chances[branch];
      if (!this.tree && !("outcome" in this.nodes[index])) {
        const reach = this.flow?.reach[index] ?? along;
        return this.place({ id: `n${index}`, index, reach, cases: this.flow?.cases?.[index] });
      }
      const turn = typeof answers[0] === "boolean" ? "ft"[+answers[0]] : `_${branch}`;
      const chanceWrong = this.flow?.branchChanceWrong?.[place.index][branch];
      const guess =
        along > 0 && chanceWrong !== undefined ? { chanceWrong, after: place.index } : undefined;
      const cases = counts?.[branch];
      return this.place({ id: place.id + turn, index, reach: along, cases, guess });
    });
    // A set-up step is never folded: it goes with the test that needs it.
    place.next.forEach((next) => this.pastSetups(next));
    return place.next;
  }

  pastSetups(/** @type {Place} */ place) {
    while ("setup" in this.nodes[place.index]) [place] = this.unfold(place);
    return place;
  }

  /** Unfolds the tests on a path, and returns where it ends. */
  follow(/** @type {Answer[]} */ path) {
    let place = this.pastSetups(this.root);
    for (const answer of path) {
      const branches = branchesOf(this.nodes[place.index]);
      const branch = branches.findIndex(({ answers }) => answers.includes(answer));
      if (branch < 0) break;
      place = this.pastSetups(this.unfold(place)[branch]);
    }
    return place;
  }

  /**
   * Unfolds up to `budget` tests from `start` down, the likeliest first. What an outline has
   * grown comes last, or it would fold away what was in sight before.
   * @param {Place} start
   * @param {number} budget
   */
  grow(start, budget) {
    const frontier = [this.pastSetups(start)].filter(this.isTest);
    const seen = new Set(frontier);
    const born = (/** @type {Place} */ { index }) => this.generations[index] ?? 0;
    /** Keeps the frontier sorted, with the next to unfold last. Without a budget any order does. */
    const wait = (/** @type {Place} */ place) => {
      let [low, high] = [Number.isFinite(budget) ? 0 : frontier.length, frontier.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        const other = frontier[middle];
        if ((born(place) - born(other) || other.reach - place.reach) > 0) high = middle;
        else low = middle + 1;
      }
      frontier.splice(low, 0, place);
    };
    for (let left = budget; left > 0 && frontier.length > 0; left--) {
      for (const successor of this.unfold(/** @type {Place} */ (frontier.pop()))) {
        const next = this.pastSetups(successor);
        if (this.isTest(next) && !seen.has(next)) wait(next);
        seen.add(next);
      }
    }
  }
}
