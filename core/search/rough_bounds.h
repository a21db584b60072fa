#pragma once

#include "model/instance.h"
#include "model/search.h"

namespace costwise {

/// Bounds that need no BDD, for a problem whose BDD is slow to build or does not fit.
Bounds roughBounds(const Instance& instance);

}  // namespace costwise
