#include <algorithm>
#include <numeric>
#include <queue>

#include "base/hash.h"
#include "base/invariant.h"
#include "engines/general/memo.h"
#include "engines/general/patterns.h"

// Knowledge is a set of rows, named by its first row and the tests on which all its rows agree. It
// is then exactly the rows that agree with that one on those tests, so paths that leave the same
// rows have the same knowledge, and a test that tells no rows apart is no hint.
//
// With uncertain cells the rows also have weights, and the name is a pattern. For a test on which
// all the rows have the same cell it has that cell, whether the test is done or not: its answer is
// independent of all else. For any other test that is done it has the answer, and a row's weight is
// multiplied by its chance of that answer.
namespace costwise::general {
namespace {

/// Looking at this many cells takes as long as creating one node.
constexpr std::uint64_t kCellsPerWork = 64;
/// For a test with more answers, a bit for each would be larger than the cells.
constexpr std::size_t kMostIndexed = 16;
/// A split is cached if it took so many rows for each answer. The cache grows with the table.
constexpr std::size_t kRowsWorthKeeping = 128;
constexpr std::size_t kRowsPerKept = 8;

class CaseDependence final : public Dependence {
 public:
  CaseDependence(const Catalogue& catalogue, Allowance& allowance, WorkMeter& meter)
      : parameters_(catalogue.parameters()),
        problem_(catalogue.problem()),
        meter_(meter),
        width_(catalogue.count()),
        names_(allowance) {
    for (const TestId test : MembersOf(catalogue.all())) {
      const std::optional<std::uint32_t> column = problem_.tests[test].column;
      if (!column) continue;
      linked_ |= only(test);
      answerCounts_[test] = problem_.tests[test].answers.size();
      if (problem_.cases->isUncertain(*column)) {
        uncertain_ |= only(test);
        spreads_[test] = problem_.cases->spreads[*column];
      }
      names_.add(test, std::max(answerCounts_[test], spreads_[test].size()));
    }
    const std::vector<std::uint32_t> rows = remainingRows(problem_);
    // The cells and weights, and a list of rows for each level of `nested_`.
    const std::uint64_t rowBytes = 16 + width_ * (sizeof(std::uint16_t) + sizeof(std::uint32_t) +
                                                  (uncertain_ != 0 ? sizeof(double) : 0));
    allowance.take(rows.size() * rowBytes);
    mergeEqualRows(rows);
    allowance.giveBack((rows.size() - weights_.size()) * rowBytes);

    RowSet& all = nested_[0];
    all.knowledge = {linked_, 0};
    all.rows.resize(weights_.size());
    std::iota(all.rows.begin(), all.rows.end(), 0);
    for (const std::uint32_t row : all.rows) admit(all.knowledge, row, 0);
    if (!hasChance()) return;
    if (uncertain_ != 0) {
      all.weights = weights_;
      all.knowledge = named(all.knowledge, 0, {});
    }
    all.pattern = patternOf(all.knowledge);
    if (uncertain_ != 0) indexRows(allowance);
    if (catalogue.isUncertain()) splits_.resize(weights_.size() / kRowsPerKept);
  }

  bool hasChance() const { return !weights_.empty(); }
  TestSet linked() const override { return linked_; }
  Knowledge start() const override { return nested_[0].knowledge; }

  /// Each step finds its way back through the same large sets, which could take all its time.
  void split(TestId test, Knowledge knowledge, std::span<Fork> forks) override {
    if (splits_.empty()) return splitRows(test, rowsOf(knowledge), forks);
    const Key key{test, knowledge};
    auto& [keptKey, kept] = splits_[key.hash() % splits_.size()];
    if (keptKey == key && !kept.empty()) {
      for (AnswerId answer = 0; answer < forks.size(); ++answer) {
        forks[answer].chance = kept[answer].chance;
        forks[answer].after = kept[answer].after;
      }
      return;
    }
    const RowSet& set = rowsOf(knowledge);
    splitRows(test, set, forks);
    if (set.rows.size() < kRowsWorthKeeping * forks.size()) return;
    keptKey = key;
    kept.assign(forks.begin(), forks.end());
  }

  TestSet narrow(TestSet targets, Knowledge& knowledge) const override {
    if ((targets & linked_) == 0) knowledge = start();
    const TestSet varying = linked_ & ~knowledge.known;
    return (targets & varying) == 0 ? targets : targets | varying;
  }

  double chanceAtLeast(const Mdd& mdd, MddId condition, Knowledge knowledge) override {
    double sum = 0;
    double total = 0;
    const RowSet& set = rowsOf(knowledge);
    for (std::size_t index = 0; index < set.rows.size(); ++index) {
      int visitsLeft = parameters_.generalRowVisits;
      sum += weightAt(set, index) * chanceInRow(mdd, condition, set.rows[index], visitsLeft);
      total += weightAt(set, index);
    }
    meter_.count(set.rows.size() / 4);
    return sum / total;
  }

  /// Within a row the tests are independent, so its weight flows down the diagram. A node is left
  /// only when all above it are, so that each is visited once.
  bool addOutcomes(const Mdd& mdd, MddId function, Knowledge knowledge,
                   std::span<double> chances) override {
    const RowSet& set = rowsOf(knowledge);
    std::uint64_t visits = 0;
    for (std::size_t index = 0; index < set.rows.size(); ++index) {
      const std::uint32_t row = set.rows[index];
      const auto flow = [&](MddId node, double weight) {
        ++visits;
        node = firstOpen(mdd, node, row);
        if (!mdd.isTerminal(node)) {
          waiting_.emplace(node, weight);
        } else if (node != Mdd::kImpossible) {
          chances[mdd.outcome(node)] += weight;
        }
      };
      flow(function, weightAt(set, index));
      while (!waiting_.empty()) {
        const MddId node = waiting_.top().first;
        double weight = 0;
        for (; !waiting_.empty() && waiting_.top().first == node; waiting_.pop()) {
          weight += waiting_.top().second;
        }
        const double* chance = openChances(row, mdd.top(node)).data();
        for (const MddId child : mdd.children(node)) flow(child, weight * *chance++);
      }
    }
    meter_.count(visits / 4);
    return true;
  }

 private:
  struct RowSet {
    Knowledge knowledge;
    Pattern pattern{};  ///< Of the tests that are known.
    std::vector<std::uint32_t> rows;
    std::vector<double> weights;  ///< Of those rows, if cells are uncertain.
  };

  double weightAt(const RowSet& set, std::size_t index) const {
    return uncertain_ != 0 ? set.weights[index] : weights_[set.rows[index]];
  }

  std::uint16_t cell(std::uint64_t row, TestId test) const { return cells_[row * width_ + test]; }
  /// The chance of each answer, or none if the cell is an answer.
  std::span<const double> spreadOf(std::uint32_t row, TestId test) const {
    if (cell(row, test) < answerCounts_[test]) return {};
    return spreads_[test][cell(row, test)];
  }

  void mergeEqualRows(const std::vector<std::uint32_t>& rows) {
    const Cases& cases = *problem_.cases;
    Interner distinct;
    std::vector<std::uint16_t> cells(width_);
    for (const std::uint32_t row : rows) {
      const double weight = remainingWeight(problem_, row);
      if (weight <= 0) continue;
      std::uint64_t hash = 0;
      for (const TestId test : MembersOf(linked_)) {
        cells[test] = cases.columns[problem_.tests[test].column.value_or(0)][row];
        hash = scramble(hash + cells[test] + 1);
      }
      const auto isSame = [&](std::size_t other) {
        return std::equal(cells.begin(), cells.end(), cells_.data() + other * width_);
      };
      const std::uint32_t merged = distinct.intern(hash, isSame, [&] {
        cells_.insert(cells_.end(), cells.begin(), cells.end());
        weights_.push_back(0);
        return static_cast<std::uint32_t>(weights_.size() - 1);
      });
      weights_[merged] += weight;
    }
  }

  /// Widens the set to a row that agrees with it on the tests in `sure`.
  void admit(Knowledge& knowledge, std::uint32_t row, TestSet sure) const {
    for (const TestId test : MembersOf(knowledge.known & ~sure)) {
      if (cell(row, test) != cell(knowledge.values, test)) knowledge.known &= ~only(test);
    }
  }

  void splitRows(TestId test, const RowSet& set, std::span<Fork> forks) {
    for (Fork& fork : forks) fork.chance = 0;
    double total = 0;
    const TestSet known = set.knowledge.known | only(test);
    const TestSet sure = known & ~uncertain_;
    const auto add = [&](Fork& fork, std::uint32_t row, double weight) {
      if (fork.chance == 0) fork.after = {linked_, row};
      admit(fork.after, row, sure);
      fork.chance += weight;
      total += weight;
    };
    if (uncertain_ == 0) {
      for (const std::uint32_t row : set.rows) add(forks[cell(row, test)], row, weights_[row]);
    }
    for (std::size_t index = 0; index < set.weights.size(); ++index) {
      const std::uint32_t row = set.rows[index];
      const std::span<const double> spread = spreadOf(row, test);
      if (spread.empty()) add(forks[cell(row, test)], row, set.weights[index]);
      for (AnswerId answer = 0; answer < spread.size(); ++answer) {
        if (spread[answer] > 0) add(forks[answer], row, set.weights[index] * spread[answer]);
      }
    }
    for (Fork& fork : forks) fork.chance = total > 0 ? fork.chance / total : 0;
    if (uncertain_ == 0) return;
    Pattern pattern = set.pattern;
    for (AnswerId answer = 0; answer < forks.size(); ++answer) {
      pattern[test] = answer;
      if (forks[answer].chance > 0)
        forks[answer].after = named(forks[answer].after, known, pattern);
    }
  }

  /// The name of a set that `admit` has widened, where `answers` holds those of the `done` tests.
  Knowledge named(Knowledge set, TestSet done, Pattern answers) {
    for (const TestId test : MembersOf(set.known)) answers[test] = cell(set.values, test);
    return {set.known | done, names_.nameOf(answers, set.known | done)};
  }

  Pattern patternOf(Knowledge knowledge) const {
    Pattern pattern{};
    if (uncertain_ != 0) {
      names_.read(knowledge.values, knowledge.known, pattern);
    } else {
      std::copy_n(cells_.data() + knowledge.values * width_, width_, pattern.data());
    }
    return pattern;
  }

  /// The chance that the row fits the pattern on these tests.
  double fit(std::uint32_t row, const Pattern& pattern, TestSet tests) const {
    double chance = 1;
    for (const TestId test : MembersOf(tests)) {
      if (cell(row, test) == pattern[test]) continue;
      const std::span<const double> spread = spreadOf(row, test);
      if (pattern[test] >= spread.size()) return 0;
      chance *= spread[pattern[test]];
    }
    return chance;
  }

  /// The search goes depth first, so the rows come from a set that was asked for shortly before.
  const RowSet& rowsOf(Knowledge knowledge) {
    const RowSet& last = nested_[depth_];
    if (last.knowledge == knowledge) return counted(last, last.rows.size());
    const Pattern pattern = patternOf(knowledge);
    const auto liesIn = [&](const RowSet& outer) {
      if ((outer.knowledge.known & ~knowledge.known) != 0) return false;
      for (const TestId test : MembersOf(outer.knowledge.known)) {
        if (outer.pattern[test] != pattern[test]) return false;
      }
      return true;
    };
    while (!liesIn(nested_[depth_])) --depth_;
    const RowSet& outer = nested_[depth_];
    if (outer.knowledge == knowledge) return counted(outer, outer.rows.size());
    RowSet& inner = nested_[++depth_];
    inner.knowledge = knowledge;
    inner.pattern = pattern;
    inner.rows.clear();
    inner.weights.clear();
    if (uncertain_ != 0 && outer.rows.size() > fitting_.size()) {
      lookUp(inner);
      return counted(inner, 2 * inner.rows.size() + fitting_.size());
    }
    const TestSet fresh = knowledge.known & ~outer.knowledge.known;
    for (std::size_t index = 0; index < outer.rows.size(); ++index) {
      const double chance = fit(outer.rows[index], pattern, fresh);
      if (chance == 0) continue;
      inner.rows.push_back(outer.rows[index]);
      if (uncertain_ != 0) inner.weights.push_back(outer.weights[index] * chance);
    }
    COSTWISE_ASSERT(uncertain_ != 0 || (inner.rows.front() == knowledge.values &&
                                        inner.rows.size() < outer.rows.size()));
    return counted(inner, outer.rows.size());
  }

  const RowSet& counted(const RowSet& set, std::size_t rowsSeen) {
    meter_.count(1 + rowsSeen * 4 / kCellsPerWork);
    return set;
  }

  void indexRows(Allowance& allowance) {
    fitting_.resize((weights_.size() + 63) / 64);
    doubts_.resize(weights_.size());
    for (const TestId test : MembersOf(linked_)) {
      const std::size_t answers = answerCounts_[test] <= kMostIndexed ? answerCounts_[test] : 0;
      allowance.take(answers * fitting_.size() * sizeof(std::uint64_t));
      canGive_[test].assign(answers, fitting_);
      for (std::uint32_t row = 0; row < weights_.size(); ++row) {
        const std::span<const double> spread = spreadOf(row, test);
        if (!spread.empty()) doubts_[row] |= only(test);
        for (AnswerId answer = 0; answer < answers; ++answer) {
          if (spread.empty() ? cell(row, test) == answer : spread[answer] > 0) {
            canGive_[test][answer][row / 64] |= only(row % 64);
          }
        }
      }
    }
  }

  /// Uncertain rows thin out slowly, so the index is quicker than sifting all but a small set.
  void lookUp(RowSet& set) {
    const TestSet tests = set.knowledge.known & ~start().known;
    TestSet unindexed = 0;
    std::fill(fitting_.begin(), fitting_.end(), ~std::uint64_t{0});
    fitting_.back() >>= fitting_.size() * 64 - weights_.size();
    for (const TestId test : MembersOf(tests)) {
      if (set.pattern[test] >= canGive_[test].size()) {
        unindexed |= only(test);
        continue;
      }
      const std::uint64_t* rows = canGive_[test][set.pattern[test]].data();
      for (std::uint64_t& word : fitting_) word &= *rows++;
    }
    for (std::uint32_t word = 0; word < fitting_.size(); ++word) {
      for (const std::uint32_t bit : MembersOf(fitting_[word])) {
        const std::uint32_t row = word * 64 + bit;
        const double chance = fit(row, set.pattern, unindexed | (tests & doubts_[row]));
        if (chance == 0) continue;
        set.rows.push_back(row);
        set.weights.push_back(weights_[row] * chance);
      }
    }
  }

  /// Follows the row's answers down to a terminal, or to a test that the row leaves to chance.
  MddId firstOpen(const Mdd& mdd, MddId node, std::uint32_t row) const {
    while (!mdd.isTerminal(node) && cell(row, mdd.top(node)) < answerCounts_[mdd.top(node)]) {
      node = mdd.children(node)[cell(row, mdd.top(node))];
    }
    return node;
  }

  std::span<const double> openChances(std::uint32_t row, TestId test) const {
    return contains(linked_, test) ? spreadOf(row, test) : problem_.tests[test].chances;
  }

  double chanceInRow(const Mdd& mdd, MddId condition, std::uint32_t row, int& visitsLeft) const {
    condition = firstOpen(mdd, condition, row);
    if (mdd.isTerminal(condition)) return condition == Mdd::kTrue ? 1 : 0;
    const std::span<const double> chances = openChances(row, mdd.top(condition));
    double sum = 0;
    for (AnswerId answer = 0; answer < chances.size() && visitsLeft-- > 0; ++answer) {
      sum += chances[answer] * chanceInRow(mdd, mdd.children(condition)[answer], row, visitsLeft);
    }
    return sum;
  }

  const Parameters& parameters_;
  const Problem& problem_;
  WorkMeter& meter_;
  std::uint32_t width_;
  TestSet linked_ = 0;
  TestSet uncertain_ = 0;                                    ///< The tests with such cells.
  std::array<std::size_t, kMostExactTests> answerCounts_{};  ///< 0 for a test without a column.
  std::array<std::span<const std::vector<double>>, kMostExactTests> spreads_;
  std::vector<std::pair<Key, std::vector<Fork>>> splits_;  ///< A cache.
  PatternNames names_;
  using RowBits = std::vector<std::uint64_t>;
  std::array<std::vector<RowBits>, kMostExactTests> canGive_;  ///< By test and answer.
  RowBits fitting_;
  std::vector<TestSet> doubts_;  ///< By row, the tests whose cells are uncertain.
  std::priority_queue<std::pair<MddId, double>> waiting_;
  std::vector<std::uint16_t> cells_;  ///< Row by row. The rows are distinct and have a weight.
  std::vector<double> weights_;
  std::array<RowSet, kMostExactTests + 1> nested_;  ///< Each lies in the one before.
  std::size_t depth_ = 0;
};

}  // namespace

std::unique_ptr<Dependence> caseDependence(const Catalogue& catalogue, Allowance& allowance,
                                           WorkMeter& meter) {
  auto dependence = std::make_unique<CaseDependence>(catalogue, allowance, meter);
  if (!dependence->hasChance()) return nullptr;
  return dependence;
}

}  // namespace costwise::general
