#include <algorithm>
#include <cmath>

#include "io/columns/case_table.h"
#include "io/columns/column_choice.h"
#include "io/rules/interval.h"
#include "io/sheet/headings.h"
#include "io/text/text.h"

namespace costwise {
namespace {

using Role = CaseColumn::Role;

/// "weight", "count" or "probability", with a scale at most. "Weight (kg)" is a test.
bool headsWeights(std::string_view heading) {
  constexpr std::string_view kWords = "weight weights count counts probability";
  const std::vector<std::string> words = wordsOfHeading(heading);
  return isOneOf(heading, kWords) ||
         (words.size() == 1 && isOneOf(words[0], kWords) && readHeading(heading).scale != 0);
}

/// Gives the role to the column that the user chose, or else to the one that `fits`.
template <typename Fits>
bool giveRole(const Source& source, CaseTable& table, Role role, const ColumnChoice& choice,
              Fits fits) {
  const std::string name = role == Role::Outcome ? "outcome" : "weight";
  const std::vector<std::string>& headings = table.reading.columns;
  std::size_t column = checkedChoice(source, choice, headings, name);
  for (std::size_t index = 0; index < headings.size() && !choice; ++index) {
    if (table.columns[index].role != Role::Test || !fits(index)) continue;
    if (column != kNoColumn) {
      source.fail(table.columns[index].namedAt,
                  "Both " + inQuotes(headings[column]) + " and " + inQuotes(headings[index]) +
                      " could be the " + name + ".",
                  "Choose one (--" + name + ").");
    }
    column = index;
  }
  if (column == kNoColumn) return false;
  table.reading.roles.push_back({name, static_cast<std::uint32_t>(column + 1)});
  if (table.columns[column].role == Role::Outcome) {
    source.fail({}, "One column cannot be both the outcome and the weight.",
                "Choose another for one of them.");
  }
  table.columns[column].role = role;
  return true;
}

/// Whether whole numbers, nearly all different, are an index in any order and with any gaps. A few
/// of them could as well be measurements, so they have to count up or lie close together.
bool isIndex(const CaseColumn& column, bool isFirst) {
  const std::size_t rows = column.cells.size();
  const std::vector<std::optional<double>>& numbers = column.numbers;
  const auto [least, most] = std::minmax_element(numbers.begin(), numbers.end());
  const double span = most->value_or(0) - least->value_or(0) + 1;
  const bool rises = std::is_sorted(numbers.begin(), numbers.end());
  const double first = least->value_or(-1);
  const bool counts = rises && span == static_cast<double>(rows) && (first == 0 || first == 1);
  constexpr std::size_t kMany = 32;
  if (rows > kMany && (isFirst || rises)) return true;
  return span <= 1.25 * static_cast<double>(rows) && rows >= (isFirst && counts   ? 3
                                                              : isFirst || counts ? 6
                                                                                  : 12);
}

/// Words that all differ are names, unless the column `isOnly` one that could be a test, and the
/// user has asked to keep its values apart.
bool labelsRows(const CaseColumn& column, std::string_view heading, bool isFirst, bool isOnly) {
  const std::size_t rows = column.cells.size();
  const std::size_t different = column.values.size();
  const std::vector<std::string> words = wordsOfHeading(heading);
  const std::string last = words.empty() ? "" : words.back();
  if (isOneOf(last, "note notes comment comments remark remarks description")) return true;
  if (2 * different <= rows) return false;
  const bool saysLabel =
      isOneOf(last,
              "id ids uuid name names no nr nro # identifier nom nombre nome nimi date timestamp "
              "datetime") ||
      (words.size() == 1 &&
       isOneOf(last, "index idx row rowid rownum rownames number case record serial obs"));
  if (saysLabel && 4 * different >= 3 * rows) return true;
  const auto isDay = [](std::string_view value) { return value.empty() || isDate(value); };
  if (rows > 2 && std::all_of(column.values.begin(), column.values.end(), isDay)) return true;
  if (10 * different < 9 * rows) return false;
  const auto isWhole = [](auto& number) { return number && std::floor(*number) == *number; };
  if (std::all_of(column.numbers.begin(), column.numbers.end(), isWhole))
    return isIndex(column, isFirst);
  return !isOnly && 2 * column.numberCount() < different && rows >= (isFirst ? 3 : 10) &&
         !readInterval(column.values[0]);
}

/// What pandas and R call an index, which starts again where tables were joined. R calls a row that
/// was drawn twice 3 and 3.1.
bool headsIndex(std::string_view heading, bool isFirst) {
  return (heading.empty() && isFirst) || heading.starts_with("Unnamed: 0") ||
         isOneOf(heading, "...1 level_0 __index_level_0__ rownames row.names");
}

/// A date, a month of some year or a time of day, also in bare digits if its heading says so.
bool isMoment(const std::string& text, std::string_view heading) {
  std::string shape = text;
  std::replace_if(shape.begin(), shape.end(), isDigit, '0');
  if (isDate(text) || isOneOf(shape, "0000-00 00/0000 00:00 00:00:00")) return true;
  if (text.size() <= 4 || !allDigits(text)) return false;
  const std::vector<std::string> words = wordsOfHeading(heading);
  return !words.empty() && isOneOf(words.back(), "date month timestamp datetime");
}

/// Whether it dates the rows, or tells nearly all apart. In a small table any test may do that.
bool mayLabelRows(const CaseColumn& column, bool lacksHeading) {
  const std::size_t rows = column.cells.size();
  const std::size_t different = column.values.size();
  const std::string& first = column.values.front();
  if (lacksHeading || (isMoment(first, column.name) && isMoment(column.values.back(), column.name)))
    return different > 1;
  constexpr std::size_t kManyRows = 40;
  if (rows >= kManyRows && column.numberCount() == 0) return 2 * different > rows;
  if (rows >= 10) return 4 * different >= 3 * rows;
  const bool isCode = first.size() > 2 && isAsciiLetter(first.front()) && isDigit(first.back());
  return rows >= (isCode ? 3 : column.numberCount() > 0 ? 4 : 5) && different + rows / 6 >= rows;
}

/// Orange gives a role in a row of flags, or in the heading, as the "c" of "cD#iris".
std::string_view flagOf(const Header& header, std::size_t column) {
  const std::string_view heading = header.row[column].text;
  const std::size_t mark = heading.find_first_not_of("CDST", 1);
  const bool hasFlag = mark < 3 && heading[mark] == '#' && mark + 1 < heading.size() &&
                       heading[mark + 1] != ' ' && heading[0] >= 'a';
  return hasFlag ? heading.substr(0, 1) : header.flags[column].text;
}

}  // namespace

void findCaseColumns(Source& source, CaseTable& table, const Sheet& sheet,
                     const CaseVocabulary& vocabulary, const TableChoices& choices) {
  const Header& header = sheet.header();
  const std::vector<std::string>& headings = table.reading.columns;
  // Beside "outcome", a "class" is a test like any other, as on a passenger list.
  for (const std::string_view word : {"", "outcome", "class"}) {
    const auto fits = [&](std::size_t index) {
      return !vocabulary.hasTests() && (word.empty() ? isOneOf(flagOf(header, index), "class c")
                                                     : isOneOf(headings[index], word));
    };
    if (giveRole(source, table, Role::Outcome, choices.outcome, fits)) break;
  }
  // The outcome is known by now, so its numbers stay the codes that they are.
  mergeValues(source, table, sheet.dialect().mark, choices.exactValues);
  giveRole(source, table, Role::Weight, choices.weight, [&](std::size_t index) {
    const std::vector<std::string>& values = table.columns[index].values;
    return (headsWeights(headings[index]) || isOneOf(flagOf(header, index), "weight w")) &&
           !vocabulary.isTest(headings[index]) &&
           std::any_of(values.begin(), values.end(),
                       [](auto& value) { return readAmount(value) || value == "=formula"; });
  });
  const auto isTest = [](const CaseColumn& column) { return column.role == Role::Test; };
  const bool isOnly =
      choices.exactValues && std::count_if(table.columns.begin(), table.columns.end(), isTest) == 1;
  bool isFirst = true;
  for (std::size_t index = 0; index < headings.size(); ++index) {
    CaseColumn& column = table.columns[index];
    const std::string& heading = headings[index];
    const bool isBlank = heading.empty() && column.values.size() == 1 && column.values[0].empty();
    const bool isIndex = header.exists() && headsIndex(heading, isFirst) &&
                         column.numberCount() == column.values.size();
    if (isTest(column) && isBlank) column.role = Role::Blank;
    if (isTest(column) && (isIndex || isOneOf(flagOf(header, index), "meta ignore skip m i") ||
                           labelsRows(column, heading, isFirst, isOnly))) {
      column.role = Role::Label;
    }
    column.mayLabelRows =
        isTest(column) && mayLabelRows(column, header.exists() && heading.empty());
    isFirst = isFirst && isBlank;
  }
}

}  // namespace costwise
