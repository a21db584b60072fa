#pragma once

#include "engines/cases/splitter.h"
#include "engines/cases/sweep.h"
#include "engines/cases/task.h"

namespace costwise::cases {

/// What the prover, the planner and the writer share: bounds on any subset, stored or not. Subsets
/// come with their weights, as a `Splitter` or `Table::whole` gives them.
struct Subsets {
  /// `table` is prepared.
  Subsets(const Table& table, WorkMeter& meter, Allowance& allowance)
      : table(table),
        meter(meter),
        store(table, meter, allowance),
        task(makeTask(table, meter, allowance)) {}

  Glance glance(const Subset& subset) const {
    Glance seen = task->glance(subset);
    if (sweep && !seen.cost.isClosed()) {
      seen.cost.lower = std::max(seen.cost.lower, sweep->boundOf(subset));
    }
    return seen;
  }

  /// Stores nothing. Takes less trouble over a lower bound that has reached `enough`.
  Range costOf(const Subset& subset, double enough = kUnbounded) {
    const Range seen = glance(subset).cost;
    if (seen.isClosed()) return {seen.upper, seen.upper};
    if (const State* state = store.find(subset)) {
      return {std::max(state->cost.lower, seen.lower), std::min(state->cost.upper, seen.upper)};
    }
    return {task->firstBound(subset, seen, enough), seen.upper};
  }

  /// For a subset of which a glance has `seen` a range that is not closed.
  State& stateOf(const Subset& subset, Range seen) {
    State& state = store.intern(subset);
    if (state.cost.lower == 0) state.cost.lower = task->firstBound(subset, seen, kUnbounded);
    state.cost.lower = std::max(state.cost.lower, seen.lower);
    if (state.best == kNone) state.cost.upper = seen.upper;
    return state;
  }

  const Table& table;
  WorkMeter& meter;
  StateStore store;
  std::unique_ptr<Task> task;
  std::unique_ptr<Sweep> sweep;  ///< For a noisy table, if whoever searches it makes one.
};

/// A move whose parts are being worked on.
struct Attempt {
  ColumnId column = kNone;
  double paid = 0;           ///< What the move costs.
  double fixed = 0;          ///< What the move and its solved parts cost.
  std::vector<State*> open;  ///< The other parts, heaviest row first.

  /// `splitter` has the subset loaded.
  void begin(Subsets& subsets, Splitter& splitter, ColumnId move) {
    column = move;
    paid = splitter.price(move).value_or(kUnbounded) * splitter.weight();
    fixed = paid;
    open.clear();
    for (const Part& part : splitter.split(move)) {
      const Range seen = subsets.glance(part.subset).cost;
      if (seen.isClosed()) {
        fixed += seen.upper;
      } else {
        open.push_back(&subsets.stateOf(part.subset, seen));
      }
    }
  }

  Range cost() const {
    Range sum{fixed, fixed};
    for (const State* part : open) {
      sum.lower += part->cost.lower;
      sum.upper += part->cost.upper;
    }
    return sum;
  }
};

}  // namespace costwise::cases
