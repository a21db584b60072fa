#include "io/bind/case_binding.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "io/bind/answers.h"
#include "io/bind/column_cells.h"
#include "io/bind/goal.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

using Role = CaseColumn::Role;

bool mayBeMeasured(const CaseColumn& column, const TableChoices& choices) {
  return column.role == Role::Weight && !choices.weight && isOneOf(column.name, "weight weights");
}

/// The columns that could be tests.
class ColumnNames {
 public:
  ColumnNames(const CaseTable& table, bool standsAlone) {
    for (const CaseColumn& column : table.columns) {
      if (column.role == Role::Weight || column.role == Role::Blank ||
          (standsAlone && column.role == Role::Outcome))
        continue;
      columns.push_back(&column);
      names.push_back(column.name);
    }
    index_ = AnswerNames(names);
  }

  const CaseColumn* find(std::string_view name) const {
    const std::optional<AnswerId> index = index_.find(name);
    return index ? columns[*index] : nullptr;
  }

  std::vector<const CaseColumn*> columns;
  std::vector<std::string> names;

 private:
  AnswerNames index_{{}};
};

/// A "weight" is a measurement after all if the cost table lists it, or nothing else is a test.
void reconsiderWeight(const Draft& draft, Source& source, CaseTable& table,
                      const TableChoices& choices, bool takesAll) {
  for (CaseColumn& column : table.columns) {
    if (!mayBeMeasured(column, choices)) continue;
    const auto isIt = [&](const TestDraft& one) { return one.test.name == column.name; };
    const bool isListed = std::any_of(draft.tests.begin(), draft.tests.end(), isIt);
    if (!isListed && !(takesAll && table.find(Role::Test) == nullptr)) return;
    column.role = Role::Test;
    std::erase_if(table.reading.roles, [](const auto& role) { return role.name == "weight"; });
    source.warn(column.namedAt,
                "The column " + inQuotes(column.name) +
                    " is a test and does not weigh the rows, since " +
                    (isListed ? "the cost table lists it." : "there is no other test."),
                "To confirm that, choose no weight column (--weight none).", {"weight", "none"});
  }
}

/// Names the columns that `fit` in one warning, in the singular or the plural.
template <typename Fit>
void warnOfColumns(Source& source, const ColumnNames& columns, Fit fit, const char* ofOne,
                   const char* ofSeveral) {
  std::vector<std::string> names;
  std::string_view place;
  for (const CaseColumn* column : columns.columns) {
    if (!fit(*column)) continue;
    const bool isHeaded = !column->namedAt.empty() && column->namedAt != "\"\"";
    if (names.empty()) place = isHeaded ? column->namedAt : column->firstAt[0];
    names.push_back(isHeaded ? column->name : "column " + column->name);
  }
  if (names.empty()) return;
  source.warn(place, listOfNames(names) + (names.size() == 1 ? ofOne : ofSeveral),
              "To choose the tests yourself, list them in a cost table.");
}

/// Ranges, chances and fine measurements differ from row to row, and yet label none.
bool holdsQuantities(const CaseColumn& column, const InputBytes& input) {
  const std::size_t different = column.values.size();
  std::size_t quantities = 0;
  for (std::size_t id = 0; id < different; ++id) {
    const std::string& text = column.values[id];
    const double number = column.numbers[id].value_or(0);
    const bool isFine = input.cutsAll ? column.numbers[id].has_value()
                                      : different > kMostValues && std::floor(number) != number;
    const bool isUncertain =
        input.uncertain && (text.ends_with('%') || (!column.numbers[id] && rangeIn(text)));
    quantities += isUncertain || (isFine && column.role != Role::Label) ? 1 : 0;
  }
  return 2 * quantities > different;
}

/// Adds a test for every column that does more than label the rows.
void addColumnsAsTests(Draft& draft, Source& source, const ColumnNames& columns) {
  const auto isLabel = [&](const CaseColumn& column) {
    return column.role == Role::Label && !holdsQuantities(column, draft.input);
  };
  const auto mayBeLabel = [&](const CaseColumn& column) {
    const auto offersChoice = [](const std::string& text) {
      return text.find(" or ") != text.npos;
    };
    return column.mayLabelRows && !holdsQuantities(column, draft.input) &&
           !(draft.input.uncertain &&
             std::any_of(column.values.begin(), column.values.end(), offersChoice));
  };
  for (const CaseColumn* column : columns.columns) {
    if (!isLabel(*column)) draft.tests.push_back({{column->name}, {}, {&source, column->namedAt}});
  }
  warnOfColumns(source, columns, isLabel, " only labels the rows, so it is no test.",
                " only label the rows, so they are no tests.");
  warnOfColumns(source, columns, mayBeLabel,
                " is a test, though it may only number or date the rows.",
                " are tests, though they may only number or date the rows.");
}

std::vector<UsedColumn> observeColumns(Draft& draft, const ColumnNames& columns, bool standsAlone,
                                       ColumnObserver observer) {
  std::vector<UsedColumn> used;
  std::unordered_map<const CaseColumn*, std::string> takenBy;
  for (const TestDraft& owner : draft.tests) {
    if (const CaseColumn* found = columns.find(owner.test.name)) observer.survey(owner, *found);
  }
  for (TestDraft& owner : draft.tests) {
    const std::string& name = owner.test.name;
    const CaseColumn* found = columns.find(name);
    if (found == nullptr && standsAlone)
      owner.test = {name, owner.test.cost, TestKind::Setup, {""}, {1}, owner.test.needs};
    if (owner.test.kind == TestKind::Setup) continue;
    draft.attempt(owner, [&] {
      if (found == nullptr && !owner.ownProbability && owner.origin.number != 0) {
        owner.named.fail(
            inQuotes(name) + " is not a column of the cases.",
            didYouMean(name, columns.names, "The columns are " + listOfNames(columns.names) + ".") +
                " To make it independent, give it a probability in the cost table.");
      }
      if (found == nullptr) return settleIndependent(draft, owner);
      if (const auto [other, isFree] = takenBy.try_emplace(found, name); !isFree) {
        owner.named.fail(inQuotes(name) + " and " + inQuotes(other->second) +
                             " are the same column of the cases.",
                         "Spell them alike.");
      }
      owner.origin.probability = ValueSource::Cases;
      observer.observe(owner, *found);
      used.push_back({&owner, found});
    });
  }
  observer.finish();
  return used;
}

}  // namespace

std::vector<Observable> observableColumns(const CaseTable& table, const ParsedFormula& parsed,
                                          const TableChoices& choices, bool standsAlone) {
  const ColumnNames columns(table, standsAlone);
  std::unordered_map<const CaseColumn*, std::string> spelling;
  for (const FormulaVariable& variable : parsed.variables)
    spelling[columns.find(variable.name)] = variable.name;
  std::vector<Observable> observables;
  for (const CaseColumn* column : columns.columns) {
    observables.push_back({spelling.try_emplace(column, column->name).first->second});
  }
  const CaseColumn* weight = table.find(Role::Weight);
  if (weight != nullptr && mayBeMeasured(*weight, choices)) observables.push_back({weight->name});
  return observables;
}

void bindCases(Draft& draft, Source& source, CaseTable& table, const TableChoices& choices,
               bool standsAlone, bool areListed, Problem& problem) {
  // Until the outcome is known, its column would pass for a test.
  const bool knowsTests = !standsAlone || table.find(Role::Outcome) != nullptr;
  const bool takesAll = standsAlone && knowsTests && !areListed;
  reconsiderWeight(draft, source, table, choices, takesAll);
  Cases cases = weighRows(source, table);
  if (knowsTests) {
    const ColumnNames columns(table, standsAlone);
    if (takesAll) addColumnsAsTests(draft, source, columns);
    const std::vector<UsedColumn> used =
        observeColumns(draft, columns, standsAlone, {draft, source, table, standsAlone, cases});
    warnOfCells(source, standsAlone ? table.find(Role::Outcome) : nullptr, used,
                draft.input.uncertain);
    if (!choices.weight) warnOfWeights(source, table, used, standsAlone, !takesAll);
    draft.warnOfOverruled(ValueSource::Cases, "the cases decide",
                          "Remove it, or leave out the cases.");
  }
  if (standsAlone && (draft.errors.empty() || !knowsTests)) {
    if (knowsTests) hideTests(draft, {&source});
    problem.outcomes = takeOutcomes(draft, source, table, cases);
    problem.hasNamedOutcomes = true;
  }
  problem.cases = std::make_shared<const Cases>(std::move(cases));
}

}  // namespace costwise
