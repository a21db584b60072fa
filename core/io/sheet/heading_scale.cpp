#include <algorithm>
#include <initializer_list>
#include <string>

#include "io/sheet/amounts.h"
#include "io/sheet/headings.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr int kLargestExponent = 30;

/// What may follow "per" and its translations.
constexpr Scale kSpelledScales[] = {
    {-2, "cent hundred hundert ciento cento"},
    {-3, "mille mil thousand tausend 1k"},
    {-4, "10k"},
    {-5, "100k"},
    {-6, "million millon 1m"},
    {-9, "billion"},
};

/// What gives a scale wherever it stands, once the spaces are gone.
constexpr Scale kScaleMarks[] = {
    {-4, "basispoint"},  {-3, "(0/00"},      {-3, "[0/00"},         {-3, "o/oo"},
    {-3, "%o)"},         {-3, "%0)"},        {-4, "tenthousandth"}, {-2, "hundredths"},
    {-3, "thousandths"}, {-6, "millionths"},
};

/// Without spaces, and with every dash a hyphen.
std::string compacted(std::string_view heading) {
  std::string text;
  while (!heading.empty()) {
    const char32_t code = takeCodePoint(heading);
    if (!isSpace(code)) appendCodePoint(text, code == U'−' || code == U'–' ? U'-' : code);
  }
  return text;
}

bool endsWithAny(std::string_view text, std::initializer_list<std::string_view> ends) {
  return std::any_of(ends.begin(), ends.end(), [&](auto end) { return text.ends_with(end); });
}

std::string_view leadingRun(std::string_view text, std::string_view allowed) {
  return text.substr(0, text.find_first_not_of(allowed));
}

constexpr std::string_view kDigitsOnly = "0123456789";
constexpr std::string_view kLettersOnly = "abcdefghijklmnopqrstuvwxyz";

int exponentIn(std::string_view text) {
  for (const std::string_view mark : {"10^-", "10^(-", "10^{-", "10^", "10e-", "1e-", "x10-",
                                      "×10-", "(10-", "(e-", "[e-", "1e"}) {
    const std::size_t at = text.find(mark);
    if (at == text.npos) continue;
    const std::int64_t power =
        parseInteger(leadingRun(text.substr(at + mark.size()), kDigitsOnly)).value_or(0);
    if (power > 0 && power <= kLargestExponent) return -static_cast<int>(power);
  }
  return 0;
}

/// "per 1,000" is a scale, but "in 100 years" is not.
int roundNumberIn(std::string_view text) {
  const std::size_t at = text.find('1');
  if (at == text.npos) return 0;
  const std::string_view numeral = leadingRun(text.substr(at), "0123456789,.'_");
  const auto zeros = static_cast<int>(std::count(numeral.begin(), numeral.end(), '0'));
  const bool isRound = zeros >= 2 && numeral.find_first_of("123456789", 1) == numeral.npos;
  const std::string_view next = leadingRun(text.substr(at + numeral.size()), kLettersOnly);
  const bool isLinked =
      endsWithAny(text.substr(0, at), {"per", "pro", "pour", "por", "je", "sur", "cada", "outof",
                                       "in", "на", "/", "x", "×", "*", "0-", "0..", "0to"});
  const bool goesOn = next == "k" || (isUnit(next) && scaleOf(unitOf(next)) == 0);
  return isRound && isLinked && !goesOn ? -zeros : 0;
}

/// Negative whichever way it is written, as a probability is only ever shown enlarged.
int spelledScale(std::span<const std::string> words, std::string_view text) {
  for (const Scale& scale : kScaleMarks) {
    if (text.find(scale.spellings) != text.npos) return scale.power;
  }
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (!isOneOf(words[at - 1], "per pro pour por je a")) continue;
    for (const Scale& scale : kSpelledScales) {
      if (isOneOf(words[at], scale.spellings)) return scale.power;
    }
  }
  if (text.find_first_of(kDigitsOnly) == text.npos) return 0;
  const int exponent = exponentIn(text);
  return exponent != 0 ? exponent : roundNumberIn(text);
}

bool negatesBySign(std::string_view text) {
  for (const std::string_view minus : {"1-", "100-", "100%-", "1.0-"}) {
    const std::size_t at = text.find(minus);
    const std::size_t next = at + minus.size();
    if (at != text.npos && next < text.size() && !isDigit(text[next]) &&
        (at == 0 || text[at - 1] == '(' || text[at - 1] == '[' || text[at - 1] == '=')) {
      return true;
    }
  }
  for (const std::string_view sign : {"¬",   "(!",  "(~",  "(-)", "(-x", "(-t",    "^c",    "x<1",
                                      "(0|", "[!",  "≠",   "!=",  "<>",  "(0)",    "[0]",   "=0)",
                                      "=0]", "=f)", "(f)", "')",  "⊥",   "\u0304", "\u0305"}) {
    if (text.find(sign) != text.npos) return true;
  }
  return endsWithAny(text,
                     {"=0", "p_0", "prob_0", "prob0", "proba_0", "probability_0", "probability0"});
}

}  // namespace

bool readSigns(std::string_view key, std::span<const std::string> words, Heading& heading) {
  std::string text = compacted(key);
  if (const int spelled = spelledScale(words, text)) heading.scale = spelled;
  heading.isComplement = heading.isComplement || negatesBySign(text);
  for (const std::string_view form : {"1/p", "1/cost", "1inn", "1inx", "1:n", "1:x", "oneinn"}) {
    heading.isTransformed = heading.isTransformed || text.find(form) != text.npos;
  }
  for (const std::string_view each : {"/test", "/unit"}) {
    if (const std::size_t at = text.find(each); at != text.npos) text.erase(at, each.size());
  }
  return text.starts_with('-') || text.find_first_of("<>|/*+^~!&") != text.npos;
}

}  // namespace costwise
