#pragma once

#include "io/bind/steps.h"
#include "io/rules/interval.h"

// Cells of a table of cases that stand for several answers.
namespace costwise {

/// What a cell allows. With no parts it allows any answer.
struct Allowed {
  struct Part {
    std::string_view text;  ///< An answer, or a range of numbers. Empty for "yes".
    double chance = 1;
  };

  std::vector<Part> parts = {};
  double rest = 0;  ///< The chance that the column's other answers share.
};

/// What a value of the column means with `--uncertain`, unless it is one certain answer.
std::optional<Allowed> allowedBy(const TestDraft& owner, const CaseColumn& column, std::size_t id);

/// A column whose values are all certain, and what each of the original's values is in its terms.
struct CertainColumn {
  struct Mix {
    std::vector<std::pair<std::uint32_t, double>> chances = {};  ///< By value, ascending.
    double rest = 0;
  };

  CaseColumn column;          ///< It has no cells.
  std::vector<double> sizes;  ///< One a value: the steps in a piece of a range, and otherwise 1.
  std::vector<Mix> mixes;     ///< One for each value of the original.
};

/// Nothing if the column has no uncertain cell. Ranges are cut into pieces at all their ends, and
/// at the thresholds of the rules and the cost table.
std::optional<CertainColumn> withCertainValues(Source& source, const TestDraft& owner,
                                               const CaseColumn& column, const Draft& draft,
                                               bool standsAlone);

/// Whether the other cells of its column suggest that a value stands for any answer, or lists some.
bool looksUncertain(const CaseColumn& column, std::size_t id, bool asList);

/// The numbers that a cell such as "12-18 mm" stands for.
std::optional<Interval> rangeIn(std::string_view text);

}  // namespace costwise
