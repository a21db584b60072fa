#include <algorithm>
#include <unordered_map>

#include "io/bind/steps.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kMostNeeds = 1'000;

/// What a name in the column stands for: a test, or a row that is no test's yet.
struct Needed {
  bool isRow = false;
  std::uint32_t index = 0;

  bool operator==(const Needed&) const = default;
};

/// Where the first name of a list may end, and how long the separator there is.
std::pair<std::size_t, std::size_t> findSeparator(std::string_view text, std::size_t from) {
  for (std::size_t at = from; at < text.size(); ++at) {
    if (std::string_view("&,;+\n").find(text[at]) != text.npos) return {at, 1};
    if (equalsIgnoringCase(text.substr(at, 5), " and ")) return {at, 5};
  }
  return {text.size(), 0};
}

bool offersChoice(std::string_view name) {
  return name.find('|') != name.npos || name.find(" or ") != name.npos;
}

class NeedsReader {
 public:
  NeedsReader(Draft& draft, CostTable& table) : draft_(draft), table_(table) {
    for (TestId test = 0; test < draft.tests.size(); ++test) {
      addName(draft.tests[test].test.name, {false, test});
      for (const CostRow* row : draft.tests[test].rows) {
        if (!allDigits(row->name.text)) addName(row->name.text, {false, test});
      }
    }
    for (std::uint32_t index = 0; index < table.rows.size(); ++index) {
      CostRow& row = table.rows[index];
      if (row.referent || row.isClaimed || row.name.text.empty()) continue;
      if (!row.repeats) addName(row.name.text, {true, index});
      spareRows_[row.repeats.value_or(index)].push_back(&row);
    }
  }

  /// Whether some cell names what the table lacks, and none a row that would otherwise be unused.
  bool holdsRemarks() const {
    std::vector<std::string> unknown;
    for (const TestDraft& test : draft_.tests) {
      for (const CostRow* row : test.rows) {
        for (const std::string_view name : namesIn(row->needs.text)) {
          const std::optional<Needed> needed = find(name);
          if (needed && needed->isRow) return false;
          if (!needed && unknown.size() < 20) unknown.emplace_back(name);
        }
      }
    }
    std::vector<std::string> spare;
    for (const CostRow& row : table_.rows) {
      if (!row.referent) spare.push_back(row.name.text);
    }
    return !unknown.empty() && std::none_of(unknown.begin(), unknown.end(), [&](const auto& name) {
      return closestName(name, spare).has_value();
    });
  }

  /// The names in a row's cell, spelt as their tests and rows spell them, or else as written.
  std::vector<std::string> namesNeededBy(const CostRow& row) const {
    std::vector<std::string> names;
    for (const std::string_view name : namesIn(row.needs.text)) {
      if (const std::optional<Needed> needed = find(name)) {
        names.push_back(needed->isRow ? table_.rows[needed->index].name.text
                                      : draft_.tests[needed->index].test.name);
      } else if (!offersChoice(name)) {
        names.emplace_back(name);
      }
    }
    return names;
  }

  void read() {
    for (TestId test = 0; test < draft_.tests.size(); ++test) {
      draft_.attempt(draft_.tests[test], [&] { readNeedsOf(draft_.tests[test]); });
      for (TestDraft& added : added_) draft_.tests.push_back(std::move(added));
      added_.clear();
    }
    refuseCycle();
  }

 private:
  void addName(const std::string& name, Needed needed) {
    if (exact_.try_emplace(nameKey(name), needed).second) names_.push_back(name);
    const auto [twin, isNew] = caseless_.try_emplace(caselessKey(name), needed);
    if (!isNew && twin->second != needed) twin->second.reset();
  }

  std::optional<Needed> find(std::string_view name) const {
    if (const auto found = exact_.find(nameKey(name)); found != exact_.end()) return found->second;
    if (const auto found = caseless_.find(caselessKey(name)); found != caseless_.end()) {
      return found->second;
    }
    const bool isQuoted = name.size() > 2 && name.front() == '"' && name.back() == '"';
    if (!isQuoted) return std::nullopt;
    const auto found = exact_.find(nameKey(name.substr(1, name.size() - 2)));
    return found == exact_.end() ? std::nullopt : std::optional(found->second);
  }

  /// A name may itself hold a few separators, as "R&D" does, so the longest known one is taken.
  std::vector<std::string_view> namesIn(std::string_view cell) const {
    constexpr int kMostSeparatorsInName = 4;
    std::vector<std::string_view> names;
    if (!find(cell) && isOneOf(cell, "- – — none nothing no n/a na")) return names;
    while (!cell.empty() && names.size() <= kMostNeeds) {
      auto end = findSeparator(cell, 0);
      auto next = end;
      for (int count = 0; count < kMostSeparatorsInName && next.second > 0; ++count) {
        next = findSeparator(cell, next.first + next.second);
        if (find(trim(cell.substr(0, next.first)))) end = next;
      }
      const std::string_view name = trim(cell.substr(0, end.first));
      if (!name.empty()) names.push_back(name);
      cell.remove_prefix(end.first + end.second);
    }
    return names;
  }

  TestId testOf(Needed needed) {
    if (!needed.isRow) return needed.index;
    const auto [known, isNew] =
        testOfRow_.try_emplace(needed.index, draft_.tests.size() + added_.size());
    if (!isNew) return known->second;
    const CostRow& first = table_.rows[needed.index];
    TestDraft& added =
        added_.emplace_back(TestDraft{{first.name.text}, {}, draft_.cellOf(first, first.name)});
    added.rows = spareRows_[needed.index];
    for (CostRow* row : added.rows) row->isClaimed = true;
    const auto hasAnswer = [](const CostRow* row) {
      return !row->answer.text.empty() || row->probabilityValue;
    };
    if (std::none_of(added.rows.begin(), added.rows.end(), hasAnswer)) {
      added.test = setupStep(first.name.text, added.test.cost);
    }
    return known->second;
  }

  void readNeedsOf(TestDraft& owner) {
    for (const CostRow* row : owner.rows) {
      if (row != owner.rows.front() && row->answer.text.empty()) {
        draft_.cellOf(*row, row->name)
            .fail("This is a duplicate row: " + inQuotes(row->name.text) +
                      " is already given on line " +
                      draft_.costs.lineOf(owner.rows.front()->written) + ".",
                  "Keep one of the two.");
      }
      std::vector<TestId> needs = needsIn(*row);
      if (needs.empty()) continue;
      if (!owner.test.needs.empty() && needs != owner.test.needs) {
        draft_.cellOf(*row, row->needs)
            .fail(inQuotes(owner.test.name) + " already has other needs in a row above.",
                  "They hold whatever its answer is: give them all in one cell, joined by &.");
      }
      owner.test.needs = std::move(needs);
    }
  }

  std::vector<TestId> needsIn(const CostRow& row) {
    const Spot cell = draft_.cellOf(row, row.needs);
    std::vector<TestId> needs;
    for (const std::string_view name : namesIn(row.needs.text)) {
      const std::optional<Needed> needed = find(name);
      if (!needed && offersChoice(name)) {
        cell.fail("A test cannot need one thing or another.",
                  "Name all that it needs, joined by &.");
      }
      if (!needed) {
        cell.fail(inQuotes(name) + " is needed here, but no test or row is called that.",
                  didYouMean(name, names_,
                             "Add a row with its cost. If this column holds remarks, rename it."));
      }
      if (needs.size() == kMostNeeds) {
        cell.fail("This cell is past the limit of " + counted(kMostNeeds, "need") + ".",
                  "Gather some under a set-up step that costs 0.");
      }
      needs.push_back(testOf(*needed));
    }
    std::sort(needs.begin(), needs.end());
    needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
    return needs;
  }

  void refuseCycle() {
    enum class Visit : std::uint8_t { New, Open, Done };
    std::vector<Visit> visits(draft_.tests.size(), Visit::New);
    std::vector<std::size_t> needsDone(visits.size());
    for (TestId start = 0; start < visits.size(); ++start) {
      for (std::vector<TestId> path{start}; !path.empty();) {
        const TestId test = path.back();
        const std::vector<TestId>& needs = draft_.tests[test].test.needs;
        visits[test] = needsDone[test] == needs.size() ? Visit::Done : Visit::Open;
        if (visits[test] == Visit::Done) {
          path.pop_back();
          continue;
        }
        const TestId need = needs[needsDone[test]++];
        if (visits[need] == Visit::Open) {
          return reportCycle({std::find(path.begin(), path.end(), need), path.end()});
        }
        if (visits[need] == Visit::New) path.push_back(need);
      }
    }
  }

  void reportCycle(const std::vector<TestId>& cycle) {
    std::vector<std::string> names;
    names.reserve(cycle.size());
    for (const TestId test : cycle) names.push_back(draft_.tests[test].test.name);
    const std::vector<CostRow*>& rows = draft_.tests[cycle.front()].rows;
    const CostRow& row = **std::find_if(
        rows.begin(), rows.end(), [](const CostRow* one) { return !one->needs.text.empty(); });
    draft_.errors.push_back(
        {draft_.costs.placeOf(draft_.cellOf(row, row.needs).text),
         "The needs form a cycle: " + inQuotes(names.front()) + " needs itself" +
             (names.size() > 1 ? " through " + listOfNames(std::span(names).subspan(1)) : "") + ".",
         "Remove one of these needs."});
  }

  Draft& draft_;
  CostTable& table_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, Needed> exact_;
  std::unordered_map<std::string, std::optional<Needed>> caseless_;
  std::unordered_map<std::uint32_t, std::vector<CostRow*>> spareRows_;  ///< By their first.
  std::unordered_map<std::uint32_t, TestId> testOfRow_;
  std::vector<TestDraft> added_;  ///< Kept apart while a test of the draft is being read.
};

}  // namespace

void readNeeds(Draft& draft, CostTable& table, bool mayBeRemarks) {
  const auto hasNeeds = [](const CostRow& row) { return !row.needs.text.empty(); };
  if (std::none_of(table.rows.begin(), table.rows.end(), hasNeeds)) return;
  NeedsReader reader(draft, table);
  for (const CostRow& row : table.rows) draft.neededByRow.push_back(reader.namesNeededBy(row));
  if (mayBeRemarks && reader.holdsRemarks()) {
    setColumnAside(draft.costs, table, ColumnRole::Needs);
  } else {
    reader.read();
  }
}

}  // namespace costwise
