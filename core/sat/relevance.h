#pragma once

#include <cstdint>
#include <vector>

#include "model/formula.h"
#include "sat/oracle.h"

namespace costwise {

/// Finds, one by one, the variables on which a formula's value really depends.
class RelevanceFinder {
 public:
  /// `formula` must outlive this.
  explicit RelevanceFinder(const Formula& formula);

  /// `Satisfiable`: one more was found. `Unsatisfiable`: the list is complete.
  SatAnswer findNext(SatBudget budget);

  const std::vector<VariableId>& found() const { return found_; }
  /// So far, in units of about one propagation.
  std::uint64_t work() const { return oracle_.work() + evaluationWork_; }

 private:
  VariableId findFlip();

  const Formula& formula_;
  std::vector<VariableId> variables_;
  std::uint32_t span_;
  Oracle oracle_;
  std::vector<VariableId> found_;
  std::uint64_t evaluationWork_ = 0;
};

}  // namespace costwise
