#include "engines/cases/situations.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "engines/cases/prover.h"

namespace costwise::cases {
namespace {

/// An entry, and its place in the index.
constexpr std::uint64_t kBytesPerSituation = 96;

class RowSituations final : public Situations {
 public:
  RowSituations(const Problem& problem, const SearchLimits& limits, WorkMeter& meter)
      : meter_(meter),
        table_(problem, parametersOf(limits)),
        allowance_(limits.memoryBytes),
        columnOf_(problem.tests.size()) {
    for (ColumnId id = 0; id < table_.columns().size(); ++id)
      columnOf_[table_.columns()[id].test] = id;
  }

  SituationId start() override {
    if (!parts_) {
      table_.prepare(meter_, allowance_);
      parts_ = std::make_unique<Parts>(table_, meter_, allowance_);
    }
    return idOf(table_.whole());
  }

  Outlook outlookOf(SituationId id) override {
    const Subset subset = load(id);
    Outlook outlook;
    outlook.blind = id;
    outlook.stop = parts_->subsets.task->stop(subset);
    if (outlook.stop) {
      outlook.stop->risk = perCase(id, outlook.stop->risk);
      return outlook;
    }
    std::vector<const Column*> splitting;
    double all = 0;
    double mostAnswers = 2;
    for (ColumnId column = nextColumn(0); column != kNone; column = nextColumn(column + 1)) {
      all += splitting.emplace_back(&table_.columns()[column])->cost;
      mostAnswers = std::max<double>(mostAnswers, splitting.back()->answerCount);
    }
    // Some path has enough tests to leave a leaf for each outcome.
    const double leaves = table_.isUncertain() ? 2 : outcomesAmong(subset.rows);
    double reached = 1;
    for (std::size_t index = 0; reached < leaves && index < splitting.size(); ++index) {
      outlook.worst.lower += splitting[index]->cost;
      reached *= mostAnswers;
    }
    int exponent = 0;
    const double fraction = std::frexp(leaves + static_cast<double>(subset.rows.size()), &exponent);
    outlook.worstEstimate =
        (exponent + 2 * fraction - 3) * all / static_cast<double>(splitting.size());
    for (const Prerequisite& step : table_.prerequisites()) all += step.cost;
    outlook.worst.upper = all;
    return outlook;
  }

  std::vector<TestId> testsAt(SituationId id) override {
    load(id);
    std::vector<TestId> tests;
    for (ColumnId column = nextColumn(0); column != kNone; column = nextColumn(column + 1)) {
      if (parts_->splitter.price(column)) tests.push_back(table_.columns()[column].test);
    }
    return tests;
  }

  Move moveOf(SituationId id, TestId test) override {
    const Row anyRow = load(id).rows[0];
    Move move{test, {}, std::vector<Way>(table_.columns()[columnOf_[test]].answerCount)};
    for (const Part& part : parts_->splitter.split(columnOf_[test])) {
      move.ways[part.answer] = {perCase(id, weightOf(part.subset)), idOf(part.subset)};
    }
    for (const PrerequisiteId unpaid : parts_->splitter.unpaid()) {
      const Prerequisite& step = table_.prerequisites()[unpaid];
      std::vector<bool>& isPossible = move.before.emplace_back(Step{step.test, {}}).isPossible;
      for (AnswerId answer = 0; answer < step.answerCount; ++answer) {
        isPossible.push_back(step.column == kNone ||
                             table_.chance(anyRow, table_.columns()[step.column], answer) > 0);
      }
    }
    return move;
  }

  double lowerAt(SituationId id) override { return perCase(id, entryOf(id).state->cost.lower); }
  double estimateAt(SituationId id) override { return lowerAt(id); }

  std::optional<TestId> bestAt(SituationId id) override {
    const ColumnId best = entryOf(id).state->best;
    return best == kNone ? std::nullopt : std::optional(table_.columns()[best].test);
  }

  void raise(SituationId id, double target) override {
    const Entry entry = entryOf(id);
    finishRaising();
    if (entry.weight > 0) parts_->prover.raise(*entry.state, target * entry.weight);
    finishRaising();
  }

  std::uint64_t peakBytes() const override { return allowance_.peak(); }

 private:
  struct Parts {
    Parts(const Table& table, WorkMeter& meter, Allowance& allowance)
        : subsets(table, meter, allowance), splitter(table, meter), prover(subsets) {}

    Subsets subsets;
    Splitter splitter;
    Prover prover;
  };

  struct Entry {
    State* state = nullptr;
    double weight = 0;
  };

  Entry entryOf(SituationId id) const { return entries_[id - table_.outcomeCount()]; }
  ColumnId nextColumn(ColumnId first) { return parts_->splitter.nextSplitting(first); }
  double perCase(SituationId id, double sum) const {
    return entryOf(id).weight > 0 ? sum / entryOf(id).weight : 0;
  }

  Subset load(SituationId id) {
    parts_->splitter.load(parts_->subsets.store.subsetOf(*entryOf(id).state));
    return parts_->splitter.subset();
  }

  double weightOf(const Subset& subset) const {
    double sum = 0;
    for (std::size_t place = 0; place < subset.rows.size(); ++place)
      sum += table_.weight(subset, place);
    return sum;
  }

  double outcomesAmong(std::span<const Row> rows) const {
    std::vector<OutcomeId> outcomes;
    for (const Row row : rows) outcomes.push_back(table_.outcome(row));
    std::sort(outcomes.begin(), outcomes.end());
    return static_cast<double>(std::unique(outcomes.begin(), outcomes.end()) - outcomes.begin());
  }

  SituationId idOf(const Subset& subset) {
    Subsets& subsets = parts_->subsets;
    const std::optional<Guess> stop = subsets.task->stop(subset);
    if (stop && stop->risk == 0) return stop->outcome;
    const Glance glance = subsets.glance(subset);
    State& state = glance.cost.isClosed() ? subsets.store.intern(subset)
                                          : subsets.stateOf(subset, glance.cost);
    if (glance.cost.isClosed()) {
      state.cost = {glance.cost.upper, glance.cost.upper};
      state.best = glance.first;
    }
    if (const auto known = ids_.find(&state); known != ids_.end()) return known->second;
    allowance_.take(kBytesPerSituation);
    entries_.push_back({&state, weightOf(subset)});
    return ids_[&state] = table_.outcomeCount() + entries_.size() - 1;
  }

  void finishRaising() {
    while (parts_->prover.isBusy()) {
      parts_->prover.advance();
      meter_.checkpoint();
    }
  }

  WorkMeter& meter_;
  Table table_;
  Allowance allowance_;
  std::vector<ColumnId> columnOf_;  ///< By test.
  std::unique_ptr<Parts> parts_;
  std::vector<Entry> entries_;
  std::unordered_map<const State*, SituationId> ids_;
};

}  // namespace

std::unique_ptr<Situations> situationsOf(const Problem& problem, const SearchLimits& limits,
                                         WorkMeter& meter) {
  return std::make_unique<RowSituations>(problem, limits, meter);
}

}  // namespace costwise::cases
