#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/allowance.h"
#include "base/out_of_budget.h"
#include "base/work_meter.h"
#include "probability/distribution.h"

namespace costwise {

/// Counts the situations that an analysis meets, and ends its steps.
struct SituationBudget {
  std::uint32_t left;
  Allowance allowance;
  WorkMeter meter = {};

  /// Throws `StepEnded` or `OutOfBudget`.
  void spend() {
    constexpr std::uint64_t kWorkOfASituation = 10;
    if (left == 0) throw OutOfBudget{};
    --left;
    meter.count(kWorkOfASituation);
    meter.checkpoint();
  }
};

/// What is still to be decided after some answers. Equal remainders have equal ids.
class Remainders {
 public:
  using Id = std::uint32_t;
  /// For each answer, the chance of it together with each outcome, up to a common factor. Unless
  /// mistakes are allowed, outcomes that are ruled out may be missing from all alike.
  using JointChances = std::vector<std::vector<double>>;

  virtual ~Remainders() = default;

  virtual Id whole() = 0;
  /// Nothing if that answer cannot occur.
  virtual std::optional<Id> after(Id remainder, Answered answered) = 0;
  /// If only one is left, or a tie that no test narrows.
  virtual std::optional<OutcomeId> outcome(Id remainder) const = 0;
  /// The tests on which the outcome depends, and whose answer is not yet certain, ascending.
  virtual std::vector<TestId> decisiveTests(Id remainder) = 0;
  virtual JointChances jointChances(Id remainder, Belief belief, TestId test) = 0;
  /// By outcome, in proportion to its chance.
  virtual std::vector<double> masses(Id remainder, Belief belief) = 0;
};

/// Remainders of rules or a formula are nodes of its decision diagram. All three must outlive it.
std::unique_ptr<Remainders> remainingFunctions(const Problem& problem, Distribution& distribution,
                                               SituationBudget& budget);

/// Remainders of a table that stands alone are sets of its rows. Both must outlive it.
std::unique_ptr<Remainders> remainingRowSets(const Problem& problem, SituationBudget& budget);

}  // namespace costwise
