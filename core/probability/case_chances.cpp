#include "probability/case_chances.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/hash.h"
#include "base/interner.h"
#include "probability/row_sets.h"

namespace costwise {
namespace {

class CaseChances final : public Distribution {
 public:
  explicit CaseChances(const Problem& problem) : problem_(problem), cases_(*problem.cases) {
    Remains start{remainingRows(problem)};
    std::erase_if(start.rows,
                  [&](std::uint32_t row) { return remainingWeight(problem, row) <= 0; });
    for (std::size_t index = 0; cases_.isUncertain() && index < start.rows.size(); ++index) {
      start.weights.push_back(remainingWeight(problem, start.rows[index]));
    }
    beliefOf(std::move(start));
    noRows_ = beliefOf({});
  }

  std::vector<Prospect> prospects(Belief belief, TestId test) override {
    if (!problem_.tests[test].column || remains_[belief].rows.empty()) {
      std::vector<Prospect> prospects = independentProspects(problem_.tests[test], belief);
      for (Prospect& prospect : prospects) prospect.after = prospect.chance > 0 ? belief : noRows_;
      return prospects;
    }
    work_ += 4 * remains_[belief].rows.size();
    const double whole = weightOf(remains_[belief]);
    std::vector<Prospect> prospects;
    for (Rows& rows : splitRows(problem_, test, remains_[belief].rows)) {
      Remains part{std::move(rows)};
      if (cases_.isUncertain())
        weigh(part, remains_[belief], {test, static_cast<AnswerId>(prospects.size())});
      const double weight = weightOf(part);
      // Many answers in a row would otherwise underflow.
      for (double& own : part.weights) own /= weight;
      prospects.push_back({weight / whole, weight > 0 ? beliefOf(std::move(part)) : noRows_});
    }
    return prospects;
  }

  std::vector<double> outcomeChances(Belief belief) override {
    const Remains& remains = remains_[belief];
    const double whole = weightOf(remains);
    std::vector<double> chances(problem_.outcomes.size());
    for (std::size_t index = 0; index < remains.rows.size(); ++index) {
      chances[cases_.outcomes.at(remains.rows[index])] += weightAt(remains, index) / whole;
    }
    work_ += remains.rows.size() + chances.size();
    return chances;
  }

  std::vector<RowChance> rowChances(Belief belief) override {
    const Remains& remains = remains_[belief];
    const double whole = weightOf(remains);
    std::vector<RowChance> rows(remains.rows.size());
    for (std::size_t index = 0; index < rows.size(); ++index)
      rows[index] = {remains.rows[index], weightAt(remains, index) / whole};
    work_ += rows.size();
    return rows;
  }

  /// Where no case gets, the tests are independent, each with its own chances. Starting again from
  /// all rows would send each of them down from every such node.
  Belief unforeseen() override { return noRows_; }

  std::uint64_t work() const override { return work_; }

  double chanceAtStart() override {
    return weightOf(remains_[kAtStart]) /
           std::accumulate(cases_.weights.begin(), cases_.weights.end(), 0.0);
  }

 private:
  struct Remains {
    Rows rows;  ///< Each has a positive weight.
    /// With uncertain cells: the rows' weights, and the answers that shaped them, by test.
    std::vector<double> weights = {};
    std::vector<Answered> answers = {};
  };

  double weightAt(const Remains& remains, std::size_t index) const {
    return cases_.isUncertain() ? remains.weights[index] : cases_.weights[remains.rows[index]];
  }

  double weightOf(const Remains& remains) const {
    double sum = 0;
    for (std::size_t index = 0; index < remains.rows.size(); ++index)
      sum += weightAt(remains, index);
    return sum;
  }

  double chanceIn(std::uint32_t row, Answered answered) const {
    return cases_.chanceOf(problem_.tests[answered.test].column.value(), row, answered.answer);
  }

  void weigh(Remains& part, const Remains& before, Answered last) {
    std::size_t index = 0;
    for (const std::uint32_t row : part.rows) {
      while (before.rows[index] != row) ++index;
      part.weights.push_back(before.weights[index] * chanceIn(row, last));
    }
    part.answers = before.answers;
    const auto isLater = [&](Answered other) { return other.test > last.test; };
    part.answers.insert(std::find_if(part.answers.begin(), part.answers.end(), isLater), last);
    work_ += before.rows.size() + part.rows.size() * part.answers.size();
    std::erase_if(part.answers, [&](Answered answered) {
      return std::all_of(part.rows.begin(), part.rows.end(), [&](std::uint32_t row) {
        return chanceIn(row, answered) == chanceIn(part.rows[0], answered);
      });
    });
  }

  Belief beliefOf(Remains remains) {
    std::uint64_t hash = remains.rows.size();
    for (const std::uint32_t row : remains.rows) hash = scramble(hash + row);
    for (const auto [test, answer] : remains.answers)
      hash = scramble(hash + packPair(test, answer));
    const auto isSame = [&](Belief belief) {
      return remains_[belief].rows == remains.rows && remains_[belief].answers == remains.answers;
    };
    return beliefs_.intern(hash, isSame, [&] {
      remains_.push_back(std::move(remains));
      return static_cast<Belief>(remains_.size() - 1);
    });
  }

  const Problem& problem_;
  const Cases& cases_;
  std::vector<Remains> remains_;  ///< By belief.
  Interner beliefs_;
  Belief noRows_ = kAtStart;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<Distribution> makeCaseChances(const Problem& problem) {
  return std::make_unique<CaseChances>(problem);
}

}  // namespace costwise
