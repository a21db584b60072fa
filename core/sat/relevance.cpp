// MiniSat looks for two valuations that agree on the variables found so far, one making the formula
// true and the other false. If there are none, no other variable matters. Otherwise, on the way
// from one to the other some single flip changes the value, and bisection finds it. So k variables
// take k + 1 calls, however many occur.
#include "sat/relevance.h"

#include <span>

#include "sat/encoding.h"

namespace costwise {

constexpr std::uint64_t kGatesPerPropagation = 4;

RelevanceFinder::RelevanceFinder(const Formula& formula)
    : formula_(formula),
      variables_(formula.variables()),
      span_(variableSpan(formula)),
      oracle_(2 * span_) {
  const SatLiteral first = encode(oracle_, formula, 0);
  const SatLiteral second = encode(oracle_, formula, span_);
  oracle_.addClause({first});
  oracle_.addClause({!second});
}

SatAnswer RelevanceFinder::findNext(SatBudget budget) {
  const SatAnswer answer = oracle_.solve({}, budget);
  if (answer == SatAnswer::Satisfiable) {
    found_.push_back(findFlip());
    const SatLiteral first(found_.back(), true);
    const SatLiteral second(span_ + found_.back(), true);
    oracle_.addClause({first, !second});
    oracle_.addClause({!first, second});
  }
  return answer;
}

VariableId RelevanceFinder::findFlip() {
  std::vector<bool> values(span_);
  std::vector<VariableId> differing;
  for (const VariableId variable : variables_) {
    values[variable] = oracle_.inModel({variable, true});
    if (values[variable] != oracle_.inModel({span_ + variable, true}))
      differing.push_back(variable);
  }
  const auto flip = [&](std::span<const VariableId> some) {
    for (const VariableId variable : some) values[variable] = !values[variable];
  };
  // `values` makes the formula true, and flipping all of `open` would make it false.
  std::span<const VariableId> open = differing;
  while (open.size() > 1) {
    const std::span<const VariableId> half = open.first(open.size() / 2);
    flip(half);
    evaluationWork_ += formula_.gates().size() / kGatesPerPropagation;
    if (formula_.evaluate([&](VariableId variable) { return values[variable]; })) {
      open = open.subspan(half.size());
    } else {
      flip(half);
      open = half;
    }
  }
  return open.front();
}

}  // namespace costwise
