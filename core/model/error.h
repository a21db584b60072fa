#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace costwise {

enum class InputKind : std::uint8_t { Formula, Costs, Network, Cases };

/// A place in one of the inputs. Lines and columns count from 1, and 0 means "all of it".
/// Columns and lengths count Unicode code points.
struct Place {
  InputKind input = InputKind::Formula;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::uint32_t length = 0;
};

/// Something to tell the user about their input. Callers add the file's name.
struct Diagnostic {
  Place place;
  std::string cause;   ///< A sentence that says what is wrong.
  std::string remedy;  ///< A sentence that says what to do. A warning may have none.
  /// The option, by its name in the library, that gives the other reading, and its value.
  std::string option = {};
  std::string value = {};  ///< Empty for a switch.
};

/// Input that cannot be used, or that is past a limit.
class InputError : public std::runtime_error {
 public:
  explicit InputError(Diagnostic diagnostic)
      : std::runtime_error(diagnostic.cause + " " + diagnostic.remedy),
        diagnostic_(std::move(diagnostic)) {}
  InputError(Place place, std::string cause, std::string remedy)
      : InputError(Diagnostic{place, std::move(cause), std::move(remedy)}) {}

  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// Every strategy has a path that costs more than the cap.
class CapTooLow : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace costwise
