#pragma once

#include <algorithm>
#include <limits>

#include "engines/general/strategy_writer.h"

namespace costwise::general {

/// Decides in how much detail the next strategy is written.
class WritingPlans {
 public:
  explicit WritingPlans(const Parameters& parameters) : parameters_(parameters) {}

  bool isFirst() const { return writtenUpper_ == kAll; }
  /// The root's upper bound when the last strategy was written.
  double writtenUpper() const { return writtenUpper_; }
  /// False once even the least detail was too much.
  bool hasInterim() const { return mostDetail_ >= 1 / parameters_.generalDetailStep; }

  /// Pricing a strategy under a dependence follows each path, and greed makes for far fewer.
  WritingPlan interimPlan(bool isLinked, std::uint64_t proofWork) const {
    const std::size_t mostNodes = isFirst() ? SIZE_MAX : parameters_.generalInterimNodes;
    if (mostDetail_ != kAll) return {mostDetail_, false, false, mostNodes, 0};
    const double detail =
        isLinked ? kAll
                 : parameters_.generalFirstDetail + proofWork / parameters_.generalProofPerDetail;
    return {detail, true, false, mostNodes,
            isFirst() ? parameters_.generalFirstGuesses : parameters_.generalGuesses};
  }

  /// With mistakes the first strategy is a bare guess, and later ones hold what the search found.
  /// Under a dependence few paths meet again, so there the unlikely ones are always cut short.
  WritingPlan pricedPlan(bool isLinked, std::uint64_t work) const {
    const double detail = parameters_.generalFirstDetail + work / parameters_.generalProofPerDetail;
    return {isFirst() ? 0 : std::min(detail, mostDetail_),
            !isFirst() && !isLinked && mostDetail_ == kAll, false, parameters_.generalInterimNodes};
  }

  WritingPlan finalPlan() const {
    return {kAll, true, true, SIZE_MAX, mostDetail_ == kAll ? parameters_.generalGuesses : 0};
  }

  void noteWritten(double upper) { writtenUpper_ = upper; }
  void noteTooLarge(const WritingPlan& plan) {
    mostDetail_ = std::min<double>(plan.detail, parameters_.generalInterimNodes) /
                  parameters_.generalDetailStep;
  }

 private:
  static constexpr double kAll = std::numeric_limits<double>::infinity();

  const Parameters& parameters_;
  double writtenUpper_ = kAll;
  double mostDetail_ = kAll;  ///< Less once a strategy was too large.
};

}  // namespace costwise::general
