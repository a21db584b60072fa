#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/rules/interval.h"
#include "model/problem.h"

namespace costwise {

/// The answer that stands for all that are not named.
constexpr std::string_view kOtherAnswer = "other";
/// The only answer of a measurement without a cut.
constexpr std::string_view kAnyNumber = "any number";

/// Finds one of a test's answers as people write it.
class AnswerNames {
 public:
  explicit AnswerNames(std::span<const std::string> names);

  /// By its name; failing that in another letter case, since spreadsheets turn "true" into "TRUE";
  /// failing that as the same number or interval.
  std::optional<AnswerId> find(std::string_view text) const;
  /// For each answer, the numbers that it stands for.
  const std::vector<std::optional<Interval>>& intervals() const { return intervals_; }
  /// The first answer that shares a number with `range`.
  std::optional<AnswerId> overlapping(const Interval& range) const;

 private:
  std::unordered_map<std::string, AnswerId> exact_;
  std::unordered_map<std::string, std::optional<AnswerId>> caseless_;
  std::vector<std::optional<Interval>> intervals_;
};

/// What a word such as yes, FALSE or 1 says.
std::optional<bool> truthOfWord(std::string_view word);

/// Of exactly two answers, the one that reads as true, such as "yes" beside "no".
std::optional<AnswerId> answerThatReadsAsTrue(std::span<const std::string> answers);

}  // namespace costwise
