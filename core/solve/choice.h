#pragma once

#include <memory>

#include "solve/solver.h"

namespace costwise {

/// The search that `options` ask for, on an instance that has been narrowed.
std::unique_ptr<Search> chooseSearch(const Instance& instance, const SolveOptions& options);

/// The search for a constant formula, whose optimal diagram is the verdict alone.
std::unique_ptr<Search> makeVerdictSearch(bool verdict);

}  // namespace costwise
