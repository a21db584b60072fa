#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/formula.h"
#include "model/network.h"
#include "model/variable.h"

namespace costwise {

/// Something that can be observed at a cost.
struct Variable {
  std::string name;  ///< Unique in its instance.
  double cost = 1;
  double probability = 0.5;  ///< Of being true. With an `event`, its marginal in the network.
  std::optional<NodeState> event = std::nullopt;  ///< Without one the variable is independent.
};

struct Instance {
  Formula formula;
  /// The formula's variables and any others that may be observed.
  std::vector<Variable> variables;
  std::shared_ptr<const Network> network = nullptr;  ///< Null when all variables are independent.
  /// What is already observed. These variables are gone from the formula and never tested again,
  /// but under a network they still shift the probabilities of the others.
  std::vector<Observation> evidence = {};
};

/// The problem that remains after `observations`. Variables keep their ids.
Instance condition(const Instance& instance, std::span<const Observation> observations);

}  // namespace costwise
