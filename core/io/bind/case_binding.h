#pragma once

#include "io/bind/steps.h"

// The parts of `bindCases`.
namespace costwise {

/// More different numbers than this are a measurement, which needs intervals.
constexpr std::size_t kMostValues = 32;
constexpr std::string_view kEmptyAnswer = "(empty)";

struct UsedColumn {
  const TestDraft* owner;
  const CaseColumn* column;
};

/// Settles the answers of a test that observes a column, and returns the one for each value.
std::vector<AnswerId> settleOnColumn(const Draft& draft, Source& source, TestDraft& owner,
                                     const CaseColumn& column, bool standsAlone);

/// Cases that have only their weights, and their counts if these are whole.
Cases weighRows(const Source& source, const CaseTable& table);

/// Warns of a weight that may be a measurement, and of a column that may be the weight.
void warnOfWeights(Source& source, const CaseTable& table, std::span<const UsedColumn> used,
                   bool standsAlone, bool areListed);

/// Warns of cells that may not mean an answer of their own, and of answers that may be one or two.
/// `outcome` is that of a table which stands alone.
void warnOfCells(Source& source, const CaseColumn* outcome, std::span<const UsedColumn> used,
                 bool readsUncertain);

/// Sets `cases.outcomes` and returns their names. Rows that no test tells apart get one outcome
/// that names them all, unless mistakes are allowed or cells are uncertain.
std::vector<std::string> takeOutcomes(const Draft& draft, Source& source, const CaseTable& table,
                                      Cases& cases);

}  // namespace costwise
