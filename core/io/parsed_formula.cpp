#include "io/parsed_formula.h"

#include "io/limits.h"

namespace costwise {

void checkVariableCount(const Source& source, std::string_view where, std::size_t count) {
  if (count <= kMaxVariablesRead) return;
  source.fail(where,
              "The formula is past the limit of " + std::to_string(kMaxVariablesRead) +
                  " variables that can be read.",
              "Use a smaller formula: at most 64 of its variables may matter.");
}

}  // namespace costwise
