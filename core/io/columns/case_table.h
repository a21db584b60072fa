#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/sheet/amounts.h"
#include "io/sheet/sheet.h"
#include "io/table/choices.h"

namespace costwise {

/// One column of a table of cases. The views point into the source.
struct CaseColumn {
  enum class Role : std::uint8_t {
    Test,
    Outcome,
    Weight,
    Label,  ///< It only names, dates or numbers the rows, and so would give the answer away.
    Blank,  ///< It has no heading and no cells.
  };

  std::string name;  ///< Unique. Its number from 1 when it has no heading.
  std::string_view namedAt = {};
  Role role = Role::Test;
  bool mayLabelRows = false;  ///< It is no label for certain, but could be one.
  /// The different values, in their first spelling, with "" for an empty cell. Spaces make no new
  /// value. Nor do letter case and the way that a number is written, unless values are exact.
  std::vector<std::string> values = {};
  std::vector<std::string_view> firstAt = {};       ///< One a value.
  std::vector<std::optional<double>> numbers = {};  ///< One a value.
  std::vector<std::uint32_t> cells = {};            ///< One a row: an index into `values`.
  /// Of the first cell that was merged with another value, and may mean something else.
  std::optional<Diagnostic> respelling = std::nullopt;

  std::size_t numberCount() const;
  bool allDiffer() const { return values.size() == cells.size(); }
};

struct CaseTable {
  std::vector<CaseColumn> columns;
  TableReading reading;

  /// The first column that has this role, if any.
  const CaseColumn* find(CaseColumn::Role role) const;
};

/// The headings that are certain: the formula's tests, those that the user chose, and our own.
class CaseVocabulary : public Vocabulary {
 public:
  explicit CaseVocabulary(const TableChoices& choices, std::span<const std::string> tests = {});

  int meritAsHeader(Rows rows) const override;
  bool isTest(std::string_view heading) const;
  bool hasTests() const { return !tests_.empty(); }

 private:
  std::unordered_set<std::string> tests_;
  std::unordered_set<std::string> known_;
};

/// Reads a table with a row for each case, in the forms of docs/cases.md. `tests` are the names
/// that the formula uses. Throws `InputError`, a `TableRefusal` once columns are known.
CaseTable readCaseTable(Source& source, const TableChoices& choices,
                        std::span<const std::string> tests = {});

/// Makes one value of those that differ only in spelling, and reads the numbers.
void mergeValues(Source& source, CaseTable& table, char separator, bool areExact);

/// Finds the outcome, merges the values, and finds the weight and the labels.
void findCaseColumns(Source& source, CaseTable& table, const Sheet& sheet,
                     const CaseVocabulary& vocabulary, const TableChoices& choices);

/// Whether a text that is no formula is more likely a table of cases than a cost table.
bool looksLikeCases(std::string_view text);

}  // namespace costwise
