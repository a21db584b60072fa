#pragma once

#include "io/bind/uncertain_cells.h"

namespace costwise {

/// Gives tests the answers of their columns, and adds the columns' cells to the cases. Cells may be
/// uncertain, and measurements are cut.
class ColumnObserver {
 public:
  ColumnObserver(const Draft& draft, Source& source, const CaseTable& table, bool standsAlone,
                 Cases& cases);

  /// Comes first for every test, as one measurement has the other columns of numbers cut too.
  void survey(const TestDraft& owner, const CaseColumn& column);
  void observe(TestDraft& owner, const CaseColumn& column);
  /// Lists the cuts, and warns of an option that had nothing to act on.
  void finish();

 private:
  bool isToBeCut(const TestDraft& owner, const CaseColumn& values) const;
  std::vector<AnswerId> cut(TestDraft& owner, const CaseColumn& column,
                            const CertainColumn* certain);
  /// Returns the cell for each value of the column, and sets `spreads` unless all are answers.
  std::vector<AnswerId> spread(const TestDraft& owner, const CaseColumn& column,
                               const CertainColumn& certain, std::span<const AnswerId> answers,
                               std::vector<std::vector<double>>& spreads) const;

  const Draft& draft_;
  Source& source_;
  const CaseTable& table_;
  bool standsAlone_;
  Cases& cases_;
  std::vector<double> counts_;  ///< By row: the cases that cuts and shares are learnt from.
  std::string cuts_;
  std::vector<std::string> uncut_;
  std::string_view firstCut_;
  bool hasMeasurement_ = false;
  bool sawUncertain_ = false;
};

}  // namespace costwise
