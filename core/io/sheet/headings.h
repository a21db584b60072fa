#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace costwise {

enum class ColumnRole : std::uint8_t {
  Other,
  Name,
  Cost,
  Probability,
  State,
  Answer,
  Needs,
  Unit,
  Remarks,
};

constexpr bool isValueRole(ColumnRole role) {
  return role >= ColumnRole::Cost && role <= ColumnRole::Needs;
}

struct Heading {
  ColumnRole role = ColumnRole::Other;
  /// Of two columns with one role the higher rank wins: "cost" over "unit price" over "time".
  int rank = 0;
  bool isExact = false;  ///< It says its role, and nothing else but a unit.
  int scale = 0;         ///< As in `Amount`.
  std::string_view unit = {};
  bool isComplement = false;   ///< As a probability it would be that of false.
  bool isTransformed = false;  ///< Odds, logarithms or reciprocals.

  bool isNumeric() const { return role == ColumnRole::Cost || role == ColumnRole::Probability; }
  int merit() const { return 2 * rank + (isExact ? 1 : 0); }
};

/// The least rank of a heading that says its role outright.
constexpr int kClearRank = 3;

/// The rank of a column that the user has chosen.
constexpr int kChosenRank = 100;

Heading readHeading(std::string_view cell);

/// Adds what signs and numerals say: the scale of "per 100,000" or "×10^-3", the complement in
/// "1 - p" or "P(x=0)", and the reciprocal in "1 in N". `key` is in lower case, with "^" before an
/// exponent. Returns whether a sign may make it another quantity, as in "cost/h" or "P(x|y)".
bool readSigns(std::string_view key, std::span<const std::string> words, Heading& heading);

/// In lower case and without accents, and without those in brackets.
std::vector<std::string> wordsOfHeading(std::string_view cell);

/// Whether a cell is the label of a row of sums or averages.
bool isSummaryLabel(std::string_view cell);

}  // namespace costwise
