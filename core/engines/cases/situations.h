#pragma once

#include <memory>

#include "base/work_meter.h"
#include "engines/situations.h"

namespace costwise::cases {

/// This engine's states, for a problem that it accepts. The arguments must outlive the result.
std::unique_ptr<Situations> situationsOf(const Problem& problem, const SearchLimits& limits,
                                         WorkMeter& meter);

}  // namespace costwise::cases
