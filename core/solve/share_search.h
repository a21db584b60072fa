#pragma once

#include <memory>

#include "model/search.h"

namespace costwise {

/// Looks for the cheapest strategy that errs at most as often as `Mistakes::mostChance` allows,
/// among those that are best at some price of a mistake. Its steps throw `InputError` if every
/// strategy errs more often.
std::unique_ptr<core::Search> searchWithinShare(const Problem& problem, const SearchLimits& limits);

}  // namespace costwise
