#pragma once

#include <vector>

#include "engines/paper/clause_set.h"
#include "sat/oracle.h"

namespace costwise::paper {

enum class Truth : std::uint8_t { Unsatisfiable, Valid, Open, NotYetKnown };

/// Answers "valid or unsatisfiable?" for the clause sets of one search. A clause set without
/// tautologies is valid only when empty. Satisfiability goes to one incremental MiniSat, with the
/// observations as assumptions, unless the parent's model still fits.
class Decider {
 public:
  Decider(std::span<const Valuation> input, std::uint32_t variableCount, SatBudget oneTry);

  /// `model` holds the true variables of a guess, and after `Open` those of a model of `set`.
  /// After `NotYetKnown`, asking again goes on from there.
  Truth decide(const ClauseStack& stack, const ClauseSet& set, Valuation seen, VariableSet& model);

  const Oracle& oracle() const { return oracle_; }

 private:
  Oracle oracle_;
  SatBudget oneTry_;
  std::vector<SatLiteral> literals_;
};

}  // namespace costwise::paper
