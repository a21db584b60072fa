#include <memory>
#include <string>

#include "export_function.h"
#include "io/load.h"
#include "values.h"

namespace costwise::bindings {
namespace {

std::string fileFrom(const val& bytes) {
  return bytes.isUndefined() || bytes.isNull() ? std::string() : bytesFrom(bytes);
}

std::unique_ptr<LoadedInstance> load(const val& input) {
  const std::string formula = fileFrom(input["formula"]);
  const std::string costs = fileFrom(input["costs"]);
  const std::string network = fileFrom(input["network"]);
  return std::make_unique<LoadedInstance>(loadInstance({formula, costs, network}));
}

/// The names of the variables that the input gives no such value, among those that can be tested.
val leftAtDefault(const LoadedInstance& loaded, ValueSource VariableOrigin::*source) {
  val names = val::array();
  for (std::size_t id = 0; id < loaded.origins.size(); ++id) {
    const VariableOrigin& origin = loaded.origins[id];
    if ((origin.inFormula || origin.node) && origin.*source == ValueSource::Default) {
      names.call<void>("push", loaded.instance.variables[id].name);
    }
  }
  return names;
}

val describe(const LoadedInstance& loaded) {
  val description = val::object();
  description.set("dependent", loaded.instance.network != nullptr);
  description.set("variables", arrayOf(loaded.instance.variables, [](const Variable& variable) {
                    val value = val::object();
                    value.set("name", variable.name);
                    value.set("cost", variable.cost);
                    value.set("probability", variable.probability);
                    return value;
                  }));
  description.set("defaults",
                  record({{"cost", leftAtDefault(loaded, &VariableOrigin::cost)},
                          {"probability", leftAtDefault(loaded, &VariableOrigin::probability)}}));
  description.set("diagnostics", arrayOf(loaded.warnings, [](const Diagnostic& warning) {
                    return toValue(warning);
                  }));
  return description;
}

}  // namespace

EMSCRIPTEN_BINDINGS(instance) {
  exportHandle<LoadedInstance>("LoadedInstance");
  exportFunction<&load>("loadInstance");
  exportFunction<&describe>("describeInstance");
}

}  // namespace costwise::bindings
