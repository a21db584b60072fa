#include <algorithm>
#include <map>
#include <unordered_map>

#include "io/bind/case_binding.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// For each row, a number that it shares with just the rows that have the same answers. Each column
/// splits the groups so far, so the time is linear.
std::vector<std::uint32_t> groupEqualRows(const Draft& draft, const Cases& cases) {
  std::vector<std::uint32_t> groups(cases.weights.size());
  std::unordered_map<std::uint64_t, std::uint32_t> split;
  for (const TestDraft& owner : draft.tests) {
    if (!owner.test.column || owner.test.isHidden) continue;
    const std::vector<std::uint16_t>& column = cases.columns[*owner.test.column];
    if (split.size() == groups.size()) break;
    split.clear();
    for (std::size_t row = 0; row < groups.size(); ++row) {
      const std::uint64_t key = std::uint64_t{groups[row]} << 16U | column[row];
      groups[row] = split.try_emplace(key, split.size()).first->second;
    }
  }
  return groups;
}

const CaseColumn& outcomeColumn(const Source& source, const CaseTable& table) {
  const CaseColumn* outcome = table.find(CaseColumn::Role::Outcome);
  if (outcome == nullptr) {
    std::vector<std::string> names;
    names.reserve(table.columns.size());
    for (const CaseColumn& column : table.columns) names.push_back(column.name);
    source.fail({}, "Which column holds the outcome? The columns are " + listOfNames(names) + ".",
                "Choose it (--outcome), head it \"outcome\" or \"class\", or give rules.");
  }
  for (std::size_t id = 0; id < outcome->values.size(); ++id) {
    refuseUncalculated(source, outcome->values[id], outcome->firstAt[id]);
    if (!outcome->values[id].empty()) continue;
    source.fail(outcome->firstAt[id],
                "This row has no outcome under " + inQuotes(outcome->name) + ".",
                "Give it one, or remove the row.");
  }
  return *outcome;
}

}  // namespace

std::vector<std::string> takeOutcomes(const Draft& draft, Source& source, const CaseTable& table,
                                      Cases& cases) {
  const CaseColumn& column = outcomeColumn(source, table);
  if (cases.columns.empty()) {
    source.fail({}, "The table has no column that could be a test.",
                "Add one, or list the columns to test in a cost table.");
  }
  if (draft.input.allowsMistakes() || cases.isUncertain() || !draft.input.trainingCounts.empty()) {
    cases.outcomes = column.cells;
    return column.values;
  }
  const std::vector<std::uint32_t> groups = groupEqualRows(draft, cases);
  std::vector<std::vector<std::uint32_t>> valuesOfGroup(
      *std::max_element(groups.begin(), groups.end()) + 1);
  for (std::size_t row = 0; row < groups.size(); ++row) {
    valuesOfGroup[groups[row]].push_back(column.cells[row]);
  }
  std::vector<std::string> outcomes;
  std::map<std::string, OutcomeId> outcomeNamed;
  std::vector<OutcomeId> outcomeOfGroup;
  outcomeOfGroup.reserve(valuesOfGroup.size());
  std::vector<std::string> mixed;
  std::string_view firstMixed;
  for (std::vector<std::uint32_t>& values : valuesOfGroup) {
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    std::string name;
    for (const std::uint32_t value : values)
      name += (name.empty() ? "" : " or ") + column.values[value];
    const auto [named, isNew] = outcomeNamed.try_emplace(name, outcomes.size());
    outcomeOfGroup.push_back(named->second);
    if (isNew) outcomes.push_back(name);
    if (values.size() == 1 || (!isNew && !mixed.empty())) continue;
    if (mixed.empty()) firstMixed = column.firstAt[values.back()];
    mixed.push_back(std::move(name));
  }
  cases.outcomes.reserve(groups.size());
  for (const std::uint32_t group : groups) cases.outcomes.push_back(outcomeOfGroup[group]);
  if (!mixed.empty() && outcomes.size() == 1) {
    source.warn(firstMixed,
                "No test can settle the outcome: every case ends in " + listOfNames(mixed) + ".",
                kAllowMistakes);
  } else if (!mixed.empty()) {
    source.warn(firstMixed,
                "No test tells some rows with different outcomes apart, so they end together in " +
                    listOfNames(mixed) + ".",
                "Add a test on which they differ. " + std::string(kAllowMistakes));
  }
  return outcomes;
}

}  // namespace costwise
