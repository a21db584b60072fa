#pragma once

#include "engines/cases/table.h"

// A row's *certificate* is a set of tests that tells it from every row with another outcome, its
// *rivals*. Every strategy runs one on that row's path. A code gives a likely row a short word, but
// the tests may offer none: "no fault" is confirmed only by ruling out every fault.
//
// The cheapest certificate is a set cover. Order plays no part in it, and one can branch on the few
// tests that rule out the hardest rival, so it is found far sooner than a strategy.
//
// With uncertain cells a test counts as ruling out a rival if it may, and rows whose outcomes can
// tie are no rivals.
//
// With mistakes, the row may be named wrongly, at its price. Or a rival may stay, and be named
// wrongly for its sake: if no other row has the row's outcome, a strategy for the others saves that
// by naming the rival. So those prices cap the bound, and rivals with little at stake are left out.
namespace costwise::cases {

class CertificateSearch {
 public:
  CertificateSearch(const Table& table, WorkMeter& meter);

  /// For the row at this place of the subset. It is no use to know the cheapest
  /// certificate if it costs `limit` or more, nor if one costs `useless` or less.
  void begin(const Subset& subset, std::size_t place, double useless, double limit);
  /// Does a little, and returns whether that was all.
  bool advance();

  /// Once done: at most what a certificate costs, the needs of its tests aside.
  double lower() const { return best_ <= useless_ ? 0 : std::min({best_, leastCutOff_, cap_}); }
  /// Once done: whether a higher limit would tell no more.
  bool isFinal() const { return best_ <= std::max(useless_, leastCutOff_); }

 private:
  using Word = std::uint64_t;

  /// A choice among the tests that rule out one rival.
  struct Branching {
    double spent = 0;
    std::uint32_t rival = 0;
    std::size_t firstTried = 0;  ///< In `tried_`.
  };

  const Word* testsAgainst(std::uint32_t rival) const { return &testsAgainst_[rival * blocks_]; }
  const Word* ruledOutBy(ColumnId column);
  Word* standingAt(std::size_t depth) { return &standing_[depth * rivalWords_]; }
  void listRivals(const Subset& subset, Row own);
  void enter(double spent);
  void finishWithOneTest(const Word* standing, double spent);
  std::uint32_t hardestRival(const Word* standing, double budget) const;
  ColumnId firstAllowedAgainst(std::uint32_t rival) const;
  bool isDominated(ColumnId column, const Branching& branching, const Word* standing);

  const Table& table_;
  WorkMeter& meter_;
  std::vector<double> eases_;  ///< By column of the first block: more for a cheaper one.
  std::size_t blocks_ = 0;
  std::size_t rivalWords_ = 0;
  std::vector<std::pair<double, Row>> rivals_;  ///< With how easily each is ruled out, ascending.
  std::vector<Word> testsAgainst_;
  std::vector<Word> ruledOut_;     ///< By column. Filled in when first asked for.
  std::vector<Word> hasRuledOut_;  ///< A bit for each column.
  double cheapest_ = 0;

  std::vector<Branching> path_;
  std::vector<Word> standing_;  ///< For each depth, the rivals not yet ruled out.
  /// The tests that the branchings on the path have tried. A later branch does without them, since
  /// every certificate with one of them has been seen.
  std::vector<ColumnId> tried_;
  std::vector<Word> allowed_;

  double useless_ = 0;
  double limit_ = 0;
  double cap_ = 0;
  double best_ = 0;
  double leastCutOff_ = 0;  ///< At most any certificate that was passed over for the limit.
};

}  // namespace costwise::cases
