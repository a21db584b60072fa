#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/error.h"

namespace costwise {

/// A decoded input. Readers keep views into its text and turn them into places only when they
/// have something to say, in a time that does not grow with the file.
class Source {
 public:
  Source(InputKind input, std::string_view text);

  std::string_view text() const { return text_; }
  Place whole() const { return {input_}; }
  /// `part` is a view into the text.
  Place placeOf(std::string_view part) const;
  std::string lineOf(std::string_view part) const { return std::to_string(placeOf(part).line); }

  [[noreturn]] void fail(std::string_view part, std::string cause, std::string remedy) const;
  /// Keeps the first few warnings, since a file may earn one on every line.
  void warn(const Diagnostic& warning);
  void warn(std::string_view part, std::string cause, std::string remedy = {});
  /// The same, with the option and value that give the other reading.
  void warn(std::string_view part, std::string cause, std::string remedy,
            std::pair<std::string, std::string> offer);
  const std::vector<Diagnostic>& warnings() const { return warnings_; }

 private:
  InputKind input_;
  std::string_view text_;
  std::vector<Place> checkpoints_;
  std::vector<Diagnostic> warnings_;
};

/// The view from the start of `first` to the end of `last`, both in one text.
inline std::string_view spanning(std::string_view first, std::string_view last) {
  return {first.data(), static_cast<std::size_t>(last.data() - first.data()) + last.size()};
}

}  // namespace costwise
