#include <algorithm>
#include <map>

#include "analysis/remainders.h"
#include "base/stable_sort.h"

namespace costwise {
namespace {

class RemainingRowSets final : public Remainders {
 public:
  RemainingRowSets(const Problem& problem, SituationBudget& budget)
      : problem_(problem),
        cases_(*problem.cases),
        budget_(budget),
        tests_(mentionedTests(problem)) {
    // In this order, the rows of one outcome are neighbours in every set.
    Rows rows = remainingRows(problem);
    stableSort(rows.begin(), rows.end(), [&](std::uint32_t first, std::uint32_t second) {
      return cases_.outcomes[first] < cases_.outcomes[second];
    });
    idOf(std::move(rows));
  }

  Id whole() override { return 0; }

  std::optional<Id> after(Id set, Answered answered) override {
    if (!problem_.tests[answered.test].column) return set;
    const std::vector<std::uint16_t>& answers = columnOf(answered.test);
    Rows rows = *sets_[set];
    std::erase_if(rows, [&](std::uint32_t row) { return answers[row] != answered.answer; });
    return rows.empty() ? std::nullopt : std::optional(idOf(std::move(rows)));
  }

  std::optional<OutcomeId> outcome(Id set) const override {
    const OutcomeId first = cases_.outcomes[sets_[set]->front()];
    return first == cases_.outcomes[sets_[set]->back()] ? std::optional(first) : std::nullopt;
  }

  std::vector<TestId> decisiveTests(Id set) override {
    const Rows& rows = *sets_[set];
    budget_.meter.count(rows.size() * tests_.size() / 16);
    std::vector<TestId> tests = tests_;
    std::erase_if(tests, [&](TestId test) {
      const std::vector<std::uint16_t>& answers = columnOf(test);
      return std::all_of(rows.begin(), rows.end(),
                         [&](std::uint32_t row) { return answers[row] == answers[rows[0]]; });
    });
    return tests;
  }

  JointChances jointChances(Id set, Belief /*belief*/, TestId test) override {
    const std::vector<std::uint16_t>& answers = columnOf(test);
    JointChances joint(problem_.tests[test].answers.size());
    std::optional<OutcomeId> last;
    for (const std::uint32_t row : *sets_[set]) {
      if (last != cases_.outcomes[row]) {
        for (std::vector<double>& byOutcome : joint) byOutcome.push_back(0);
      }
      last = cases_.outcomes[row];
      joint[answers[row]].back() += cases_.weights[row];
    }
    return joint;
  }

 private:
  using Rows = std::vector<std::uint32_t>;

  const std::vector<std::uint16_t>& columnOf(TestId test) const {
    return cases_.columns[problem_.tests[test].column.value()];
  }

  Id idOf(Rows rows) {
    const auto [entry, isNew] = ids_.try_emplace(std::move(rows), sets_.size());
    if (isNew) {
      sets_.push_back(&entry->first);
      budget_.allowance.take(entry->first.capacity() * sizeof(std::uint32_t));
    }
    return entry->second;
  }

  const Problem& problem_;
  const Cases& cases_;
  SituationBudget& budget_;
  std::vector<TestId> tests_;
  std::map<Rows, Id> ids_;
  std::vector<const Rows*> sets_;  ///< By id.
};

}  // namespace

std::unique_ptr<Remainders> remainingRowSets(const Problem& problem, SituationBudget& budget) {
  return std::make_unique<RemainingRowSets>(problem, budget);
}

}  // namespace costwise
