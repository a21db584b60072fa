#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.h"
#include "model/instance.h"

namespace costwise {

/// The content of each file, in any encoding that io/decode.h reads. Empty means not given.
struct InputBytes {
  std::string_view formula;
  std::string_view costs = {};
  std::string_view network = {};
};

enum class FormulaFormat : std::uint8_t { Typed, Dimacs };
enum class ValueSource : std::uint8_t { Default, Table, Weights, Network };

/// Where a variable and its values came from.
struct VariableOrigin {
  std::uint32_t number = 0;  ///< In DIMACS, or by first appearance. 0 when only the table has it.
  bool inFormula = false;
  ValueSource cost = ValueSource::Default;
  ValueSource probability = ValueSource::Default;
  ValueSource state = ValueSource::Default;
  std::optional<std::uint32_t> node = std::nullopt;  ///< The network's node of the same name.
};

struct LoadedInstance {
  Instance instance;
  FormulaFormat format = FormulaFormat::Typed;
  std::vector<VariableOrigin> origins;  ///< Parallel to `instance.variables`.
  std::vector<Diagnostic> warnings;
};

/// Reads a formula (typed or DIMACS), a cost table and a BIF network. Throws `InputError`.
LoadedInstance loadInstance(const InputBytes& input);

}  // namespace costwise
