#include "check/verdict_prover.h"

#include <algorithm>

#include "check/cube.h"
#include "sat/encoding.h"

namespace costwise {
namespace {

/// Looking through more would take longer than a call.
constexpr std::size_t kProofsKept = 256;

}  // namespace

VerdictProver::VerdictProver(const Formula& formula, std::uint32_t variableCount)
    : oracle_(variableCount), root_(encode(oracle_, formula)) {
  for (auto& byLiteral : proofs_) byLiteral.resize(std::size_t{2} * variableCount);
}

SatAnswer VerdictProver::findException(Valuation path, Observation last, bool verdict,
                                       SatBudget budget) {
  std::vector<Valuation>& proofs =
      proofs_[verdict ? 1 : 0][SatLiteral(last.variable, last.value).code()];
  const auto found = std::find_if(proofs.begin(), proofs.end(),
                                  [path](Valuation proof) { return isPartOf(proof, path); });
  if (found != proofs.end()) {
    std::iter_swap(found, proofs.begin() + (found - proofs.begin()) / 2);
    return SatAnswer::Unsatisfiable;
  }

  assumptions_.assign({verdict ? !root_ : root_, SatLiteral(last.variable, last.value)});
  for (const VariableId variable : MembersOf(path.known & ~only(last.variable))) {
    assumptions_.emplace_back(variable, contains(path.isTrue, variable));
  }
  const SatAnswer answer = oracle_.solve(assumptions_, budget);
  if (answer != SatAnswer::Unsatisfiable) return answer;

  Valuation proof;
  for (const SatLiteral literal : oracle_.failedAssumptions()) {
    const bool onPath = literal.variable() < 64 && contains(path.known, literal.variable());
    if (onPath) proof = proof.with(literal.variable(), contains(path.isTrue, literal.variable()));
  }
  if (proofs.size() == kProofsKept) proofs.pop_back();
  proofs.push_back(proof);
  return answer;
}

}  // namespace costwise
