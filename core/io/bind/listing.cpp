#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "io/bind/imperfect_tests.h"
#include "io/bind/steps.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// Finds the test that a row refers to.
class RowOwners {
 public:
  RowOwners(Draft& draft, const VariableIndex& variables)
      : draft_(draft), outside_(variables.observables()) {
    for (std::size_t id = 0; id < draft.parsed.variables.size(); ++id) {
      variableOfNumber_[draft.parsed.variables[id].number] = id;
      names_.insert(nameKey(draft.parsed.variables[id].name));
    }
  }

  /// Adds the test if the table alone lists it: a node, or a number that is only declared.
  std::optional<TestId> ownerOf(const CostRow& row, const Referent& referent) {
    if (referent.by == Referent::By::SharedName) return std::nullopt;
    if (const auto known = variableOfNumber_.find(referent.number);
        known != variableOfNumber_.end()) {
      return ownerOfVariable(row, known->second, referent.by == Referent::By::PossibleName);
    }
    const std::string name =
        referent.number == 0 ? outside_[referent.observable].name : std::to_string(referent.number);
    // An unnamed variable outside the formula is no node, so nothing can be learnt from it.
    if ((!outside_.empty() && referent.number != 0) || !names_.insert(nameKey(name)).second) {
      return std::nullopt;
    }
    draft_.tests.push_back({{name}, {referent.number}, draft_.cellOf(row, row.name)});
    return draft_.tests.size() - 1;
  }

 private:
  std::optional<TestId> ownerOfVariable(const CostRow& row, std::size_t id, bool renames) {
    const FormulaVariable& variable = draft_.parsed.variables[id];
    if (variable.isProjected) {
      if (!std::exchange(sawProjected_, true)) {
        draft_.cellOf(row, row.name)
            .warn("The rows of variables that are projected away, such as " +
                  inQuotes(variable.name) + ", are not used.");
      }
      return std::nullopt;
    }
    const TestId test = draft_.testOfVariable[id];
    for (const std::string_view name : variable.possibleNames) {
      const std::string key = nameKey(name);
      if (renames && key == nameKey(row.name.text) && names_.insert(key).second) {
        draft_.tests[test].test.name = name;
      }
    }
    return test;
  }

  Draft& draft_;
  const std::vector<Observable>& outside_;
  std::unordered_map<std::uint32_t, std::size_t> variableOfNumber_;
  std::unordered_set<std::string> names_;
  bool sawProjected_ = false;
};

void takeValues(const Draft& draft, TestDraft& owner, const CostTable& table) {
  owner.origin.row = owner.rows.front() - table.rows.data();
  owner.stateSpot = draft.cellOf(*owner.rows.front(), owner.rows.front()->state);
  for (CostRow* row : owner.rows) {
    row->name.text = owner.test.name;
    if (row->isHidden()) owner.origin.isHidden = true;
    if (row->costValue && owner.origin.cost == ValueSource::Default) {
      owner.test.cost = *row->costValue;
      owner.origin.cost = ValueSource::Table;
    }
    if (row->probabilityValue && owner.origin.probability != ValueSource::Table) {
      owner.test.chances = {1 - *row->probabilityValue, *row->probabilityValue};
      owner.origin.probability = ValueSource::Table;
      owner.ownProbability = draft.cellOf(*row, row->probability);
    }
    if (!row->state.text.empty() && owner.state.empty()) {
      owner.state = row->state.text;
      owner.stateSpot = draft.cellOf(*row, row->state);
    }
    if (!row->answer.text.empty()) owner.answerRows.push_back(row);
  }
}

void checkOneCost(const Draft& draft, const TestDraft& owner) {
  for (const CostRow* row : owner.rows) {
    if (row->costValue.value_or(owner.test.cost) == owner.test.cost) continue;
    draft.cellOf(*row, row->cost)
        .fail(inQuotes(owner.test.name) + " already has another cost in a row above.",
              "A test is paid for once, whatever its answer: give its cost on one row.");
  }
}

}  // namespace

void addVariables(Draft& draft, std::span<const NamedChance> chances) {
  std::unordered_map<std::string, double> chanceOf;
  for (const auto& [name, probability] : chances) chanceOf[nameKey(name)] = probability;
  draft.tests.reserve(draft.parsed.variables.size());
  for (const FormulaVariable& variable : draft.parsed.variables) {
    draft.testOfVariable.push_back(draft.tests.size());
    if (variable.isProjected) continue;
    const Spot named{&draft.formula, variable.namedAt};
    TestDraft& added =
        draft.tests.emplace_back(TestDraft{{variable.name}, {variable.number}, named});
    added.stateSpot = named;
    const auto given = chanceOf.find(nameKey(variable.name));
    const std::optional<double> chance =
        given == chanceOf.end() ? variable.probability : given->second;
    if (!chance) continue;
    if (!(*chance >= 0 && *chance <= 1)) {
      named.fail("The probability of " + inQuotes(variable.name) + " is out of range.",
                 "Give one from 0 to 1.");
    }
    added.test.chances = {1 - *chance, *chance};
    added.origin.probability = ValueSource::Weights;
    added.ownProbability = {&draft.formula, variable.weightAt};
  }
  for (const Condition& condition : draft.parsed.conditions) {
    if (draft.parsed.variables[condition.variable].isProjected) continue;
    TestDraft& owner = draft.tests[draft.testOfVariable[condition.variable]];
    owner.conditions.push_back(&condition);
    for (const Mention& mention : condition.answers) owner.mentions.push_back(&mention);
  }
}

void applyCostTable(Draft& draft, CostTable& table, const VariableIndex& variables, bool isPlain) {
  const auto repeats = [](const CostRow& row) { return row.repeats.has_value(); };
  if (isPlain && std::none_of(table.rows.begin(), table.rows.end(), repeats) &&
      std::any_of(table.rows.begin(), table.rows.end(),
                  [](const CostRow& row) { return !row.answer.text.empty(); })) {
    setColumnAside(draft.costs, table, ColumnRole::Answer);
  }
  RowOwners owners(draft, variables);
  std::vector<std::optional<TestId>> ownerOfRow;
  ownerOfRow.reserve(table.rows.size());
  for (CostRow& row : table.rows) {
    row.isClaimed = row.referent && row.repeats && !row.answer.text.empty();
    std::optional<TestId> owner;
    if (row.repeats && row.isClaimed) owner = ownerOfRow[*row.repeats];
    if (!row.repeats && row.referent) owner = owners.ownerOf(row, *row.referent);
    if (owner) draft.tests[*owner].rows.push_back(&row);
    ownerOfRow.push_back(owner);
  }
  claimImperfectTests(draft, table);
  readNeeds(draft, table, isPlain);
  settleRows(draft.costs, table, variables);
  for (TestDraft& owner : draft.tests) {
    if (owner.rows.empty()) continue;
    takeValues(draft, owner, table);
    draft.attempt(owner, [&] { checkOneCost(draft, owner); });
  }
  readImperfectTests(draft, table);
}

}  // namespace costwise
