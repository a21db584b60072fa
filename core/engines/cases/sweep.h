#pragma once

#include "engines/cases/table.h"

// In a noisy table answers rule out no rows, so a subset is just a set of tests and their answers,
// and a search meets nearly all that are cheap to reach. A *sweep* works them out side by side,
// in a plain array for each set of tests, at a hundredth of the work.
//
// It takes the cheapest sets, leaves out all needs but set-up steps, and solves the equation from
// the dearest set down. A test that leads out of those sets pays its cost. Then either every answer
// pays for another test, or some answer stops. That keeps at least its least chance in any row as a
// share of the risk. So every value is a lower bound.
namespace costwise::cases {

class Sweep {
 public:
  /// `table` is noisy. `scale` is about what it costs, and positive.
  Sweep(const Table& table, WorkMeter& meter, Allowance& allowance, double scale);

  /// Whether `advance` has anything left to do.
  bool canGrow() const { return !isLast_ || next_ > 0; }
  /// Does a little, and returns whether that ended a sweep. The next takes several times the sets.
  bool advance();

  /// At most what any strategy pays for the subset, summed by weight.
  double boundOf(const Subset& subset) const;

 private:
  using Members = std::uint64_t;  ///< Of the first block of columns.

  struct TestSet {
    Members members = 0;
    /// By answers, of which the first member's changes fastest. Empty until it is swept.
    std::vector<float> values = {};
  };

  void addSet();
  std::uint64_t sizeOf(Members members) const;
  const float* valuesOf(Members members) const;
  void listChances(Members members, std::span<const float> factors,
                   std::vector<float>& chances) const;
  void listRisks(Members members, float* risks);
  void addSteps(std::span<const PrerequisiteId> needs, std::uint64_t& steps) const;
  double priceOf(ColumnId id, std::uint64_t done) const;
  void work(TestSet& set);
  float scaled(double cost) const;

  const Table& table_;
  WorkMeter& meter_;
  Allowance& allowance_;
  double scale_;
  double roundings_;  ///< Twice as many as a value can have been through.
  /// Each outcome's rows are together, and those of the outcomes that confusions name come last.
  std::vector<Row> rows_;
  std::vector<float> rowWeights_;
  std::vector<float> ones_;
  std::vector<std::vector<float>> chances_;  ///< By column, answer and place in `rows_`.
  std::vector<std::uint8_t> endsPlainOutcome_;
  /// By place in `rows_`: the price of missing it, and then of naming each of those outcomes.
  std::vector<float> prices_;
  std::vector<std::uint64_t> steps_;  ///< By column, all that it needs, if a word holds that.
  std::vector<float> leastChances_;   ///< By column, of any answer in any row.

  std::vector<std::pair<double, Members>> waiting_;  ///< A heap, by cost.
  std::vector<TestSet> sets_;                        ///< The cheapest first.
  Interner index_;
  std::uint64_t room_;  ///< The bytes that it may still take.
  std::uint64_t size_ = 0;
  std::uint64_t largest_ = 0;  ///< The size of a set.
  std::uint64_t wantedSize_;
  bool isLast_ = false;
  std::size_t next_ = 0;  ///< The sets before this one are still to be swept.

  Members lowMembers_ = 0;
  std::vector<float> low_;
  std::vector<float> high_;
  std::vector<float> weights_;
};

}  // namespace costwise::cases
