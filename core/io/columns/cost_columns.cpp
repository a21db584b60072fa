#include "io/columns/cost_columns.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "io/limits.h"
#include "io/sheet/amounts.h"
#include "io/text/text.h"

namespace costwise {
namespace {

bool isFilled(std::string_view text) {
  return !text.empty();
}

/// The column that the user chose, which may be none. A choice that fits no column is left for
/// `checkCostColumns` to refuse.
std::optional<std::size_t> chosenColumn(const CostColumns& layout,
                                        ColumnChoice TableChoices::*choice) {
  if (choice == nullptr) return std::nullopt;
  const std::size_t column = findChosenColumn(layout.choices.*choice, layout.titles);
  if (column == kNoColumn && !choosesNone(layout.choices.*choice)) return std::nullopt;
  return column;
}

/// Names count for more than numbers, since a column of row numbers matches any formula.
std::size_t findNames(const CostColumns& layout, Rows rows) {
  if (const auto chosen = chosenColumn(layout, &TableChoices::variable)) return *chosen;
  const CostVocabulary vocabulary(layout.variables, layout.choices);
  const auto isKnown = [&](std::string_view text) { return vocabulary.knows(text); };
  const auto isName = [&](auto& text) { return vocabulary.match(text) == Vocabulary::Match::Name; };
  std::size_t best = kNoColumn;
  std::tuple<bool, bool, bool, std::size_t, int> bestMerit;
  for (std::size_t column = 0; column < std::min(layout.titles.size(), kColumnsExamined);
       ++column) {
    if (layout.holdsValues(column) || countCells(rows, column, isFilled) == 0) continue;
    const Heading heading = layout.headingOf(column);
    const std::size_t names = countCells(rows, column, isName);
    if (isValueRole(heading.role) && names == 0) continue;
    const int rank = heading.role == ColumnRole::Name ? heading.rank : 0;
    const bool isHeaded = rank > 0 && countCells(rows, column, isKnown) > 0;
    const std::tuple merit(isHeaded && rank >= kClearRank, names > 0, isHeaded, names, rank);
    if (best != kNoColumn && merit <= bestMerit) continue;
    bestMerit = merit;
    best = column;
  }
  // In a long price list the formula's variables may come late.
  const std::size_t most = kRowsExamined + kMaxTableRows / (layout.titles.size() + 1);
  const Rows more = layout.allRows.first(std::min(layout.allRows.size(), most));
  return std::get<1>(bestMerit) || rows.size() == more.size() ? best : findNames(layout, more);
}

std::size_t columnWithRole(const std::vector<Heading>& headings, ColumnRole role) {
  std::size_t best = kNoColumn;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (headings[column].role != role) continue;
    if (best == kNoColumn || headings[column].merit() > headings[best].merit()) best = column;
  }
  return best;
}

/// The first column whose heading is one of these words alone.
std::size_t columnHeaded(const CostColumns& layout, std::string_view choices) {
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const std::vector<std::string> words = wordsOfHeading(layout.titles[column]);
    if (words.size() == 1 && isOneOf(words[0], choices) && !layout.holdsValues(column))
      return column;
  }
  return kNoColumn;
}

void findAccuracyColumns(CostColumns& layout) {
  std::vector<std::size_t> found;
  for (const char* word : kAccuracyRoles) found.push_back(columnHeaded(layout, word));
  // Alone, "Spec" may be a part's specification and "SE" a standard error.
  const std::size_t sensitivity = std::min(found[0], columnHeaded(layout, "sens se sn tpr"));
  const std::size_t specificity = std::min(found[1], columnHeaded(layout, "spec sp tnr"));
  if (sensitivity != kNoColumn && specificity != kNoColumn) {
    if (found[0] == kNoColumn) found[0] = sensitivity;
    if (found[1] == kNoColumn) found[1] = specificity;
  }
  if (found[0] != kNoColumn || found[1] != kNoColumn) layout.accuracy = std::move(found);
}

bool isScaleCell(std::string_view text) {
  return scaleOf(unitOf(text)) != 0;
}

/// Whether a column gives the currency, unit or scale of the numbers in another. A laboratory's
/// "Unit" is that of the result, as in mmol/l, % and s.
bool holdsUnits(const CostColumns& layout, std::size_t column) {
  const auto count = [&](auto test) { return countCells(layout.rows, column, test); };
  if (layout.headingOf(column).role == ColumnRole::Unit) {
    const std::size_t filled = count([](auto& text) { return !text.empty() && text != "-"; });
    if (const std::size_t scales = count(isScaleCell)) return scales == filled;
    return filled > 0 &&
           (2 * count(isUnit) >= filled || count(isUnit) + count(isMeasure) == filled);
  }
  const auto isOther = [&](const Row& row) {
    return !row[column].text.empty() && !isUnit(row[column].text) && row.holdsNumber();
  };
  return count(namesUnit) > 0 && std::none_of(layout.rows.begin(), layout.rows.end(), isOther);
}

/// Units belong to the nearest numbers on their left, which may be those of an unused column.
void findUnitColumns(CostColumns& layout) {
  const auto isMoney = [](std::string_view text) { return isCurrency(unitOf(text)); };
  std::size_t lastUnused = kNoColumn;
  for (std::size_t column = 0; column < std::min(layout.titles.size(), kColumnsExamined);
       ++column) {
    if (layout.uses(column)) continue;
    const bool saysCurrency = isOneOf(layout.titles[column], "currency ccy devise moneda währung");
    if (!saysCurrency && !holdsUnits(layout, column)) {
      if (countCells(layout.rows, column, readAmount) > 0) lastUnused = column;
    } else if (countCells(layout.rows, column, isScaleCell) > 0) {
      const bool isOfOthers = column > 0 && lastUnused == column - 1;
      if (layout.probability != kNoColumn && layout.chanceUnit == kNoColumn && !isOfOthers)
        layout.chanceUnit = column;
    } else if (layout.cost != kNoColumn && layout.costUnit == kNoColumn &&
               (saysCurrency || countCells(layout.rows, column, isMoney) > 0 ||
                lastUnused == kNoColumn || lastUnused < layout.cost)) {
      layout.costUnit = column;
    }
  }
}

/// A "status" may be anything, so it gives the states only if its cells are states.
void findStatus(CostColumns& layout) {
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const std::string& title = layout.titles[column];
    if (layout.uses(column) || !isOneOf(title, "states status statut zustände états estados") ||
        2 * layout.statesIn(column) <= countCells(layout.rows, column, isFilled)) {
      continue;
    }
    layout.state = column;
    layout.headings[column] = {ColumnRole::State, kClearRank, isOneOf(title, "states")};
    return;
  }
}

void layOutByHeader(CostColumns& layout) {
  std::vector<Heading>& headings = layout.headings;
  for (const CostRole& one : kCostRoles) {
    const std::size_t column = chosenColumn(layout, one.choice).value_or(kNoColumn);
    if (column == kNoColumn) continue;
    headings.resize(std::max(headings.size(), column + 1));
    headings[column].role = one.role;
    headings[column].rank = kChosenRank;
  }
  for (const auto& [name, role, column, choice] : kCostRoles)
    layout.*column = chosenColumn(layout, choice).value_or(columnWithRole(headings, role));
  if (layout.headingOf(layout.state).rank < kClearRank &&
      (!layout.variables.takesStates() || layout.cost == kNoColumn)) {
    layout.state = kNoColumn;
  }
  // A "risk" may be high or low.
  if (layout.headingOf(layout.probability).rank < kClearRank && layout.cost != kNoColumn &&
      countCells(layout.rows, layout.probability, readAmount) == 0) {
    layout.probability = kNoColumn;
  }
  findAccuracyColumns(layout);
  layout.name = findNames(layout, layout.rows);
  if (layout.state == kNoColumn && !layout.choices.state) findStatus(layout);
}

/// The name, then the cost, then the probability or the state.
void placeInOrder(CostColumns& layout) {
  const Rows rows = layout.rows;
  const auto isListed = [](const Row& row) { return row.filled() == 1 && row.holdsNumber(); };
  if (choosesNone(layout.choices.variable) || std::all_of(rows.begin(), rows.end(), isListed)) {
    layout.cost = rows[0].firstFilled();
    if (layout.cost + 1 < layout.titles.size()) layout.probability = layout.cost + 1;
    return;
  }
  layout.name = findNames(layout, layout.rows);
  if (layout.name == kNoColumn) return;
  if (layout.name + 1 == layout.titles.size() && layout.name == rows[0].firstFilled() + 1) {
    layout.cost = layout.name - 1;
    return;
  }
  layout.cost = layout.name + 1;
  const std::size_t third = layout.cost + (holdsUnits(layout, layout.cost + 1) ? 2 : 1);
  const bool holdsText = countCells(rows, third, isFilled) > countCells(rows, third, readAmount);
  (layout.variables.takesStates() && holdsText ? layout.state : layout.probability) = third;
}

void layOutByPosition(CostColumns& layout) {
  placeInOrder(layout);
  if (chosenColumn(layout, &TableChoices::cost).value_or(layout.cost) != layout.cost)
    layout.probability = layout.state = kNoColumn;
  for (const CostRole& one : std::span(kCostRoles).subspan(1)) {
    const std::optional<std::size_t> column = chosenColumn(layout, one.choice);
    if (!column) continue;
    layout.isChosen = true;
    for (const CostRole& other : kCostRoles) {
      if (layout.*other.column == *column) layout.*other.column = kNoColumn;
    }
    layout.*one.column = *column;
  }
  if (layout.name == kNoColumn && layout.isChosen && layout.titles.size() > 1)
    layout.name = findNames(layout, layout.rows);
}

}  // namespace

std::string CostColumns::called(std::size_t column) const {
  return column < titles.size() && !titles[column].empty() ? inQuotes(titles[column])
                                                           : "column " + std::to_string(column + 1);
}

std::size_t CostColumns::statesIn(std::size_t column) const {
  return std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
    return variables.hasState(row[name].text, row[column].text);
  });
}

void findCostColumns(CostColumns& layout) {
  const Row& header = layout.header.row;
  for (const Cell& cell : header.examined()) layout.headings.push_back(readHeading(cell.text));
  for (const Cell& cell : header.cells) layout.titles.push_back(cell.text);
  for (const Row& row : layout.allRows)
    layout.titles.resize(std::max(layout.titles.size(), row.cells.size()));
  if (layout.header.isKnown) {
    layOutByHeader(layout);
  } else if (!layout.rows.empty()) {
    layOutByPosition(layout);
  }
  findUnitColumns(layout);
}

Vocabulary::Match CostVocabulary::match(std::string_view cell) const {
  const std::optional<Referent> referent = variables_.find(cell);
  return !referent                              ? Match::None
         : referent->by == Referent::By::Number ? Match::Number
                                                : Match::Name;
}

/// One more than the number of roles that it names.
int CostVocabulary::meritAsHeader(Rows rows) const {
  const Row& row = rows.front();
  std::array<int, static_cast<std::size_t>(ColumnRole::Needs) + 1> ranks{};
  std::size_t known = 0;
  const auto isChosen = [](const ColumnChoice& choice, const std::string& text) {
    return choice && !allDigits(choiceAsText(choice)) && findChosenColumn(choice, {&text, 1}) == 0;
  };
  for (const Cell& cell : row.examined()) {
    Heading heading = readHeading(cell.text);
    if (isChosen(choices_.cost, cell.text)) heading = {ColumnRole::Cost, kChosenRank};
    if (isChosen(choices_.probability, cell.text)) heading = {ColumnRole::Probability, kChosenRank};
    if (heading.role > ColumnRole::Needs) continue;
    int& rank = ranks[static_cast<std::size_t>(heading.role)];
    rank = std::max(rank, heading.rank);
    known += heading.rank > 0 ? 1 : 0;
  }
  const int roles = std::count_if(ranks.begin(), ranks.end(), [](int rank) { return rank > 0; });
  const int bestValue = *std::max_element(ranks.begin() + 2, ranks.begin() + 5);
  // A column of answers or needs shows a header only if no other heading is left to be guessed.
  const bool hasOnlyWords = roles > 1 && known == row.filled();
  if ((bestValue == 0 && !hasOnlyWords) || (!row.isData() && (roles < 2 || known < row.filled())))
    return 0;
  const bool isNamed = knows(row.label());
  if (row.holdsNumber() && (roles < 2 || bestValue < kClearRank || isNamed)) return 0;
  if (roles < 2 && isNamed && row.filled() > 1) return 0;
  if (row.filled() == 1) {
    // "Costs" alone is a title, unless numbers stand under it and names do not.
    const auto below =
        std::find_if(rows.begin() + 1, rows.end(), [](const Row& one) { return one.isData(); });
    const std::size_t column = row.cells.size() - 1;
    if (below != rows.end() &&
        (!readAmount((*below)[column].text) || (column == 0 && below->filled() > 1))) {
      return 0;
    }
  }
  return 1 + roles;
}

}  // namespace costwise
