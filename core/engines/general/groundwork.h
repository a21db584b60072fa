#pragma once

#include <memory>

#include "engines/general/order_race.h"
#include "engines/stepped_search.h"

namespace costwise::general {

/// Sets up the first workspace of a search, and owns what all its workspaces share.
class Groundwork {
 public:
  /// It refers to `limits` and `meter`.
  Groundwork(const Problem& problem, const SearchLimits& limits, WorkMeter& meter)
      : limits_(limits),
        catalogue_(problem, parametersOf(limits)),
        allowance_(limits.memoryBytes),
        context_{catalogue_, allowance_, meter} {}

  /// A workspace with its function and its root. Goes on after `StepEnded`.
  std::unique_ptr<Workspace> run();

  const Context& context() const { return context_; }
  Eagerness eagerness() const { return eagerness_; }
  /// Limits the memory to a share of the whole.
  void allowShare(double share) { allowance_.setLimit(memoryShare(limits_, share)); }

 private:
  void beginRace();

  const SearchLimits& limits_;
  Catalogue catalogue_;
  Allowance allowance_;
  Context context_;
  std::unique_ptr<Dependence> dependence_;
  Eagerness eagerness_;
  std::unique_ptr<OrderRace> race_;
  std::unique_ptr<Workspace> space_;
};

}  // namespace costwise::general
