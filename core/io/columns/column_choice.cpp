#include "io/columns/column_choice.h"

#include <algorithm>
#include <vector>

#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// A heading as it is written wins over one in another letter case, and that over a number.
std::vector<std::size_t> columnsNamedBy(const ColumnChoice& choice,
                                        std::span<const std::string> headings) {
  const std::string text = choiceAsText(choice);
  std::vector<std::size_t> columns;
  if (!choice || text.empty()) return columns;
  const std::int64_t number = allDigits(text) ? parseInteger(text).value_or(0) : 0;
  const bool isPlace = number >= 1 && number <= std::ssize(headings);
  for (const auto keyOf : {&nameKey, &caselessKey}) {
    if (!columns.empty() || (isPlace && !std::holds_alternative<std::string>(*choice))) break;
    const std::string key = keyOf(text);
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (keyOf(headings[column]) == key) columns.push_back(column);
    }
  }
  if (columns.empty() && isPlace) columns.push_back(number - 1);
  return columns;
}

}  // namespace

std::string choiceAsText(const ColumnChoice& choice) {
  if (!choice) return {};
  const std::string* text = std::get_if<std::string>(&*choice);
  return text != nullptr ? *text : std::to_string(std::get<std::uint32_t>(*choice));
}

bool choosesNone(const ColumnChoice& choice) {
  return choiceAsText(choice) == "none";
}

std::size_t findChosenColumn(const ColumnChoice& choice, std::span<const std::string> headings) {
  if (choosesNone(choice)) return kNoColumn;
  const std::vector<std::size_t> columns = columnsNamedBy(choice, headings);
  return columns.size() == 1 ? columns.front() : kNoColumn;
}

std::size_t checkedChoice(const Source& source, const ColumnChoice& choice,
                          std::span<const std::string> headings, std::string_view role) {
  const std::string text = choiceAsText(choice);
  const std::size_t found = columnsNamedBy(choice, headings).size();
  if (!choice || choosesNone(choice) || found == 1) return findChosenColumn(choice, headings);
  const std::string byNumber = "a number from 1 to " + std::to_string(headings.size()) + ".";
  if (found > 1) {
    source.fail({}, "More than one column is headed " + inQuotes(text) + ".",
                "Choose the " + std::string(role) + " column by " + byNumber);
  }
  std::vector<std::string> known(headings.begin(), headings.end());
  std::erase(known, "");
  const std::string otherwise = known.empty()
                                    ? "The table has no header, so give " + byNumber
                                    : "Give one of " + listOfNames(known) + ", or " + byNumber;
  source.fail({},
              "The table has no column " + (allDigits(text) ? text : inQuotes(text)) +
                  " to read as the " + std::string(role) + ".",
              allDigits(text) ? otherwise : didYouMean(text, known, otherwise));
}

}  // namespace costwise
