// Warnings of cells that are read as one certain answer, and may be none.
#include <algorithm>
#include <map>
#include <set>

#include "io/bind/case_binding.h"
#include "io/bind/uncertain_cells.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// A column with more values has intervals, which refuse what is no number.
std::size_t valuesExamined(const CaseColumn& column) {
  return std::min(column.values.size(), kMaxAnswers);
}

template <typename Test>
std::size_t countOthers(const CaseColumn& column, std::size_t id, Test test) {
  std::size_t count = 0;
  for (std::size_t other = 0; other < valuesExamined(column); ++other) {
    count += other != id && !column.values[other].empty() && test(column.values[other]) ? 1 : 0;
  }
  return count;
}

/// A mark is a tick beside empty cells alone, a no beside one other answer, and an answer among
/// others of its kind.
bool standsForAny(const CaseColumn& column, std::size_t id) {
  const std::string& text = column.values[id];
  const auto among = [&](std::string_view words) {
    return countOthers(column, id, [&](std::string_view other) { return isOneOf(other, words); });
  };
  if (isMissingMark(text) || isOneOf(text, "any either -999 -999.0 -9999 -9999.0") ||
      equalsIgnoringCase(text, "don't care")) {
    return true;
  }
  if (isOneOf(text, "all")) return among("none some most") == 0;
  if (!isOneOf(text, "* x - – — .")) return false;
  const auto isLike = [&](std::string_view other) {
    return isAsciiLetter(text[0])
               ? (other.size() == 1 && !isDigit(other[0])) || isOneOf(other, "xx xy")
               : other.find_first_not_of("*+-/") == other.npos;
  };
  const std::size_t others = countOthers(column, id, [](std::string_view) { return true; });
  const std::size_t codes = among("0 1 y n t f p h l + -");
  if (isOneOf(text, "* x") && codes == others && codes > (among("y + -") > 0 ? 1 : 0)) return true;
  return countOthers(column, id, isLike) == 0 &&
         (others > (isOneOf(text, "* x") ? 0 : 1) || among("0 no n false f") > 0);
}

/// A word that many rows have is a category, as "more" is beside 2 and 4.
bool isStrayWord(const CaseColumn& column, std::size_t id) {
  if (column.numbers[id] || column.cells.size() < 3 ||
      2 * column.numberCount() < column.values.size() || readInterval(column.values[id])) {
    return false;
  }
  const std::size_t rows = std::count(column.cells.begin(), column.cells.end(), id);
  return rows == 1 || 5 * rows <= column.cells.size();
}

std::vector<std::string> partsOf(std::string_view text) {
  std::string key = caselessKey(text);
  // Python and psql put brackets around a list.
  std::erase_if(key, [](char mark) {
    return std::string_view("[]{}'\"").find(mark) != std::string_view::npos;
  });
  std::vector<std::string> parts;
  for (std::string_view rest = key; !rest.empty();) {
    const std::size_t word = std::min(rest.find(" or "), rest.find(" and "));
    const std::size_t end = std::min({word, rest.find_first_of(",;/|+&"), rest.size()});
    if (end > 0) parts.emplace_back(trim(rest.substr(0, end)));
    rest.remove_prefix(std::min((end == word ? rest.find(' ', end + 1) : end) + 1, rest.size()));
  }
  return parts;
}

/// "red or white", or a list with a part that other cells have too. "A/G" is one genotype. "not
/// red" is several among three answers, unlike the finding "not detected".
bool namesSeveral(const CaseColumn& column, std::size_t id) {
  const std::string& text = column.values[id];
  if (text.find_first_of(" ,;/|+&") == text.npos || column.numbers[id] || readInterval(text) ||
      isDate(text))
    return false;
  std::vector<std::string> parts = partsOf(text);
  if (parts.size() == 1 && parts[0].starts_with("not ") && column.values.size() > 2 &&
      !isOneOf(parts[0].substr(4), "detected present seen found observed")) {
    parts.push_back(parts[0].substr(4));
  }
  if (parts.size() < 2 ||
      isOneOf(parts.back(), "more less fewer over under above below older younger"))
    return false;
  const auto sharesPart = [&](std::string_view other) {
    const std::vector<std::string> others = partsOf(other);
    return (others.size() == 1 || (text.find_first_of("/+") == text.npos && !isDigit(text[0]))) &&
           std::find_first_of(parts.begin(), parts.end(), others.begin(), others.end()) !=
               parts.end();
  };
  return text.find(" or ") != text.npos || countOthers(column, id, sharesPart) > 0;
}

/// Bins that only touch, as 0-10 and 10-20 do, are categories.
bool isOverlappingRange(const CaseColumn& column, std::size_t id) {
  const std::optional<Interval> range =
      column.numbers[id] ? std::nullopt : rangeIn(column.values[id]);
  return range && !range->isPoint() &&
         countOthers(column, id, [&](std::string_view text) {
           const std::optional<Interval> other = rangeIn(text);
           return other && other->overlaps(*range) &&
                  (other->isPoint() ||
                   (other->low.value < range->high.value && range->low.value < other->high.value));
         }) > 0;
}

enum class Oddity : std::uint8_t { Empty, Error, Any, List, Range, Chance, Stray, None };

/// By `Oddity`: what such a cell may be, and the remedy.
constexpr std::pair<const char*, const char*> kOddities[] = {
    {"", "If it means that the value is unknown, fill it in or remove the row."},
    {" is the error of a calculation, but", "Correct it, or remove the row."},
    {" may mean an unknown answer or any, but", "If so, fill it in, or write a row for each."},
    {" may be a list of answers, but", "If so, write a row for each."},
    {" is a range that overlaps other cells, but", "Write a row for each answer in it."},
    {" may be the chance of an answer, but", "If so, write a row for each, with its weight."},
    {" is no number like the others, and", "If it is a slip, correct it."},
};

/// In a key, which has one row for each outcome, a percentage says how often a sign is seen.
Oddity oddityOf(const CaseColumn& column, std::size_t id, bool isKey) {
  const std::string& text = column.values[id];
  const auto isCertain = [](std::string_view other) { return other.find('%') == other.npos; };
  if (text.empty()) return Oddity::Empty;
  if (isErrorValue(text)) return Oddity::Error;
  if (standsForAny(column, id)) return Oddity::Any;
  if (namesSeveral(column, id)) return Oddity::List;
  if (isOverlappingRange(column, id)) return Oddity::Range;
  if (text.ends_with('%') && (isKey || countOthers(column, id, isCertain) > 0))
    return Oddity::Chance;
  return isStrayWord(column, id) ? Oddity::Stray : Oddity::None;
}

void warnOfOddCells(Source& source, std::span<const UsedColumn> used, bool isKey,
                    bool readsUncertain) {
  struct Found {
    Cell first;
    std::vector<std::string> columns;
    bool mayBeUncertain = false;
  };
  std::map<Oddity, Found> found;
  for (const auto [owner, column] : used) {
    for (std::size_t id = 0; id < valuesExamined(*column); ++id) {
      const Oddity kind = oddityOf(*column, id, isKey && owner->answerRows.empty());
      if (kind == Oddity::None || owner->names(column->values[id])) continue;
      const bool isUncertain = allowedBy(*owner, *column, id).has_value();
      if (isUncertain && readsUncertain) continue;
      auto& [first, columns, mayBeUncertain] = found[kind];
      mayBeUncertain = mayBeUncertain || isUncertain;
      if (columns.empty()) first = {column->values[id], column->firstAt[id]};
      if (columns.empty() || columns.back() != column->name) columns.push_back(column->name);
    }
  }
  for (const auto& [kind, cells] : found) {
    const auto& [first, columns, mayBeUncertain] = cells;
    auto [what, remedy] = kOddities[static_cast<std::size_t>(kind)];
    if (mayBeUncertain)
      remedy = "If it stands for several answers, read cells as uncertain (--uncertain).";
    if (readsUncertain && kind == Oddity::List)
      remedy = "If it is any one of them, join them with or.";
    if (readsUncertain && kind == Oddity::Range) remedy = "Write it with both ends, as 12-18.";
    source.warn(first.written,
                (first.text.empty() ? "An empty cell" : inQuotes(first.text)) + what +
                    " counts as an answer of its own, in " + listOfNames(columns) + ".",
                remedy, {mayBeUncertain ? "uncertain" : "", ""});
  }
}

/// Two columns of a list never hold one word in the same row, and share their words. Headings such
/// as "Symptom 1" and "Symptom 2" make up for words that are not shared.
bool listTogether(const CaseColumn& left, const CaseColumn& right, bool isRagged) {
  if (left.values.size() > kMaxAnswers || left.numberCount() > 0) return false;
  for (std::size_t row = 0; row < left.cells.size(); ++row) {
    const std::string& first = left.values[left.cells[row]];
    const std::string& second = right.values[right.cells[row]];
    if (!second.empty() && (first.empty() || first == second)) return false;
  }
  std::set<std::string_view> words(left.values.begin(), left.values.end());
  words.insert(right.values.begin(), right.values.end());
  std::size_t shared = left.values.size() + right.values.size() - words.size();
  for (const std::string& value : left.values) {
    const bool isInBoth = std::count(right.values.begin(), right.values.end(), value) > 0;
    if (isInBoth && isMissingMark(value)) --shared;
  }
  const auto stemOf = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  return words.size() > 3 &&
         (stemOf(left.name) == stemOf(right.name) ? shared > 0 || isRagged : shared > 1);
}

void warnOfListedRows(Source& source, std::span<const UsedColumn> used) {
  for (std::size_t index = 1; index < used.size(); ++index) {
    const CaseColumn& left = *used[index - 1].column;
    const CaseColumn& right = *used[index].column;
    const std::vector<std::string>& last = used.back().column->values;
    if (!listTogether(left, right, std::find(last.begin(), last.end(), "") != last.end())) continue;
    return source.warn(left.namedAt,
                       inQuotes(left.name) + " and " + inQuotes(right.name) +
                           " seem to list what each row shows, but each is read as one test.",
                       "Give each thing that they list a column of its own, with yes or no.");
  }
}

/// A search would use the difference between "red" and "red." as if a test could show it. Unless a
/// formula reads them as yes and no, so it would that between "yes" and "Y".
void warnOfLookalikes(Source& source, const CaseColumn& column, bool keepsTruthsApart) {
  const std::vector<std::string>& values = column.values;
  const auto isTruth = [](const std::string& value) { return value.empty() || truthOfWord(value); };
  const bool areTruths = keepsTruthsApart && std::all_of(values.begin(), values.end(), isTruth);
  std::map<std::string, std::size_t> firstLike;
  for (std::size_t id = 0; id < valuesExamined(column); ++id) {
    std::string key = caselessKey(withAsciiDigits(values[id]));
    key.erase(key.find_last_not_of(".,; ") + 1);
    if (key.empty()) continue;
    if (areTruths) key = truthOfWord(values[id]).value_or(false) ? "1" : "0";
    const std::size_t first = firstLike.try_emplace(std::move(key), id).first->second;
    if (first == id || caselessKey(values[first]) == caselessKey(values[id])) continue;
    return source.warn(column.firstAt[id],
                       inQuotes(values[first]) + " and " + inQuotes(values[id]) +
                           " count as different values of " + inQuotes(column.name) + ".",
                       "If they mean the same, write them alike.");
  }
}

void warnOfOutcomes(Source& source, const CaseColumn& column) {
  if (column.respelling) source.warn(*column.respelling);
  warnOfLookalikes(source, column, true);
  for (std::size_t id = 0; id < column.values.size(); ++id) {
    const std::string& text = column.values[id];
    if (isErrorValue(text) || isMissingMark(text)) {
      source.warn(
          column.firstAt[id], inQuotes(text) + " counts as an outcome of its own.",
          "If it is an error or means that the outcome is unknown, correct it or remove the row.");
    }
    // Fault dictionaries often give the tests' costs in a row of their own.
    if (isOneOf(text, "cost costs price prices") &&
        std::count(column.cells.begin(), column.cells.end(), id) == 1) {
      source.warn(column.firstAt[id], "This row is read as a case, not as the tests' costs.",
                  "Costs go in a cost table (--costs).");
    }
  }
}

void warnOfScale(Source& source, const CaseColumn& column) {
  for (std::size_t id = 0; id < valuesExamined(column); ++id) {
    if (!column.numbers[id] || !hasScale(column.values[id])) continue;
    return source.warn(column.firstAt[id], inQuotes(column.values[id]) + " counts as " +
                                               formatAmount(column.numbers[id].value_or(0)) +
                                               " where the rules compare it with a number.");
  }
}

}  // namespace

bool looksUncertain(const CaseColumn& column, std::size_t id, bool asList) {
  return asList ? namesSeveral(column, id) : standsForAny(column, id);
}

void warnOfCells(Source& source, const CaseColumn* outcome, std::span<const UsedColumn> used,
                 bool readsUncertain) {
  warnOfOddCells(source, used, outcome != nullptr && outcome->allDiffer(), readsUncertain);
  warnOfListedRows(source, used);
  if (outcome != nullptr) warnOfOutcomes(source, *outcome);
  for (const auto [owner, column] : used) {
    if (readsUncertain ? owner->isMeasured() : !owner->conditions.empty())
      warnOfScale(source, *column);
    if (owner->isMeasured() || owner->origin.isCut) continue;
    if (column->respelling && (owner->test.kind != TestKind::YesNo || !owner->state.empty()))
      source.warn(*column->respelling);
    warnOfLookalikes(source, *column, outcome != nullptr);
  }
}

}  // namespace costwise
