#include "io/bind/uncertain_cells.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr double kChanceRounding = 1e-9;
constexpr int kMostDecimals = 9;
/// Over all different cells of a column, the pieces of their ranges.
constexpr std::size_t kMostPieces = 4'000'000;

/// Where the unit starts in "12-18 mm".
std::size_t unitStart(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789+])") + 1;
  return end == 0 || text.find('%', end) != text.npos ? text.size() : end;
}

std::optional<Interval> boundedRangeIn(std::string_view text) {
  const std::optional<Interval> range = rangeIn(text);
  return range && std::isfinite(range->high.value - range->low.value) ? range : std::nullopt;
}

bool isRange(std::string_view text) {
  const std::optional<Interval> range = boundedRangeIn(text);
  return range && !range->isPoint();
}

/// "fail 90%", "fail: 90%", "fail (90%)" or "90%". Without a percentage the chance is negative.
Allowed::Part partIn(std::string_view text) {
  std::string_view bare = text.ends_with("%)") ? text.substr(0, text.size() - 1) : text;
  if (!bare.ends_with('%')) return {text, -1};
  bare = trim(bare.substr(0, bare.size() - 1));
  const std::size_t start = bare.find_last_not_of("0123456789.,") + 1;
  const std::optional<double> percent = readShare(bare.substr(start));
  if (!percent || (start > 0 && std::string_view(" :(=").find(bare[start - 1]) == bare.npos))
    return {text, -1};
  bare = bare.substr(0, start);
  return {bare.substr(0, bare.find_last_not_of(" :(=") + 1), scaled(*percent, -2)};
}

/// Commas part a list only beside "or" or percentages: "fever, cough" shows both.
std::vector<Allowed::Part> alternativesIn(std::string_view text) {
  const bool lists = text.find(" or ") != text.npos || text.find('%') != text.npos;
  std::vector<Allowed::Part> parts;
  while (!text.empty()) {
    std::pair<std::size_t, std::size_t> end{text.size(), 0};
    for (const std::string_view mark : {", or ", " or ", " OR ", " Or ", "/", "|", ", ", ";"}) {
      if ((lists || (mark[0] != ',' && mark[0] != ';')) && text.find(mark) < end.first)
        end = {text.find(mark), mark.size()};
    }
    const std::string_view part = trim(text.substr(0, end.first));
    if (part.empty() || parts.size() > kMaxAnswers ||
        (!parts.empty() && isOneOf(part, "more less fewer over under above below older younger")))
      return {};
    parts.push_back(partIn(part));
    text.remove_prefix(end.first + end.second);
  }
  return parts;
}

/// Makes a `CertainColumn`.
class ValueCollector {
 public:
  ValueCollector(Source& source, const TestDraft& owner, const CaseColumn& column, bool areExact)
      : source_(source), owner_(owner), column_(column), areExact_(areExact) {}

  std::optional<CertainColumn> collect(bool standsAlone) {
    std::vector<std::optional<Allowed>> cells;
    cells.reserve(column_.values.size());
    for (id_ = 0; id_ < column_.values.size(); ++id_)
      cells.push_back(allowedBy(owner_, column_, id_));
    if (std::none_of(cells.begin(), cells.end(), [](auto& cell) { return cell.has_value(); }))
      return std::nullopt;
    result_.mixes.resize(cells.size());
    cutRanges(cells);
    for (id_ = 0; id_ < cells.size(); ++id_) {
      if (!cells[id_]) addCertain();
    }
    for (id_ = 0; id_ < cells.size(); ++id_) {
      if (const std::optional<Allowed>& cell = cells[id_]) addUncertain(*cell);
    }
    id_ = 0;
    if (standsAlone && owner_.answerRows.empty() && values_.empty()) add("any", std::nullopt);
    return std::move(result_);
  }

 private:
  /// The first step of a range, and the one after its last.
  using Steps = std::pair<double, double>;

  Spot spot() const { return {&source_, column_.firstAt[id_]}; }
  std::string quoted() const { return inQuotes(column_.values[id_]); }

  std::string keyOf(std::string_view text, std::optional<double> number) const {
    return areExact_ ? nameKey(text) : number ? formatDecimal(*number) : caselessKey(text);
  }

  std::uint32_t add(std::string text, std::optional<double> number, double size = 1) {
    idOfKey_.try_emplace(keyOf(text, number), values_.size());
    values_.push_back(std::move(text));
    result_.column.firstAt.push_back(column_.firstAt[id_]);
    result_.column.numbers.push_back(number);
    result_.sizes.push_back(size);
    return values_.size() - 1;
  }

  std::uint32_t valueOf(std::string_view text) {
    const std::optional<double> number = parseDecimal(text);
    const auto known = idOfKey_.find(keyOf(text, number));
    return known != idOfKey_.end() ? known->second : add(std::string(text), number);
  }

  /// The first step that lies after the cut.
  double stepAfter(Cut cut) const {
    const double steps = scaled(cut.value, decimals_);
    return cut.isAfter ? std::floor(steps) + 1 : std::ceil(steps);
  }

  Steps stepsOf(const Interval& range) const {
    return {stepAfter(range.low), stepAfter(range.high)};
  }

  std::optional<Interval> pointOfCell() const {
    const std::optional<double> number = column_.numbers[id_];
    const std::optional<Interval> range =
        number ? Interval::at(*number) : boundedRangeIn(column_.values[id_]);
    return range && range->isPoint() ? range : std::nullopt;
  }

  void noteNumbers(std::string_view text, const Interval& range) {
    ranges_.emplace_back(range, id_);
    const std::string_view unit = trim(text.substr(unitStart(text)));
    if (unit_.empty()) unit_ = unit;
    if (!unit.empty() && unit != unit_) {
      spot().fail(quoted() + " is in another unit than " + inQuotes(unit_) + ".",
                  "Give all numbers of a column in one.");
    }
    // "4.0" has a decimal that its value does not show.
    int written = -1;
    for (std::size_t at = 1; at < text.size(); ++at) {
      const bool isMark =
          (text[at] == '.' || (text[at] == ',' && isDigit(text[0]))) && isDigit(text[at - 1]);
      written = isMark ? 0 : written >= 0 && isDigit(text[at]) ? written + 1 : -1;
      decimals_ = std::clamp(written, decimals_, kMostDecimals);
    }
    for (const double end : {range.low.value, range.high.value}) {
      while (decimals_ < kMostDecimals && stepAfter({end, true}) != stepAfter({end, false}) + 1)
        ++decimals_;
    }
  }

  void addThresholds(std::vector<double>& ends) const {
    std::vector<Interval> named;
    const auto note = [&](std::string_view text) {
      if (const std::optional<Interval> range = readInterval(text)) named.push_back(*range);
    };
    for (const CostRow* row : owner_.answerRows) note(row->answer.text);
    for (const Condition* condition : owner_.conditions) {
      if (condition->hasThreshold()) named.push_back(Interval::at(condition->threshold));
      for (const Mention& mention : condition->answers) note(mention.text);
    }
    for (const Interval& range : named) {
      for (const Cut cut : {range.low, range.high}) {
        if (std::isfinite(cut.value)) ends.push_back(stepAfter(cut));
      }
    }
  }

  /// If any cell has a range, the column's numbers become the pieces between all their ends.
  void cutRanges(const std::vector<std::optional<Allowed>>& cells) {
    const auto hasRange = [](const std::optional<Allowed>& cell) {
      return cell && std::any_of(cell->parts.begin(), cell->parts.end(),
                                 [](const Allowed::Part& part) { return isRange(part.text); });
    };
    if (std::none_of(cells.begin(), cells.end(), hasRange)) return;
    for (id_ = 0; id_ < cells.size(); ++id_) {
      if (const std::optional<Allowed>& cell = cells[id_]) {
        for (const Allowed::Part& part : cell->parts) {
          if (const auto range = boundedRangeIn(part.text)) noteNumbers(part.text, *range);
        }
      } else if (const std::optional<Interval> point = pointOfCell()) {
        noteNumbers(column_.values[id_], *point);
      }
    }
    for (const auto& [range, id] : ranges_)
      ends_.insert(ends_.end(), {stepAfter(range.low), stepAfter(range.high)});
    addThresholds(ends_);
    std::sort(ends_.begin(), ends_.end());
    ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
    // At first each piece has the first cell that covers it.
    valueOfPiece_.assign(ends_.size(), UINT32_MAX);
    std::size_t covered = 0;
    for (const auto& [range, id] : ranges_) {
      id_ = id;
      const auto [first, last] = piecesOf(stepsOf(range));
      covered += last - first;
      if (first >= last || covered > kMostPieces) {
        spot().fail(quoted() + " has too few steps, or its column too many ranges.",
                    "Write the column's numbers with the decimals that matter, up to 9.");
      }
      for (std::size_t piece = first; piece < last; ++piece)
        valueOfPiece_[piece] = std::min<std::uint32_t>(valueOfPiece_[piece], id);
    }
    // Pieces that nothing compares are the answers, and stay in this order.
    const bool areCompared = !owner_.conditions.empty() || !owner_.answerRows.empty();
    for (std::size_t piece = 0; piece < ends_.size(); ++piece) {
      if (valueOfPiece_[piece] == UINT32_MAX) continue;
      id_ = valueOfPiece_[piece];
      const double low = scaled(ends_[piece], -decimals_);
      const double high = scaled(ends_[piece + 1] - 1, -decimals_);
      valueOfPiece_[piece] =
          add(writeInterval({{low, false}, {high, true}}),
              areCompared ? std::optional(low) : std::nullopt, ends_[piece + 1] - ends_[piece]);
    }
  }

  std::pair<std::size_t, std::size_t> piecesOf(Steps steps) const {
    const auto pieceAt = [&](double step) {
      return std::lower_bound(ends_.begin(), ends_.end(), step) - ends_.begin();
    };
    return {pieceAt(steps.first), pieceAt(steps.second)};
  }

  void addCertain() {
    const std::string& text = column_.values[id_];
    const std::optional<Interval> point = ends_.empty() ? std::nullopt : pointOfCell();
    const std::uint32_t value =
        point ? valueOfPiece_[piecesOf(stepsOf(*point)).first] : add(text, column_.numbers[id_]);
    result_.mixes[id_].chances = {{value, 1}};
    const bool isOdd = text.find_first_of(ends_.empty() ? "%" : "0123456789") != text.npos;
    if (!point && isOdd && !rangeIn(text) && !owner_.isMeasured() && !owner_.names(text)) {
      warnOnce(quoted() + " is no range or chance that can be read, and is an answer of its own.",
               "Write a range with both ends, as 12-18, and a chance as 90% or fail 90%.");
    }
  }

  /// The value that a bare percentage is the chance of.
  std::uint32_t valueOfYes() {
    std::optional<std::uint32_t> yes;
    for (std::uint32_t value = 0; value < values_.size(); ++value) {
      const std::optional<bool> truth = truthOfWord(values_[value]);
      if (!truth) {
        spot().fail(quoted() + " is the chance of which answer of " + inQuotes(column_.name) + "?",
                    "Name it, as in " + values_[value] + " " + column_.values[id_] + ".");
      }
      if (*truth && !yes) yes = value;
    }
    if (values_.empty()) valueOf("no");
    return yes ? *yes : valueOf("yes");
  }

  void addUncertain(const Allowed& cell) {
    if (cell.rest < 0) {
      spot().fail("The chances in " + quoted() + " add up to more than 100%.",
                  "Correct them. If they are measurements, list their intervals in a cost table.");
    }
    std::map<std::uint32_t, double> chances;
    for (const auto& [text, chance] : cell.parts) {
      const std::optional<Interval> range = ends_.empty() ? std::nullopt : boundedRangeIn(text);
      if (!range) {
        chances[text.empty() ? valueOfYes() : valueOf(text)] += chance;
        continue;
      }
      const Steps steps = stepsOf(*range);
      for (auto [piece, last] = piecesOf(steps); piece < last; ++piece) {
        const std::uint32_t value = valueOfPiece_[piece];
        chances[value] += chance * result_.sizes[value] / (steps.second - steps.first);
      }
    }
    result_.mixes[id_] = {{chances.begin(), chances.end()}, cell.rest};
    const std::string& text = column_.values[id_];
    if (id_ < kMaxAnswers && (isOneOf(text, "x *") || text.find('/') != text.npos) &&
        !looksUncertain(column_, id_, !cell.parts.empty())) {
      warnOnce(quoted() + " is read as " + (cell.parts.empty() ? "any answer" : "either answer") +
                   " of " + inQuotes(column_.name) + ".",
               "If it is an answer of its own, list the answers in a cost table.");
    }
  }

  void warnOnce(std::string cause, std::string remedy) {
    if (!std::exchange(hasWarned_, true)) spot().warn(std::move(cause), std::move(remedy));
  }

  Source& source_;
  const TestDraft& owner_;
  const CaseColumn& column_;
  bool areExact_;
  std::size_t id_ = 0;  ///< The value of the original that is being read.
  CertainColumn result_{{column_.name, column_.namedAt}, {}, {}};
  std::vector<std::string>& values_ = result_.column.values;
  std::unordered_map<std::string, std::uint32_t> idOfKey_;
  std::vector<std::pair<Interval, std::size_t>> ranges_;
  std::string_view unit_;
  int decimals_ = 0;
  std::vector<double> ends_;  ///< In steps. Empty for a column without ranges.
  std::vector<std::uint32_t> valueOfPiece_;
  bool hasWarned_ = false;
};

/// "fail 90%" in a column that knows of no other answer leaves 10% to one.
void addOpposite(CertainColumn& certain) {
  CaseColumn& column = certain.column;
  const auto leavesRest = [](const CertainColumn::Mix& mix) {
    return mix.rest > 0 && !mix.chances.empty();
  };
  if (column.values.size() != 1 ||
      std::none_of(certain.mixes.begin(), certain.mixes.end(), leavesRest))
    return;
  const std::optional<bool> truth = truthOfWord(column.values[0]);
  column.values.push_back(!truth ? "not " + column.values[0] : *truth ? "no" : "yes");
  column.firstAt.push_back(column.firstAt[0]);
  column.numbers.emplace_back();
  certain.sizes.push_back(1);
}

}  // namespace

std::optional<Interval> rangeIn(std::string_view text) {
  const std::optional<Interval> range = readInterval(text);
  const std::string_view unit = trim(text.substr(unitStart(text)));
  if (range || unit.empty() || unit.find(' ') != unit.npos) return range;
  return readInterval(text.substr(0, unitStart(text)));
}

std::optional<Allowed> allowedBy(const TestDraft& owner, const CaseColumn& column, std::size_t id) {
  const std::vector<std::string>& values = column.values;
  const std::string& text = values[id];
  if (owner.names(text) || isErrorValue(text) || isDate(text)) return std::nullopt;
  if (text.empty() || isOneOf(text, "x *")) {
    // Ticks are one mark, beside empty cells or dashes.
    if (values.size() != 2 || owner.isMeasured()) return Allowed{.rest = 1};
    const std::string& other = values[1 - id];
    const bool areTicks = text.empty() ? !allowedBy(owner, column, 1 - id)
                                       : other.empty() || isOneOf(other, "- – — .");
    return areTicks ? std::nullopt : std::optional(Allowed{.rest = 1});
  }
  if (looksUncertain(column, id, false)) return Allowed{.rest = 1};
  // The slash in "5 mg/dl" parts no answers.
  if (text.find(' ') < text.find('/') && rangeIn(text) && !isRange(text)) return std::nullopt;
  Allowed allowed{isRange(text) ? std::vector{partIn(text)} : alternativesIn(text)};
  std::vector<Allowed::Part>& parts = allowed.parts;
  if (parts.empty() || (parts.size() == 1 && parts[0].chance < 0 && !isRange(text)))
    return std::nullopt;
  if (column.numbers[id]) {
    // "1/2" is a number, unless 1 and 2 are answers. So is a percentage that something compares.
    const auto isAnswer = [&](const Allowed::Part& part) {
      return values.size() <= kMaxAnswers &&
             std::find(values.begin(), values.end(), part.text) != values.end();
    };
    const auto isNumeric = [](const CostRow* row) { return !truthOfWord(row->answer.text); };
    if (owner.isMeasured() || (parts.size() > 1 ? !std::all_of(parts.begin(), parts.end(), isAnswer)
                                                : std::any_of(owner.answerRows.begin(),
                                                              owner.answerRows.end(), isNumeric)))
      return std::nullopt;
  }
  const auto isUnknown = [](const Allowed::Part& part) { return part.text == "?"; };
  if (std::any_of(parts.begin(), parts.end(), isUnknown)) return Allowed{.rest = 1};
  double open = 0;
  allowed.rest = 1;
  for (const Allowed::Part& part : parts) {
    open += part.chance < 0 ? 1 : 0;
    allowed.rest -= std::max(part.chance, 0.0);
  }
  if (std::abs(allowed.rest) < kChanceRounding) allowed.rest = 0;
  if (open == 0 || allowed.rest < 0) return allowed;
  for (Allowed::Part& part : parts) {
    if (part.chance < 0) part.chance = allowed.rest / open;
  }
  allowed.rest = 0;
  return allowed;
}

std::optional<CertainColumn> withCertainValues(Source& source, const TestDraft& owner,
                                               const CaseColumn& column, const Draft& draft,
                                               bool standsAlone) {
  std::optional<CertainColumn> certain =
      ValueCollector(source, owner, column, draft.input.choices.exactValues).collect(standsAlone);
  if (certain && owner.answerRows.empty()) addOpposite(*certain);
  return certain;
}

}  // namespace costwise
