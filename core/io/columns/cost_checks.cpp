// Whatever is guessed about a cost table's columns, or left unused, is said.
#include <algorithm>
#include <cmath>
#include <set>

#include "io/columns/cost_columns.h"
#include "io/sheet/amounts.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// What the cells of one column are like.
struct ColumnContent {
  std::size_t numbers = 0;
  std::size_t texts = 0;
  double largest = 0;
  bool isWhole = true;
  bool isDistinct = true;
  bool hasUnits = false;
};

ColumnContent contentOf(Rows rows, std::size_t column) {
  ColumnContent content;
  std::set<std::string_view> seen;
  for (const Row& row : rows) {
    const std::string& text = row[column].text;
    if (text.empty()) continue;
    content.isDistinct = seen.insert(text).second && content.isDistinct;
    const std::optional<Amount> amount = readAmount(text);
    ++(amount ? content.numbers : content.texts);
    if (!amount) continue;
    const double value = scaled(amount->value, amount->scale);
    content.largest = std::max(content.largest, value);
    content.isWhole = content.isWhole && std::floor(value) == value;
    content.hasUnits = content.hasUnits || !amount->unit.empty() || amount->scale != 0;
  }
  return content;
}

/// The heading, or else the first cell.
std::string_view placeOf(const CostColumns& layout, std::size_t column) {
  if (!layout.header.row[column].text.empty()) return layout.header.row[column].written;
  for (const Row& row : layout.rows) {
    if (!row[column].text.empty()) return row[column].written;
  }
  return {};
}

std::string subjectOf(const CostColumns& layout, std::size_t column) {
  return layout.titles[column].empty() ? "Column " + std::to_string(column + 1)
                                       : "The column " + layout.called(column);
}

std::string howToChoose(const std::string& role) {
  return "choose the " + role + " column (--" + role + "-column)";
}

/// "the probabilities of true, times 0.01"
std::string readAs(const CostColumns& layout, std::size_t column) {
  if (column != layout.probability) return column == layout.cost ? "the costs" : "the states";
  const int scale = layout.headingOf(column).scale;
  return "the probabilities of true" +
         (scale == 0 ? "" : ", times " + formatAmount(scaled(1, scale)));
}

/// A heading that says that the numbers are not the values themselves.
void checkMeaning(const CostColumns& layout, const CostRole& role) {
  const std::size_t column = layout.*role.column;
  const Heading heading = layout.headingOf(column);
  const bool isInverted = heading.isComplement && role.role == ColumnRole::Probability;
  if (!isInverted && !heading.isTransformed) return;
  const std::string cause =
      subjectOf(layout, column) + " seems to give " +
      (isInverted ? "the probability of false." : "odds, logarithms or reciprocals.");
  if (!(layout.choices.*role.choice)) {
    layout.source.fail(placeOf(layout, column), cause,
                       "Give " + readAs(layout, column) + " under the heading \"" + role.name +
                           "\". If that is what it holds, " + howToChoose(role.name) + ".");
  }
  layout.source.warn(placeOf(layout, column), cause, "Its numbers are used as they stand.");
}

void checkHeading(const CostColumns& layout, std::size_t taken, const std::string& role) {
  const Heading& heading = layout.headings[taken];
  for (std::size_t column = taken + 1; column < layout.headings.size(); ++column) {
    const Heading& rival = layout.headings[column];
    if (rival.role != heading.role || rival.merit() < heading.merit()) continue;
    layout.source.fail(placeOf(layout, column),
                       "Both " + layout.called(taken) + " and " + layout.called(column) +
                           " could hold " + readAs(layout, taken) + ".",
                       "Keep one, which may be their sum, or " + howToChoose(role) + ".");
  }
  if (heading.isExact) return;
  layout.source.warn(
      placeOf(layout, taken),
      subjectOf(layout, taken) + " is read as " + readAs(layout, taken) + ".",
      "To confirm or change that, " + howToChoose(role) + ", or head it \"" + role + "\".");
}

/// Without a header the order is the documented one, so only numbers that belie it are doubted:
/// probabilities that are all whole, or costs that are all below 1.
void checkPositions(const CostColumns& layout) {
  const std::size_t cost = layout.choices.cost ? kNoColumn : layout.cost;
  const std::size_t chance = layout.choices.probability ? kNoColumn : layout.probability;
  const ColumnContent costs = contentOf(layout.rows, cost);
  const ColumnContent chances = contentOf(layout.rows, chance);
  const bool isBelied =
      (chances.numbers > 1 && chances.isWhole && !chances.hasUnits) ||
      (costs.numbers > 1 && costs.largest < 1 && !costs.isWhole && !costs.hasUnits);
  std::string said = cost == kNoColumn ? "" : layout.called(cost) + " is read as the costs";
  if (chances.numbers + chances.texts > 0) {
    said += (said.empty() ? "" : " and ") + layout.called(chance) + " is read as " +
            readAs(layout, chance);
  }
  const bool hasHeader = layout.header.exists();
  if (said.empty() || (!hasHeader && !isBelied)) return;
  layout.source.warn(
      hasHeader ? layout.header.row.written : layout.rows[0].written,
      (hasHeader ? "These headings are not known, so " : "The table has no header, so ") + said +
          ".",
      "One of them could be a second cost. To confirm or change the reading, head the columns "
      "\"variable\", \"cost\" and \"probability\", or choose them (--cost-column, "
      "--probability-column).");
}

/// Numbers that count the rows match any formula, whatever the words beside them say.
void checkMatchingByNumber(const CostColumns& layout) {
  const auto isByNumber = [&](std::string_view text) { return layout.variables.numberIn(text); };
  if (layout.choices.variable || countCells(layout.rows, layout.name, isByNumber) == 0) return;
  const Heading own = layout.headingOf(layout.name);
  const std::vector<std::string>& names = layout.variables.names();
  const bool hasNames = !std::all_of(names.begin(), names.end(), allDigits);
  if (!hasNames && own.role == ColumnRole::Name && own.rank >= kClearRank) return;
  // Only DIMACS gives its variables numbers that a table can be expected to know.
  const bool isSure = layout.variables.formula().format == FormulaFormat::Dimacs &&
                      isOneOf(layout.titles[layout.name], "variable variables var");
  std::string others;
  for (std::size_t column = 0; column < layout.titles.size() && others.empty(); ++column) {
    const bool mayName = layout.headingOf(column).role == ColumnRole::Name || (hasNames && !isSure);
    if (mayName && !layout.uses(column) && contentOf(layout.rows, column).texts > 0)
      others = ": " + layout.called(column) + " names no variable";
  }
  if (others.empty() && (!layout.header.isKnown || !hasNames || own.role == ColumnRole::Name))
    return;
  layout.source.warn(
      placeOf(layout, layout.name),
      "Rows are matched to the variables by the numbers in " + layout.called(layout.name) +
          ", in the order " + listOfNames(names) + others + ".",
      "Give each row its variable's name, or " + howToChoose("variable") + " to confirm.");
}

/// Throws where an unused column of numbers is evidently the one that the table lacks.
void refuseMissedHeading(const CostColumns& layout, std::size_t column) {
  const std::vector<std::string> words = wordsOfHeading(layout.titles[column]);
  const bool lacksCost = layout.cost == kNoColumn && !layout.choices.cost;
  std::vector<std::string> lacking;
  if (lacksCost) lacking.emplace_back("cost");
  if (layout.probability == kNoColumn && !layout.choices.probability)
    lacking.emplace_back("probability");
  const std::string slip = words.size() == 1 ? didYouMean(words[0], lacking, "") : "";
  const std::string called = layout.called(column);
  if (!slip.empty())
    layout.source.fail(placeOf(layout, column), called + " is not a known heading.", slip);
  if (!lacksCost) return;
  layout.source.fail(placeOf(layout, column),
                     "No column is headed \"cost\", and " + called + " holds numbers.",
                     "If those are the costs, head them \"cost\". Otherwise " +
                         howToChoose("cost") + ", which may be none.");
}

/// "4 XOF" and "1:10".
bool isQuantity(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789.,");
  return end != text.npos && isDigit(text.front()) && (text[end] == ' ' || text[end] == ':') &&
         text.find(' ', end + 1) == text.npos;
}

constexpr std::string_view kWordsForNeeds =
    "need requires prerequisite prerequisites depends dependencies predecessors";
constexpr const char* kChooseIt =
    "To use it, choose it (--cost-column, --probability-column). It needs plain numbers, in quotes "
    "if they hold the separator.";

/// How to put an unused column of words to use. Empty if it seems to hold remarks.
std::string useOfWords(const CostColumns& layout, std::size_t column, std::size_t cells) {
  const Rows rows = layout.rows;
  const Heading heading = layout.headingOf(column);
  const bool holdsQuantities = 2 * countCells(rows, column, isQuantity) > cells;
  if (heading.isNumeric() || (holdsQuantities && heading.role == ColumnRole::Other)) {
    const bool isChance = heading.role == ColumnRole::Probability;
    if (isChance ? layout.choices.probability : layout.choices.cost) return "";
    return heading.rank >= kClearRank || holdsQuantities ? kChooseIt : "";
  }
  const auto givesUnit = [](std::string_view text) {
    return namesUnit(text.starts_with("in ") ? text.substr(3) : text);
  };
  if (heading.role == ColumnRole::Unit || 3 * countCells(rows, column, givesUnit) >= cells) {
    const auto differs = [&](std::string_view text) { return text != rows[0][column].text; };
    if (countCells(rows, column, differs) == 0) return "";
    return "If it gives the costs' units, they differ: give all costs in one.";
  }
  const std::vector<std::string> words = wordsOfHeading(layout.titles[column]);
  if (!words.empty() && isOneOf(words[0], kWordsForNeeds))
    return "If it names what must be done first, head it \"needs\".";
  if (layout.choices.state || 2 * layout.statesIn(column) <= cells) return "";
  return "If it gives the states that count as true, " + howToChoose("state") + ".";
}

/// Once the user has chosen every role that a column could have, it is left out on purpose.
bool isPassedOver(const CostColumns& layout, std::size_t column, const ColumnContent& content) {
  const TableChoices& chosen = layout.choices;
  const bool couldBeChances = content.largest <= 1 || layout.headingOf(column).scale != 0;
  if (!couldBeChances) return chosen.cost || (chosen.probability && !layout.header.exists());
  return chosen.probability || (chosen.cost && layout.headingOf(layout.probability).isExact);
}

void checkUnusedColumns(const CostColumns& layout) {
  std::vector<std::size_t> unused;
  for (std::size_t column = 0; column < std::min(layout.titles.size(), kColumnsExamined);
       ++column) {
    if (layout.uses(column)) continue;
    const ColumnContent content = contentOf(layout.rows, column);
    if (content.numbers == 0) {
      const std::string use = content.texts > 0 ? useOfWords(layout, column, content.texts) : "";
      if (use.empty()) continue;
      layout.source.warn(placeOf(layout, column), subjectOf(layout, column) + " is not used.", use);
      continue;
    }
    const bool saysName = layout.headingOf(column).role == ColumnRole::Name;
    const bool isBeforeNames = layout.titles[column].empty() && column < layout.name;
    if (content.isWhole && content.isDistinct && (isBeforeNames || saysName)) continue;
    if (layout.header.isKnown && !saysName) refuseMissedHeading(layout, column);
    if (!isPassedOver(layout, column, content)) unused.push_back(column);
  }
  if (unused.empty()) return;
  std::string cause = subjectOf(layout, unused[0]) + " is not used, though it holds numbers";
  if (unused.size() > 1) cause += "; nor is " + layout.called(unused[1]);
  if (unused.size() > 2) cause += " or " + counted(unused.size() - 2, "other");
  if (layout.cost != kNoColumn) cause += ". The costs are in " + layout.called(layout.cost);
  layout.source.warn(placeOf(layout, unused[0]), cause + ".", kChooseIt);
}

}  // namespace

void checkCostColumns(const CostColumns& layout) {
  std::set<std::size_t> taken;
  for (const auto& [name, role, member, choice] : kCostRoles) {
    if (choice == nullptr) continue;
    const std::size_t column =
        checkedChoice(layout.source, layout.choices.*choice, layout.titles, name);
    if (column == kNoColumn || taken.insert(column).second) continue;
    layout.source.fail(placeOf(layout, column),
                       subjectOf(layout, column) + " is chosen for two purposes.",
                       "Choose another column, or none, for one of them.");
  }
  for (const CostRole& one : kCostRoles) {
    const std::size_t column = layout.*one.column;
    if (column == kNoColumn || one.choice == nullptr || one.role == ColumnRole::Name) continue;
    if (one.role != ColumnRole::State) checkMeaning(layout, one);
    if (one.role == ColumnRole::State && !layout.variables.takesStates()) {
      layout.source.warn(placeOf(layout, column), "States have no effect without a network.");
    } else if (layout.header.isKnown && !(layout.choices.*one.choice)) {
      checkHeading(layout, column, one.name);
    }
  }
  if (!layout.header.isKnown) checkPositions(layout);
  checkMatchingByNumber(layout);
  checkUnusedColumns(layout);
}

}  // namespace costwise
