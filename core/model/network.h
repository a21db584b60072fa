#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace costwise {

struct NetworkNode {
  std::string name;
  std::vector<std::string> states;
  std::vector<std::uint32_t> parents;  ///< Indices into `Network::nodes`.
  /// One row for each combination of the parents' states, the last parent varying fastest.
  /// A row holds one probability a state and sums to 1.
  std::vector<double> table;
};

/// A discrete Bayesian network without cycles.
struct Network {
  std::vector<NetworkNode> nodes;
};

/// The event "this node is in this state".
struct NodeState {
  std::uint32_t node = 0;
  std::uint32_t state = 0;
};

}  // namespace costwise
