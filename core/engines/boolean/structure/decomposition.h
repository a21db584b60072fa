#pragma once

#include <optional>
#include <vector>

#include "bdd/bdd.h"
#include "engines/boolean/structure/gate_forest.h"
#include "engines/parameters.h"

namespace costwise::boolean {

/// `AlsoTables` admits any gate of up to `kMostTableInputs` inputs.
enum class Gates : std::uint8_t { Symmetric, AlsoTables };

/// The function as a read-once tree of `gates` over `leaves`, which has one tree for each
/// variable, or nothing if it is no such tree. Throws `OutOfBudget`.
std::optional<Tree> decompose(Bdd& bdd, FunctionId function, GateForest& forest,
                              std::vector<Tree> leaves, Gates gates, const Parameters& parameters);

}  // namespace costwise::boolean
