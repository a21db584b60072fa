#include <algorithm>
#include <span>

#include "io/sheet/amounts.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kLongestUnit = 12;

// The spellings of each unit. The first stands for all.
constexpr std::string_view kCurrencies[] = {
    "$ dollar dollars ＄",
    "usd us$",
    "€ eur euro euros",
    "£ gbp",
    "¥ ￥",
    "jpy 円 yen",
    "cny rmb 元 yuan",
    "₹ inr",
    "rs rs.",
    "pkr",
    "lkr",
    "₩ krw",
    "₽ rub руб руб.",
    "₺ try tl",
    "₪ ils",
    "₴ uah грн",
    "₫ vnd đ",
    "฿ thb",
    "₦ ngn",
    "₱ php",
    "¢ ct cent cents",
    "¤",
    "r$ brl",
    "c$ ca$ cad",
    "a$ au$ aud",
    "nz$ nzd",
    "hk$ hkd",
    "s$ sgd",
    "mx$ mxn",
    "nt$ twd",
    "ars",
    "clp",
    "cop",
    "zar",
    "chf fr fr. sfr",
    "kr kr.",
    "sek",
    "nok",
    "dkk",
    "isk",
    "zł pln",
    "kč czk kc",
    "ft huf",
    "lei ron",
    "bgn лв",
    "rp rp. idr",
    "myr rm",
    "aed",
    "sar",
    "egp",
    "kes ksh",
    "৳ bdt",
    "k$ $k kusd",
    "k€ €k keur teur",
    "k£ £k kgbp",
    "m$ $m musd",
    "m€ €m meur",
};

constexpr std::string_view kTimes[] = {
    "µs μs",
    "ms",
    "s sec sec. secs second seconds sekunden 秒",
    "min min. mins minute minutes minuten minutos minuti мин 分 分钟",
    "h hr hrs hour hours std std. stunden heure heures horas ч 時間 小时",
    "day days tage jours dias días",
    "week weeks wk wks",
    "month months",
    "year years yr yrs",
};

constexpr Scale kScales[] = {
    {-2, "% ％ ٪ percent percentage pct prozent procent pourcentage porcentaje"},
    {-3, "‰ permille permil promille"},
    {-4, "‱ bp bps"},
    {-5, "pcm"},
    {-6, "ppm dpmo"},
    {-9, "ppb"},
};

std::string_view firstSpelling(std::string_view spellings) {
  return spellings.substr(0, spellings.find(' '));
}

std::string_view unitAmong(std::span<const std::string_view> units, std::string_view word) {
  for (const std::string_view spellings : units) {
    if (isOneOf(word, spellings)) return firstSpelling(spellings);
  }
  return {};
}

}  // namespace

std::string_view unitOf(std::string_view word) {
  if (word.empty() || word.size() > kLongestUnit) return {};
  for (const Scale& scale : kScales) {
    if (isOneOf(word, scale.spellings)) return firstSpelling(scale.spellings);
  }
  const std::string_view currency = unitAmong(kCurrencies, word);
  return currency.empty() ? unitAmong(kTimes, word) : currency;
}

bool namesUnit(std::string_view cell) {
  const auto isCapital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  return (cell.size() > 2 || !std::all_of(cell.begin(), cell.end(), isCapital)) && isUnit(cell);
}

bool isMeasure(std::string_view cell) {
  return isOneOf(cell,
                 "d w y k m mm cm km mg g kg ml l mj j kj wh kwh kb mb gb ns us thousand thousands "
                 "million millions");
}

int scaleOf(std::string_view unit) {
  for (const Scale& scale : kScales) {
    if (unit == firstSpelling(scale.spellings)) return scale.power;
  }
  return 0;
}

bool isCurrency(std::string_view unit) {
  return !unit.empty() && !unitAmong(kCurrencies, unit).empty();
}

bool standsFor(std::string_view unit, std::string_view other) {
  return isOneOf(other, unit == "$"    ? "usd"
                        : unit == "¥"  ? "jpy cny"
                        : unit == "kr" ? "sek nok dkk isk"
                        : unit == "rs" ? "₹ pkr lkr"
                                       : "");
}

bool hasNoCents(std::string_view unit) {
  return isOneOf(unit, "rp ₫ ₩ jpy clp cop ft isk");
}

bool isWrittenWithPoint(std::string_view unit) {
  return isOneOf(unit, "$ usd £ ¥ cny ₹ rs c$ a$ nz$ hk$ s$ nt$ mx$ chf k$ k£ m$ ¢");
}

}  // namespace costwise
