#include "sat/forced.h"

#include <algorithm>
#include <array>

#include "sat/encoding.h"

namespace costwise {
namespace {

// Callers cannot be interrupted here, so both keep a call to some tens of milliseconds.
constexpr std::uint64_t kLargestEncoding = 100'000;
constexpr std::uint64_t kPropagationsPerConflict = 250;

}  // namespace

std::vector<Observation> forcedLiterals(const Formula& formula, bool value,
                                        std::uint64_t conflictBudget) {
  if (encodingSize(formula) > kLargestEncoding) return {};
  Oracle oracle(variableSpan(formula));
  const SatLiteral root = encode(oracle, formula);
  oracle.addClause({value ? root : !root});
  const auto solve = [&](std::span<const SatLiteral> assumptions) {
    if (oracle.conflicts() >= conflictBudget) return SatAnswer::Stopped;
    const std::uint64_t left = conflictBudget - oracle.conflicts();
    return oracle.solve(assumptions,
                        {left, std::min(left, std::uint64_t{1} << 40U) * kPropagationsPerConflict});
  };
  if (solve({}) != SatAnswer::Satisfiable) return {};

  // Only a literal of every model seen so far can be forced.
  std::vector<SatLiteral> candidates;
  for (const VariableId variable : formula.variables()) {
    candidates.emplace_back(variable, oracle.inModel({variable, true}));
  }
  std::vector<Observation> forced;
  while (!candidates.empty()) {
    const SatLiteral candidate = candidates.back();
    const SatAnswer answer = solve(std::array{!candidate});
    if (answer == SatAnswer::Stopped) break;
    candidates.pop_back();
    if (answer == SatAnswer::Satisfiable) {
      std::erase_if(candidates, [&](SatLiteral other) { return !oracle.inModel(other); });
    } else {
      oracle.addClause({candidate});
      forced.push_back({candidate.variable(), candidate.value()});
    }
  }
  return {forced.rbegin(), forced.rend()};
}

}  // namespace costwise
