#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/source.h"
#include "model/formula.h"

namespace costwise {

enum class FormulaFormat : std::uint8_t { Typed, Dimacs };

/// A variable as a formula file gives it. The views point into that file's text.
struct FormulaVariable {
  std::uint32_t number = 0;  ///< In DIMACS, or by first appearance.
  std::string name;          ///< The number, when the file gives no name.
  std::string_view namedAt = {};
  /// Comments that might be its name. A cost table that uses one settles that it is.
  std::vector<std::string_view> possibleNames = {};
  std::optional<double> probability = std::nullopt;  ///< From model-counting weights.
  std::string_view weightAt = {};
};

struct ParsedFormula {
  FormulaFormat format = FormulaFormat::Typed;
  Formula formula;
  std::vector<FormulaVariable> variables;  ///< By ascending number.
  std::uint32_t highestNumber = 0;         ///< Also of variables that are only declared.
};

/// Throws when `count` variables are more than a formula may have.
void checkVariableCount(const Source& source, std::string_view where, std::size_t count);

}  // namespace costwise
