#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>
#include <utility>

#include "io/columns/case_table.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kValuesShowingMarks = 1'000;
constexpr std::size_t kLongestExactNumeral = 15;

/// "007" and long strings of digits are codes, which a number would not tell apart.
bool isPlainNumeral(std::string_view text) {
  return text.size() <= kLongestExactNumeral && text.find_first_of("eE/") == text.npos &&
         !(text.size() > 1 && text[0] == '0' && isDigit(text[1]));
}

/// Programs write 4 as 4.0 and true as TRUE, but "Rr" is not "RR", nor is 1.10 the version 1.1.
bool mayDiffer(std::string_view first, std::string_view second, std::optional<double> number) {
  if (nameKey(first) == nameKey(second) || isOneOf(first, "yes no true false")) return false;
  const bool havePoints = first.find('.') != first.npos && second.find('.') != second.npos;
  return !number || std::floor(*number) != *number || havePoints;
}

void mergeColumn(Source& source, CaseColumn& column, const DecimalMarks& marks, char separator,
                 bool areExact) {
  CaseColumn merged;
  std::unordered_map<std::string, std::uint32_t> idOfKey;
  std::unordered_map<double, std::uint32_t> idOfNumber;
  std::set<std::pair<std::string_view, int>> units;
  bool hasWarned = false;
  const auto numberIn = [&](const Amount& amount, std::uint32_t id) {
    if (const std::optional<double> settled = marks.settle(amount)) return *settled;
    const bool isDecimal = amount.decimalMark == '.' || separator == ';';
    const double number = isDecimal ? amount.value : amount.ifGrouped.value_or(0);
    const bool isCount = isOneOf(column.name, "count counts");
    if ((amount.decimalMark == ',' || separator == ';' || isCount) &&
        !std::exchange(hasWarned, true)) {
      source.warn(column.firstAt[id],
                  inQuotes(column.values[id]) + " is read as " + formatDecimal(number) + ".",
                  "If that is not meant, write the numbers without a thousands separator, and "
                  "with a decimal point.");
    }
    return number;
  };
  std::vector<std::uint32_t> mergedId;
  mergedId.reserve(column.values.size());
  for (std::uint32_t id = 0; id < column.values.size(); ++id) {
    std::string& text = column.values[id];
    std::optional<double> number;
    bool isNumeral = false;
    if (const std::optional<Amount> amount = readAmount(text);
        amount && std::isfinite(amount->value)) {
      number = numberIn(*amount, id);
      const bool isPlain = amount->unit.empty() && amount->scale == 0;
      if (!isPlain) units.emplace(amount->unit, amount->scale);
      isNumeral =
          isPlain && !areExact && column.role != CaseColumn::Role::Outcome && isPlainNumeral(text);
    }
    const std::size_t next = merged.values.size();
    const std::uint32_t found =
        isNumeral
            ? idOfNumber.try_emplace(number.value_or(0), next).first->second
            : idOfKey.try_emplace(areExact ? nameKey(text) : caselessKey(text), next).first->second;
    if (found == next) {
      merged.values.push_back(std::move(text));
      merged.firstAt.push_back(column.firstAt[id]);
      merged.numbers.push_back(number);
    } else if (!column.respelling && mayDiffer(merged.values[found], text, number)) {
      column.respelling = {source.placeOf(column.firstAt[id]),
                           inQuotes(merged.values[found]) + " and " + inQuotes(text) +
                               " count as one value of " + inQuotes(column.name) + ".",
                           "If they differ, keep values as they are written (--exact-values).",
                           "exactValues"};
    }
    mergedId.push_back(found);
  }
  if (merged.values.size() < mergedId.size()) {
    for (std::uint32_t& cell : column.cells) cell = mergedId[cell];
  }
  // "5 min" and "3 h" can be two answers, but must never be compared as 5 and 3.
  if (units.size() > 1) std::fill(merged.numbers.begin(), merged.numbers.end(), std::nullopt);
  column.values = std::move(merged.values);
  column.firstAt = std::move(merged.firstAt);
  column.numbers = std::move(merged.numbers);
}

}  // namespace

void mergeValues(Source& source, CaseTable& table, char separator, bool areExact) {
  DecimalMarks marks;
  for (const CaseColumn& column : table.columns) {
    for (std::size_t id = 0; id < std::min(column.values.size(), kValuesShowingMarks); ++id) {
      if (const std::optional<Amount> amount = readAmount(column.values[id])) marks.note(*amount);
    }
  }
  for (CaseColumn& column : table.columns) mergeColumn(source, column, marks, separator, areExact);
}

}  // namespace costwise
