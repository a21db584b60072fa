#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "analysis/remainders.h"
#include "base/stable_sort.h"
#include "probability/row_sets.h"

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
    idOf({std::move(rows), {}});
  }

  Id whole() override { return 0; }

  std::optional<Id> after(Id set, Answered answered) override {
    const std::optional<std::uint32_t> column = problem_.tests[answered.test].column;
    if (!column) return set;
    RowSet next = *sets_[set];
    if (cases_.isUncertain(*column)) next.drawn[answered.test] = answered.answer;
    std::erase_if(next.rows, [&](std::uint32_t row) {
      return cases_.chanceOf(*column, row, answered.answer) <= 0;
    });
    return next.rows.empty() ? std::nullopt : std::optional(idOf(std::move(next)));
  }

  std::optional<OutcomeId> outcome(Id set) const override { return outcomes_[set]; }

  std::vector<TestId> decisiveTests(Id set) override {
    const Rows& rows = sets_[set]->rows;
    budget_.meter.count(rows.size() * tests_.size() / 16);
    std::vector<TestId> tests = undone(*sets_[set]);
    if (!problem_.mistakes) return partingTests(problem_, rows, tests);
    std::erase_if(tests, [&](TestId test) {
      const std::vector<std::uint16_t>& cells = cases_.columns[columnOf(test)];
      return std::all_of(rows.begin(), rows.end(),
                         [&](std::uint32_t row) { return cells[row] == cells[rows[0]]; });
    });
    return tests;
  }

  JointChances jointChances(Id set, Belief /*belief*/, TestId test) override {
    const std::uint32_t column = columnOf(test);
    JointChances joint(problem_.tests[test].answers.size());
    std::optional<OutcomeId> last;
    for (const std::uint32_t row : sets_[set]->rows) {
      const OutcomeId outcome = cases_.outcomes[row];
      if (std::exchange(last, outcome) != outcome) {
        const std::size_t size = 1 + (problem_.mistakes ? outcome : joint[0].size());
        for (std::vector<double>& byOutcome : joint) byOutcome.resize(size);
      }
      const double weight = weightOf(*sets_[set], row);
      if (!cases_.isUncertain(column)) joint[cases_.columns[column][row]].back() += weight;
      for (AnswerId answer = 0; cases_.isUncertain(column) && answer < joint.size(); ++answer) {
        joint[answer].back() += weight * cases_.chanceOf(column, row, answer);
      }
    }
    for (std::vector<double>& byOutcome : joint) {
      if (problem_.mistakes) byOutcome.resize(problem_.outcomes.size());
    }
    return joint;
  }

  std::vector<double> masses(Id set, Belief /*belief*/) override {
    std::vector<double> sums(problem_.outcomes.size());
    for (const std::uint32_t row : sets_[set]->rows) {
      sums[cases_.outcomes[row]] += weightOf(*sets_[set], row);
    }
    return sums;
  }

 private:
  struct RowSet {
    Rows rows;
    std::map<TestId, AnswerId> drawn;  ///< The answers from uncertain columns.

    bool operator<(const RowSet& other) const {
      return std::tie(rows, drawn) < std::tie(other.rows, other.drawn);
    }
  };

  std::uint32_t columnOf(TestId test) const { return problem_.tests[test].column.value(); }

  /// A certain column that is done may be among them, as it parts no rows.
  std::vector<TestId> undone(const RowSet& set) const {
    std::vector<TestId> tests = tests_;
    std::erase_if(tests, [&](TestId test) { return set.drawn.contains(test); });
    return tests;
  }

  double weightOf(const RowSet& set, std::uint32_t row) const {
    double weight = cases_.isUncertain() ? remainingWeight(problem_, row) : cases_.weights[row];
    for (const auto& [test, answer] : set.drawn)
      weight *= cases_.chanceOf(columnOf(test), row, answer);
    return weight;
  }

  std::optional<OutcomeId> outcomeOf(const RowSet& set) const {
    const OutcomeId first = cases_.outcomes[set.rows.at(0)];
    if (first == cases_.outcomes[set.rows.back()]) return first;
    if (problem_.ties.empty() || canNarrow(problem_, set.rows, undone(set))) return std::nullopt;
    return outcomeNaming(problem_, outcomesAmong(problem_, set.rows));
  }

  Id idOf(RowSet set) {
    constexpr std::size_t kBytesOfAnAnswer = 32;
    const auto [entry, isNew] = ids_.try_emplace(std::move(set), sets_.size());
    if (isNew) {
      sets_.push_back(&entry->first);
      outcomes_.push_back(outcomeOf(entry->first));
      budget_.allowance.take(entry->first.rows.capacity() * sizeof(std::uint32_t) +
                             entry->first.drawn.size() * kBytesOfAnAnswer);
    }
    return entry->second;
  }

  const Problem& problem_;
  const Cases& cases_;
  SituationBudget& budget_;
  std::vector<TestId> tests_;
  std::map<RowSet, Id> ids_;
  std::vector<const RowSet*> sets_;  ///< By id, like the next.
  std::vector<std::optional<OutcomeId>> outcomes_;
};

}  // namespace

std::unique_ptr<Remainders> remainingRowSets(const Problem& problem, SituationBudget& budget) {
  return std::make_unique<RemainingRowSets>(problem, budget);
}

}  // namespace costwise
