// Tells a table of cases from a cost table. A cost table names a different variable in each row and
// gives it a number or two; cases have many columns, in which a few answers come again and again.
#include <algorithm>
#include <map>
#include <set>

#include "io/columns/case_table.h"
#include "io/rules/answer_names.h"
#include "io/sheet/headings.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kRowsSampled = 40;

/// The first rows that have several cells, from the header on.
std::vector<Row> sampleOf(Sheet& sheet) {
  std::vector<Row> sample;
  if (sheet.header().exists()) sample.push_back(sheet.header().row);
  try {
    Row row;
    for (std::size_t seen = 0;
         sample.size() < kRowsSampled && seen < kRowsExamined && sheet.next(row); ++seen) {
      if (row.filled() > 1) sample.push_back(row);
    }
  } catch (const InputError&) {
    // The rows above a fault say enough.
  }
  return sample;
}

}  // namespace

bool looksLikeCases(std::string_view text) {
  Source source(InputKind::Cases, text);
  const CaseVocabulary vocabulary({});
  Sheet sheet(source, vocabulary);
  const std::vector<Row> sample = sampleOf(sheet);
  if (sample.size() < 3) return false;
  const auto isFormula = [](const Row& row) {
    const std::string& first = row[0].text;
    return first.find_first_of("&=") != first.npos || first.ends_with(':') ||
           std::count(first.begin(), first.end(), '(') >
               std::count(first.begin(), first.end(), ')');
  };
  const auto startsWithCost = [](const Row& row) { return isOneOf(row[0].text, "cost costs"); };
  const Row& top = sample.front();
  const auto says = [&](std::string_view words) {
    return top.count([&](std::string_view text) { return isOneOf(text, words); }) > 0;
  };
  std::map<ColumnRole, int> ranks;
  for (const Cell& cell : top.examined()) {
    const Heading heading = readHeading(cell.text);
    ranks[heading.role] = std::max(ranks[heading.role], heading.rank);
  }
  const bool hasCost = ranks[ColumnRole::Cost] >= kClearRank;
  const bool hasName = ranks[ColumnRole::Name] >= kClearRank;
  const bool hasValue = hasName && ranks[ColumnRole::Cost] + ranks[ColumnRole::Probability] > 0;
  const bool isSpaced = sheet.dialect().mark == ' ';
  if (says("variable variables var") || isFormula(top) ||
      (isSpaced && (!sheet.dialect().isEven || isFormula(sample[1])))) {
    return false;
  }
  const std::size_t width = top.cells.size();
  if (says("outcome class")) return !(hasName && (hasCost || (hasValue && width <= 3)));
  if (!sheet.dialect().isEven || startsWithCost(sample[1]) || startsWithCost(sample[2]))
    return false;

  std::size_t yesNo = 0;
  std::size_t repeating = 0;
  bool firstRepeats = false;
  for (std::size_t column = 0; column < width; ++column) {
    std::set<std::string_view> values;
    for (std::size_t row = 1; row < sample.size(); ++row) values.insert(sample[row][column].text);
    const bool repeats = 3 * values.size() <= 2 * (sample.size() - 1) && values.size() > 1;
    repeating += repeats ? 1 : 0;
    const bool isHeaded = !readAmount(sample[0][column].text);
    yesNo += isHeaded && std::all_of(values.begin(), values.end(), truthOfWord) ? 1 : 0;
    firstRepeats = firstRepeats || (column == 0 && repeats);
  }
  if (hasCost) return !hasName && firstRepeats && width >= 5;
  if (isSpaced || hasValue) return repeating >= 3;
  return firstRepeats || yesNo >= 2 || repeating >= 3 || width >= 5 ||
         (width >= 3 && !sample[1].holdsNumber());
}

}  // namespace costwise
