#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.h"

namespace costwise {

enum class ParameterKind : std::uint8_t {
  Cost,
  Probability,  ///< Of an independent variable.
  /// Of one state of a network's node without parents. The other states keep their proportions. The
  /// chances of all other nodes follow from the network, and cannot be set.
  Prior,
};

/// A number of an instance that can change by itself. Any one strategy's cost is linear in it.
struct Parameter {
  ParameterKind kind = ParameterKind::Cost;
  std::uint32_t index = 0;  ///< A variable, or for a prior a node.
  std::uint32_t state = 0;
};

/// The parameters that can affect the optimum. A prior is that of the state which is tested, or of
/// the node's first state when none is.
std::vector<Parameter> parametersOf(const Instance& instance);

double valueOf(const Instance& instance, Parameter parameter);

/// Throws `std::invalid_argument` for a value that the parameter cannot take.
Instance withValue(Instance instance, Parameter parameter, double value);

}  // namespace costwise
