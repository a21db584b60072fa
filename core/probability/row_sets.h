#pragma once

#include <span>
#include <vector>

#include "model/problem.h"

// What a set of rows leaves possible, whatever their weights.
namespace costwise {

using Rows = std::vector<std::uint32_t>;

/// `rows` by the answers that they can give to a test that has a column.
std::vector<Rows> splitRows(const Problem& problem, TestId test,
                            std::span<const std::uint32_t> rows);

/// The outcomes of some rows of a table that stands alone, ascending.
std::vector<OutcomeId> outcomesAmong(const Problem& problem, std::span<const std::uint32_t> rows);

/// Those of `tests`, which have columns, with an answer that only some of the rows can give.
std::vector<TestId> partingTests(const Problem& problem, std::span<const std::uint32_t> rows,
                                 std::span<const TestId> tests);

/// Whether some answers to `tests` leave fewer outcomes than the rows have.
bool canNarrow(const Problem& problem, std::span<const std::uint32_t> rows,
               std::span<const TestId> tests);

}  // namespace costwise
