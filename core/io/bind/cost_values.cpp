#include <algorithm>
#include <cmath>

#include "io/bind/cost_table.h"
#include "io/sheet/amounts.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// "1:30:00" in minutes. "1:30" may be hours or minutes, so it is counted in its smaller unit.
std::optional<Amount> readDuration(std::string_view text) {
  const auto parts = std::count(text.begin(), text.end(), ':') + 1;
  if (parts < 2 || parts > 3) return std::nullopt;
  double total = 0;
  for (int part = 0; part < parts; ++part) {
    const std::string_view digits = text.substr(0, text.find(':'));
    text.remove_prefix(std::min(digits.size() + 1, text.size()));
    const std::optional<double> value = parseDecimal(digits);
    if (!value || !isDigit(digits.front()) || (part > 0 && (digits.size() < 2 || *value >= 60))) {
      return std::nullopt;
    }
    total = total * 60 + *value;
  }
  return parts == 3 ? Amount{.value = total / 60, .unit = "min"}
                    : Amount{.value = total, .unit = "m:ss"};
}

/// Turns cells into costs and probabilities, with what the whole table shows about its numbers.
class TableValues {
 public:
  explicit TableValues(const CostColumns& layout) : source_(layout.source), layout_(layout) {
    for (const Row& row : layout.allRows) {
      if (const std::optional<Amount> cost = readAmount(row[layout_.cost].text)) {
        marks_.note(*cost);
        costMarks_.note(*cost);
        hasHundreds_ = hasHundreds_ || (cost->decimalMark == 0 && cost->value >= 100);
      }
      if (std::optional<Amount> chance = readAmount(row[layout_.probability].text)) {
        hasChanceAboveOne_ = hasChanceAboveOne_ || (chance->scale == 0 && chance->value > 1);
        if (std::min(chance->scale, layout_.headingOf(layout_.probability).scale) >= -2) {
          chance->ifGrouped.reset();
        }
        marks_.note(*chance);
      }
    }
  }

  void read(const Row& cells, CostRow& row) const {
    for (const auto step : {&TableValues::readCost, &TableValues::readProbability}) {
      try {
        for (const Cell* cell :
             {&row.cost, &row.probability, &row.state, &row.answer, &row.needs}) {
          if (row.faults.empty()) refuseUncalculated(source_, cell->text, cell->written);
        }
        (this->*step)(cells, row);
      } catch (const InputError& error) {
        row.faults.push_back(error.diagnostic());
      }
    }
  }

 private:
  void doubt(CostRow& row, const Cell& cell, const std::string& reading,
             std::string remedy = {}) const {
    row.doubts.push_back({source_.placeOf(cell.written),
                          inQuotes(cell.text) + " is read as " + reading + ".", std::move(remedy)});
  }

  [[noreturn]] void refuse(const CostRow& row, const Cell& cell, const std::string& fault,
                           std::string remedy) const {
    const char* what = &cell == &row.cost ? "The cost " : "The probability ";
    source_.fail(cell.written, what + inQuotes(cell.text) + " " + fault + ".", std::move(remedy));
  }

  Amount amountIn(const Cell& cell, CostRow& row) const {
    std::optional<Amount> amount = readAmount(cell.text);
    if (!amount && (amount = readAmount(withoutFootnote(cell.text))))
      doubt(row, cell, inQuotes(withoutFootnote(cell.text)) + " with a footnote mark");
    if (amount && std::isfinite(amount->value)) return *amount;
    if (amount || isOneOf(cell.text, "inf +inf -inf infinity +infinity -infinity nan ∞"))
      refuse(row, cell, "is not a finite number", "Give a finite one.");
    if (&cell == &row.cost && cell.text.find_first_of("0123456789") == std::string::npos) {
      refuse(row, cell, "is not a number",
             "Give a plain one, write hidden if it cannot be tested, or leave the cell empty.");
    }
    refuse(
        row, cell, "is not a number",
        isDate(cell.text) || std::count(cell.text.begin(), cell.text.end(), '.') == 2
            ? "A spreadsheet may have turned it into a date: type it again as a decimal."
            : "Give a plain one, without a formula or an unknown unit, or leave the cell empty.");
  }

  /// The cell's own unit, or else that of its row, or else that of the heading.
  std::string unitOfCost(const Row& cells, const CostRow& row, const Amount& amount) const {
    const std::string& beside = cells[layout_.costUnit].text;
    std::string ofRow = isUnit(beside) ? std::string(unitOf(beside)) : caselessKey(beside);
    if (amount.unit.empty()) {
      return ofRow.empty() ? std::string(layout_.headingOf(layout_.cost).unit) : ofRow;
    }
    // "$" is the sign of many a currency that the column beside it names.
    if (ofRow.empty() || ofRow == amount.unit) return std::string(amount.unit);
    if (standsFor(amount.unit, ofRow) || (amount.unit == "$" && ofRow.ends_with('$'))) return ofRow;
    refuse(row, row.cost,
           "is in another currency or unit than the " + inQuotes(beside) + " beside it",
           "Give all costs in one.");
  }

  double settle(const Amount& amount, CostRow& row) const {
    if (!amount.ifGrouped) return amount.value;
    if (const std::optional<double> sure = costMarks_.settle(amount)) return *sure;
    if (hasNoCents(row.unit)) return *amount.ifGrouped;
    const Cell& cell = row.cost;
    const std::string small = formatDecimal(amount.value);
    const std::string large = formatDecimal(*amount.ifGrouped);
    const bool isMoney = isCurrency(row.unit);
    const bool usesPoint = isWrittenWithPoint(row.unit);
    std::optional<double> value = marks_.settle(amount);
    bool isDoubtful = isMoney || hasHundreds_;
    if (!value && !marks_.comma && layout_.separator != ';') {
      // Spreadsheets with decimal commas write semicolons and tabs; elsewhere a point is a point.
      if (amount.decimalMark == ',' && usesPoint) value = amount.ifGrouped;
      if (amount.decimalMark == '.' && layout_.separator != '\t' && (usesPoint || !isMoney)) {
        value = amount.value;
      }
      isDoubtful = isDoubtful || layout_.separator != ',' || std::fmod(*amount.ifGrouped, 10) == 0;
    }
    if (!value) {
      refuse(row, cell,
             "is ambiguous: it could be " + small + " or " + large +
                 ", and the other numbers do not say which",
             "Write " + large + ", or " + formatAmount(amount.value) + " for the smaller.");
    }
    if (isDoubtful && *value == amount.value) {
      doubt(row, cell, small + ", not " + large,
            "If its mark is a thousands separator, write " + large + ".");
    }
    return *value;
  }

  void readCost(const Row& cells, CostRow& row) const {
    const Cell& cell = row.cost;
    if (cell.text.empty()) return;
    if (row.isHidden()) {
      row.costValue = 0;
      return;
    }
    const std::optional<Amount> duration = readDuration(cell.text);
    const Amount amount = duration ? *duration : amountIn(cell, row);
    if (amount.value < 0) refuse(row, cell, "is negative", "A cost is 0 or more.");
    if (amount.scale != 0) {
      refuse(row, cell, "is a percentage or a share",
             "If it is a probability, put it under the heading \"probability\".");
    }
    row.unit = unitOfCost(cells, row, amount);
    row.costValue = settle(amount, row);
    row.isDuration = duration.has_value();
  }

  void readProbability(const Row& cells, CostRow& row) const {
    const Cell& cell = row.probability;
    if (cell.text.empty()) return;
    if (isOneOf(cell.text, "- – — na n/a ?")) return doubt(row, cell, "no probability given");
    const Amount amount = amountIn(cell, row);
    if (!amount.unit.empty())
      refuse(row, cell, "has a currency or unit", "If it is a cost, put it under \"cost\".");
    if (cell.text.size() == 3 && allDigits(cell.text) && cell.text.starts_with("00")) {
      refuse(row, cell, "looks like the end of a cost with a thousands separator",
             "Write the cost without the separator.");
    }
    int scale = amount.scale;
    if (scale == 0 && !(amount.isRatio && amount.value <= 1)) {
      const std::string& beside = cells[layout_.chanceUnit].text;
      scale = scaleOf(unitOf(beside));
      if (scale == 0 && isUnit(beside))
        refuse(row, cell, "has the unit " + inQuotes(beside), "Give %, ‰, ppm or none.");
      if (scale == 0) scale = layout_.headingOf(layout_.probability).scale;
      if (scale == -2 && !hasChanceAboveOne_ && amount.value > 0) {
        refuse(row, cell, "is ambiguous: its column says percent, but no value is above 1",
               "Put % after each value, or take it out of the heading or the column of units.");
      }
    }
    // Only in a scale finer than ‰ can a probability be in the thousands.
    const std::optional<double> number = scale < -3 ? marks_.settle(amount) : amount.value;
    if (!number) {
      refuse(row, cell, "is ambiguous: its mark could be a thousands separator",
             "Write it without one, or with a fourth decimal.");
    }
    const double value = scaled(*number, scale);
    if (value >= 0 && value <= 1) {
      row.probabilityValue = value;
      return;
    }
    std::string remedy = scale != 0 || value < 0 || value > 100
                             ? "Give one from 0 to 1, or from 0% to 100%."
                             : "For a percentage write " + cell.text + "%.";
    if (layout_.separator == ',' && allDigits(cell.text)) {
      remedy += " A number with a decimal comma or a thousands separator needs quotes.";
    }
    if (!layout_.header.isKnown) {
      remedy +=
          " If this column holds something else, such as a second cost, add a header or choose "
          "no probability column (--probability-column none).";
    }
    refuse(row, cell, "is not between 0 and 1", remedy);
  }

  const Source& source_;
  const CostColumns& layout_;
  DecimalMarks marks_;      ///< Those of all values.
  DecimalMarks costMarks_;  ///< Those of the costs alone.
  bool hasHundreds_ = false;
  bool hasChanceAboveOne_ = false;
};

}  // namespace

void readValues(const CostColumns& layout, std::span<CostRow> rows) {
  const TableValues values(layout);
  for (std::size_t row = 0; row < rows.size(); ++row) values.read(layout.allRows[row], rows[row]);
}

}  // namespace costwise
