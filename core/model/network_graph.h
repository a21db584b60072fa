#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/network.h"

namespace costwise {

/// For each node, whether it is one of `nodes` or an ancestor of one.
std::vector<bool> withAncestors(const Network& network, std::span<const std::uint32_t> nodes);

/// The nodes, each after its parents. Nodes on or below a cycle are left out.
std::vector<std::uint32_t> parentsFirst(const Network& network);

}  // namespace costwise
