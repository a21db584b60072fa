#include "io/sheet/amounts.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kLongestNumber = 400;

constexpr std::pair<std::string_view, double> kVulgarFractions[] = {
    {"½", 0.5}, {"⅓", 1.0 / 3}, {"⅔", 2.0 / 3}, {"¼", 0.25}, {"¾", 0.75}, {"⅕", 0.2}, {"⅛", 0.125}};

bool takeSign(std::string_view& text, bool& negative) {
  for (const std::string_view sign : {"-", "+", "−", "–"}) {
    if (!text.starts_with(sign)) continue;
    negative = sign != "+";
    text = trimStart(text.substr(sign.size()));
    return true;
  }
  return false;
}

/// The digits of "1,234,567", "12,34,567" or "1 234". `mark` is the one separator, if any.
std::optional<std::string> ungrouped(std::string_view text, char32_t& mark) {
  std::string digits;
  std::size_t run = 0;
  while (!text.empty()) {
    char32_t code = takeCodePoint(text);
    if (code >= '0' && code <= '9') {
      digits += static_cast<char>(code);
      ++run;
      continue;
    }
    if (isSpace(code) && code != '\t') code = ' ';
    const bool separates =
        code == ',' || code == '.' || code == ' ' || code == '\'' || code == U'’';
    const bool fits = mark == 0 ? run >= 1 && run <= 3 && digits[0] != '0'
                                : code == mark && (run == 3 || (run == 2 && code == ','));
    if (!separates || !fits) return std::nullopt;
    mark = code;
    run = 0;
  }
  if (mark != 0 && run != 3) return std::nullopt;
  return digits;
}

std::optional<Amount> readDecimal(std::string_view text) {
  const std::string exponent(text.substr(std::min(text.find_first_of("eE"), text.size())));
  text.remove_suffix(exponent.size());
  const std::size_t last = text.find_last_of(".,");
  const bool hasFraction = last != text.npos && text.find(text[last]) == last;
  char32_t groupMark = 0;
  const std::optional<std::string> whole =
      ungrouped(hasFraction ? text.substr(0, last) : text, groupMark);
  if (!whole) return std::nullopt;
  const std::string fraction(hasFraction ? text.substr(last + 1) : "");
  const std::optional<double> value = parseDecimal(*whole + "." + fraction + exponent);
  if (!value || (hasFraction && fraction.empty() && text[last] == ',')) return std::nullopt;

  Amount amount{*value};
  if (groupMark == '.' || groupMark == ',') amount.decimalMark = groupMark == '.' ? ',' : '.';
  if (!fraction.empty()) amount.decimalMark = text[last];
  if (fraction.size() == 3 && exponent.empty() && !whole->empty() && whole->size() <= 3 &&
      whole->front() != '0') {
    amount.ifGrouped = parseDecimal(*whole + fraction);
  }
  return amount;
}

/// "1/3", and "2 1/2" as spreadsheets show mixed numbers.
std::optional<Amount> readFraction(std::string_view above, std::string_view below) {
  std::string_view whole = takeWord(above);
  above = trim(above);
  if (above.empty()) above = std::exchange(whole, "0");
  const std::optional<Amount> top = readDecimal(above);
  const std::optional<Amount> bottom = readDecimal(trim(below));
  if (!allDigits(whole) || !top || !bottom || bottom->value == 0 || top->ifGrouped) return {};
  // Nobody divides by 1.000 and means 1.
  const double divisor = bottom->ifGrouped.value_or(bottom->value);
  return Amount{.value = parseDecimal(whole).value_or(0) + top->value / divisor, .isRatio = true};
}

std::optional<Amount> readMagnitude(std::string_view text) {
  for (const std::string_view slash : {"/", "⁄", " in ", " per ", " out of "}) {
    if (const std::size_t at = text.find(slash); at != text.npos) {
      return readFraction(text.substr(0, at), text.substr(at + slash.size()));
    }
  }
  return readDecimal(text);
}

std::optional<Amount> readWithoutDigits(std::string_view cell) {
  for (const auto& [sign, value] : kVulgarFractions) {
    if (cell == sign) return Amount{value};
  }
  // The accounting format shows zero as a dash beside the currency.
  if (!cell.starts_with('-') && !cell.ends_with('-')) return std::nullopt;
  const std::string_view unit =
      unitOf(trim(cell.starts_with('-') ? cell.substr(1) : cell.substr(0, cell.size() - 1)));
  if (unit.empty() || scaleOf(unit) != 0 || isAsciiLetter(unit.front())) return std::nullopt;
  return Amount{.unit = unit};
}

/// "5×10^-3" as "5e-3". A bare "10^3" is left alone, as its 3 may be a footnote's mark.
std::string withPlainExponent(std::string text) {
  if (text.find("10") == text.npos) return text;
  const std::string lowered = withoutSuperscripts(text, "^");
  const std::size_t at = lowered.find("10^");
  if (at == lowered.npos) return text;
  const std::string_view factor = trim(std::string_view(lowered).substr(0, at));
  const std::string exponent = lowered.substr(at + 3);
  if (factor.empty() && exponent.starts_with('-')) return "1e" + exponent;
  for (const std::string_view times : {"×", "x", "*", "·"}) {
    if (!factor.ends_with(times)) continue;
    return std::string(trim(factor.substr(0, factor.size() - times.size()))) + 'e' + exponent;
  }
  return text;
}

}  // namespace

std::string withAsciiDigits(std::string_view cell) {
  std::string text;
  while (!cell.empty()) {
    char32_t code = takeCodePoint(cell);
    if (code >= U'！' && code <= U'～') code -= U'！' - '!';
    if (code >= 0x660 && code <= 0x669) code -= 0x660 - '0';
    if (code >= 0x6F0 && code <= 0x6F9) code -= 0x6F0 - '0';
    appendCodePoint(text, code == 0x66B ? '.' : code);
  }
  return text;
}

std::optional<Amount> readAmount(std::string_view cell) {
  if (cell.empty() || cell.size() > kLongestNumber) return std::nullopt;
  const auto isPlain = [](char letter) { return isDigit(letter) || letter == '.'; };
  if (isDigit(cell.back()) && std::all_of(cell.begin(), cell.end(), isPlain))
    return readDecimal(cell);
  const std::string plain = withPlainExponent(withAsciiDigits(cell));
  cell = plain;
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  bool negative = cell.size() > 2 && cell.starts_with('(') && cell.ends_with(')');
  if (negative) cell = cell.substr(1, cell.size() - 2);
  std::size_t first = cell.find_first_of("0123456789");
  if (first == cell.npos) return readWithoutDigits(cell);
  const bool startsWithMark = first > 0 && (cell[first - 1] == '.' || cell[first - 1] == ',');
  if (startsWithMark && (first == 1 || !isAsciiLetter(cell[first - 2]))) --first;
  const std::size_t end = cell.find_last_of("0123456789") + 1;

  std::string_view before = trim(cell.substr(0, first));
  if (!takeSign(before, negative) && before.ends_with('-')) {
    negative = true;
    before = trim(before.substr(0, before.size() - 1));
  }
  std::string_view after = cell.substr(end);
  for (const std::string_view noCents : {",--", ",-", ".-", ",–", ".–", "."}) {
    if (after.starts_with(noCents)) after.remove_prefix(noCents.size());
  }
  after = trim(after);

  std::optional<Amount> amount = readMagnitude(cell.substr(first, end - first));
  if (!amount) return std::nullopt;
  for (const std::string_view word : {before, after}) {
    if (word.empty()) continue;
    const std::string_view unit = unitOf(word == "per mille"  ? "‰"
                                         : word == "per cent" ? "%"
                                                              : word);
    if (unit.empty() || (!amount->unit.empty() && amount->unit != "$")) return std::nullopt;
    // "h1" and "rp2" are names: of the units in letters only currencies come first.
    const bool isGlued =
        word.data() == before.data() && isAsciiLetter(word.back()) && first == word.size();
    if (isGlued && (!isCurrency(unit) || (word.size() != 3 && end - first < 4)))
      return std::nullopt;
    amount->unit = unit;
  }
  amount->scale = scaleOf(amount->unit);
  if (amount->scale != 0) amount->unit = {};
  if (negative && amount->value != 0) amount->value = -amount->value;
  if (negative && amount->ifGrouped) amount->ifGrouped = -*amount->ifGrouped;
  return amount;
}

bool isErrorValue(std::string_view cell) {
  if (!cell.starts_with('#')) return cell.starts_with("Err:") || isOneOf(cell, "inf -inf");
  return cell.starts_with("####") || isOneOf(cell, "#n/a #nv #n/d #getting_data") ||
         (cell.size() < 12 && cell.find_first_of("!?") == cell.size() - 1 && cell.size() > 4);
}

std::optional<double> readShare(std::string_view cell) {
  const std::optional<Amount> amount = readAmount(trim(cell));
  if (!amount || !amount->unit.empty() || !std::isfinite(amount->value)) return std::nullopt;
  return scaled(amount->value, amount->scale);
}

bool isMissingMark(std::string_view cell) {
  return isOneOf(cell, "? ?? na n/a n.a. nan <na> null <null> \\n nat");
}

bool isDate(std::string_view cell) {
  // Its first three parts, with "d" for a day or the like, "m" for a month and "y" for a year.
  std::string shape;
  for (std::string_view rest = cell; !rest.empty() && shape.size() < 3;) {
    const std::string_view part =
        rest.substr(0, rest.find_first_of(isDigit(rest[0]) ? "-/., T" : "-/., "));
    const bool isMonth =
        isOneOf(part.substr(0, 3), "jan feb mar apr may jun jul aug sep oct nov dec");
    if (!part.empty())
      shape += isMonth            ? 'm'
               : !allDigits(part) ? '?'
               : part.size() == 4 ? 'y'
               : part.size() < 3  ? 'd'
                                  : '?';
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  }
  // "1.2.10" is a version.
  return isOneOf(shape, "ydd ddy dmd dmy mdy my") ||
         (isOneOf(shape, "dm md") && cell.size() <= 6) ||
         (shape == "ddd" && cell.find('/') != cell.npos);
}

double scaled(double value, int scale) {
  if (scale == 0) return value;
  const std::string text = formatDecimal(value);
  const std::size_t mark = std::min(text.find('e'), text.size());
  const std::int64_t exponent =
      mark < text.size() ? parseInteger(text.substr(mark + 1)).value_or(0) : 0;
  return parseDecimal(text.substr(0, mark) + 'e' + std::to_string(exponent + scale))
      .value_or(value);
}

void DecimalMarks::note(const Amount& amount) {
  if (amount.ifGrouped) return;
  point = point || amount.decimalMark == '.';
  comma = comma || amount.decimalMark == ',';
}

std::optional<double> DecimalMarks::settle(const Amount& amount) const {
  if (!amount.ifGrouped) return amount.value;
  if (point == comma) return std::nullopt;
  return (amount.decimalMark == '.') == point ? amount.value : amount.ifGrouped;
}

std::string formatAmount(double value) {
  const std::string text = formatDecimal(value);
  const std::optional<Amount> amount = readDecimal(text);
  return amount && amount->ifGrouped ? text + '0' : text;
}

}  // namespace costwise
