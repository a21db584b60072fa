#pragma once

#include <array>
#include <vector>

#include "model/formula.h"
#include "sat/oracle.h"

namespace costwise {

/// Asks one incremental MiniSat whether paths settle a formula. A proof seldom needs the whole
/// path, so the literals that it used are kept and settle many other paths without a call.
class VerdictProver {
 public:
  /// For a formula whose variables are all below `variableCount`, which is at most 64.
  VerdictProver(const Formula& formula, std::uint32_t variableCount);

  /// Whether the formula can differ from `verdict` after `path`, whose last test was `last`.
  SatAnswer findException(Valuation path, Observation last, bool verdict, SatBudget budget);

  const Oracle& oracle() const { return oracle_; }

 private:
  Oracle oracle_;
  SatLiteral root_;
  /// For each verdict and last literal, partial valuations that are proved to give that verdict.
  std::array<std::vector<std::vector<Valuation>>, 2> proofs_;
  std::vector<SatLiteral> assumptions_;
};

}  // namespace costwise
