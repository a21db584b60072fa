#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace costwise {

/// A number as a spreadsheet shows it: "1.234,50 €", "30 %", "1/3".
struct Amount {
  double value = 0;  ///< Without regard to `scale`.
  /// '.' or ',' when the number shows which is the decimal mark, or when `ifGrouped` is set.
  char decimalMark = 0;
  /// For a number such as "1,250", whose mark may also part thousands: its value in that reading.
  std::optional<double> ifGrouped = std::nullopt;
  int scale = 0;  ///< The power of ten that a sign stands for: -2 for %, -3 for ‰, -6 for ppm.
  std::string_view unit = {};  ///< A currency or a unit of time, in one spelling.
  bool isRatio = false;        ///< As in "1/3" and "1 in 20".
};

std::optional<Amount> readAmount(std::string_view cell);

inline bool hasScale(std::string_view cell) {
  return readAmount(cell).value_or(Amount{}).scale != 0;
}

/// "0.05", "5%" or "1 in 20", of any size. Nothing for a number with a currency or a unit.
std::optional<double> readShare(std::string_view cell);

/// "#DIV/0!" and its kin, which a spreadsheet shows where a formula fails.
bool isErrorValue(std::string_view cell);
/// "?", "NA" and other ways to write that a value is not known.
bool isMissingMark(std::string_view cell);
/// "2024-01-02", "1/2/24 06:00" or "1-Feb", which a spreadsheet makes of 1/2.
bool isDate(std::string_view cell);

/// East Asian keyboards type full-width digits and signs, and Arabic ones their own digits.
std::string withAsciiDigits(std::string_view cell);

/// `value` times a power of ten, exact in decimal: 7% gives the same double as 0.07.
double scaled(double value, int scale);

/// Which decimal marks a table's numbers show. They settle what "1,250" means.
struct DecimalMarks {
  bool point = false;
  bool comma = false;

  void note(const Amount& amount);
  /// Nothing if the amount reads two ways and the marks do not say which.
  std::optional<double> settle(const Amount& amount) const;
};

/// A cell that reads as `value` whatever else the table holds: "1.1250" for 1.125.
std::string formatAmount(double value);

/// The text without a mark such as ¹, *, † or [a] at its end.
std::string_view withoutFootnote(std::string_view text);

/// The text with raised digits and signs lowered. `mark` is put before each run of them.
std::string withoutSuperscripts(std::string_view text, std::string_view mark);

/// A currency, a unit of time or a scale such as %, in one spelling. Empty for any other word.
std::string_view unitOf(std::string_view word);

inline bool isUnit(std::string_view word) {
  return !unitOf(word).empty();
}

/// The same for a cell on its own, where "H", "CT" and "BP" are more likely something else.
bool namesUnit(std::string_view cell);

/// A unit such as "kg" or "d", which is one only where a heading says so.
bool isMeasure(std::string_view cell);

struct Scale {
  int power;
  std::string_view spellings;
};

/// The power of ten that a unit stands for: -2 for %, -3 for ‰, -6 for ppm. 0 if it is no scale.
int scaleOf(std::string_view unit);

bool isCurrency(std::string_view unit);

/// Whether `unit` is a sign, such as "kr", that is also used for the currency `other`.
bool standsFor(std::string_view unit, std::string_view other);

/// What a currency says about an amount such as "1.250" or "1,250".
bool hasNoCents(std::string_view unit);
bool isWrittenWithPoint(std::string_view unit);

}  // namespace costwise
