#pragma once

#include "engines/general/dependence.h"

namespace costwise::general {

/// What the parts of one search share from its start to its end.
struct Context {
  const Catalogue& catalogue;
  Allowance& allowance;
  WorkMeter& meter;
  Dependence* dependence = nullptr;  ///< Null where all tests are independent.

  const Parameters& parameters() const { return catalogue.parameters(); }
  Knowledge start() const { return dependence != nullptr ? dependence->start() : Knowledge{}; }
  /// See `Dependence::narrow`.
  TestSet narrow(TestSet targets, Knowledge& knowledge) const {
    return dependence != nullptr ? dependence->narrow(targets, knowledge) : targets;
  }
  /// The test that the function's diagram asks first or, if that is hidden, its cheapest.
  TestId firstInOrder(const Mdd& mdd, MddId function) const {
    const TestId top = mdd.top(function);
    return catalogue.hasHidden(only(top)) ? firstOf(mdd.support(function)) : top;
  }
};

}  // namespace costwise::general
