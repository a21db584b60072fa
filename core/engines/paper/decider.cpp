#include "engines/paper/decider.h"

#include <algorithm>

namespace costwise::paper {
namespace {

void list(Valuation values, std::vector<SatLiteral>& literals) {
  literals.clear();
  for (const VariableId variable : MembersOf(values.known)) {
    literals.emplace_back(variable, contains(values.isTrue, variable));
  }
}

}  // namespace

Decider::Decider(std::span<const Valuation> input, std::uint32_t variableCount, SatBudget oneTry)
    : oracle_(variableCount), oneTry_(oneTry) {
  for (const Valuation clause : input) {
    list(clause, literals_);
    oracle_.addClause(literals_);
  }
}

Truth Decider::decide(const ClauseStack& stack, const ClauseSet& set, Valuation seen,
                      VariableSet& model) {
  if (set.hasEmptyClause) return Truth::Unsatisfiable;
  if (set.variables == 0) return Truth::Valid;

  const std::span<const Valuation> clauses = stack.clausesOf(set);
  const auto holds = [&](Valuation clause) { return shareLiteral(clause, {clause.known, model}); };
  // After propagation the units share no variable with the other clauses.
  model = (model & ~set.units.known) | set.units.isTrue;
  if (std::all_of(clauses.begin(), clauses.end(), holds)) return Truth::Open;

  list(seen, literals_);
  const SatAnswer answer = oracle_.solve(literals_, oneTry_);
  if (answer == SatAnswer::Stopped) return Truth::NotYetKnown;
  if (answer == SatAnswer::Unsatisfiable) return Truth::Unsatisfiable;
  model = 0;
  for (const VariableId variable : MembersOf(set.variables)) {
    if (oracle_.inModel({variable, true})) model |= only(variable);
  }
  return Truth::Open;
}

}  // namespace costwise::paper
