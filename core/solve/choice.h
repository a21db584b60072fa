#pragma once

#include <memory>

#include "solve/solver.h"

namespace costwise {

/// The search that `options` ask for, on an instance that has been narrowed.
std::unique_ptr<Search> chooseSearch(const Instance& instance, const SolveOptions& options);

}  // namespace costwise
