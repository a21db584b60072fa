#pragma once

#include "engines/cases/table.h"

namespace costwise::testing {

/// A table that is ready for the parts of the search.
struct Prepared {
  explicit Prepared(const Problem& problem, const Parameters& parameters = kDefaultParameters)
      : table(problem, parameters) {
    meter.beginStep(UINT32_MAX);
    table.prepare(meter, allowance);
  }

  WorkMeter meter;
  Allowance allowance{UINT32_MAX};
  cases::Table table;
};

}  // namespace costwise::testing
