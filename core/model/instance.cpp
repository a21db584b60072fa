#include "model/instance.h"

namespace costwise {

Instance condition(const Instance& instance, std::span<const Observation> observations) {
  std::vector<std::optional<bool>> values(instance.variables.size());
  for (const Observation observation : observations) {
    values[observation.variable] = observation.value;
  }
  Instance rest{instance.formula.substitute([&](Formula& copy, VariableId variable) {
                  const std::optional<bool> value = values[variable];
                  return value ? Term::constant(*value) : copy.variable(variable);
                }),
                instance.variables, instance.network, instance.evidence};
  rest.evidence.insert(rest.evidence.end(), observations.begin(), observations.end());
  return rest;
}

}  // namespace costwise
