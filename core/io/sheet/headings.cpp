#include "io/sheet/headings.h"

#include <algorithm>
#include <vector>

#include "io/sheet/amounts.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kLongestHeading = 200;

/// Words in lower case and without accents.
struct Synonyms {
  ColumnRole role;
  int rank;          ///< When the word is the whole heading.
  int rankInPhrase;  ///< When it is one word of several; 0 if it then says nothing.
  std::string_view words;
};

/// In a phrase the first entry that applies decides, so "test cost" is a cost.
constexpr Synonyms kSynonyms[] = {
    {ColumnRole::Probability, 7, 5, "probability probabilities prob probs proba ptrue"},
    {ColumnRole::Probability, 6, 4,
     "likelihood chance wahrscheinlichkeit probabilite probabilidad probabilidade probabilita "
     "todennakoisyys sannolikhet kans prawdopodobienstwo вероятность 概率 確率"},
    {ColumnRole::Probability, 6, 0, "p pr"},
    {ColumnRole::Cost, 7, 5, "cost costs"},
    {ColumnRole::Cost, 6, 4,
     "price prices fee expense kosten preis cout couts prix costo coste precio custo preco prezzo "
     "hinta kustannus kostnad pris prijs koszt cena стоимость цена 成本 费用 コスト 費用"},
    {ColumnRole::Probability, 3, 2, "prior prevalence reliability"},
    {ColumnRole::Probability, 1, 0, "frequency freq risk percent percentage"},
    {ColumnRole::Cost, 2, 1, "effort time duration charge"},
    {ColumnRole::Cost, 1, 0, "c weight amount minutes hours seconds eur usd gbp € $ £"},
    {ColumnRole::State, 7, 5, "state zustand etat estado stato"},
    {ColumnRole::Answer, 7, 0, "answer answers"},
    {ColumnRole::Needs, 7, 0, "needs"},
    {ColumnRole::State, 1, 0, "value outcome level"},
    {ColumnRole::Name, 7, 5, "variable variables var vars variabile variavel muuttuja переменная"},
    {ColumnRole::Name, 6, 4, "name names test tests node feature nom nombre nome nimi имя"},
    {ColumnRole::Name, 3, 2,
     "label component item attribute atom proposition symbol sensor check event question"},
    {ColumnRole::Name, 1, 1, "id index number no nr num # literal v x"},
    {ColumnRole::Unit, 7, 0,
     "unit units uom currency ccy einheit wahrung unite devise unidad unidade moneda moeda valuta "
     "valuutta yksikko валюта 单位 単位 curr cur multiplier"},
    {ColumnRole::Remarks, 7, 0,
     "note notes comment comments remark remarks description details info bemerkung bemerkungen "
     "notiz kommentar remarque remarques commentaire nota notas observaciones comentario opmerking "
     "примечание 备注 備考"},
};

// Words that leave a heading exact.
constexpr std::string_view kPlainWithCost = "unit test testing of the in en em each";
constexpr std::string_view kPlainWithChance =
    "true t yes positive x v var variable of being is that the in en em 0 1 100 to wahr vrai "
    "verdadero";
constexpr std::string_view kPlainWithState = "true node";
constexpr std::string_view kPlainWithSum = "grand sub cost costs price of all tests";

constexpr std::string_view kSums =
    "total totals subtotal sum average mean summe gesamt gesamtergebnis somme totale totaal suma "
    "summa yhteensa итого 合計 合计 σ";

constexpr std::string_view kNegations =
    "false pfalse untrue isn doesn won cannot "
    "not no non never without negative neg negated absent absence complement "
    "complementary inverse opposite minus zero falsch nicht kein keine nein "
    "gegenwahrscheinlichkeit "
    "faux pas contraire falso nao onwaar niet epatosi ei falskt inte nie fałsz ложь лжи не нет 偽 "
    "假";

bool anyIsOneOf(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return isOneOf(word, list); });
}

struct Words {
  std::vector<std::string> all;
  std::vector<std::string> outside;  ///< Of brackets, which give a unit or an argument.
};

Words headingWords(std::string_view cell) {
  std::string spaced;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    const bool followsSmall = at > 0 && cell[at - 1] >= 'a' && cell[at - 1] <= 'z';
    if (followsSmall && cell[at] >= 'A' && cell[at] <= 'Z') spaced += ' ';
    spaced += cell[at];
  }
  // "unitCost" is two words, but "cOsT" is one.
  const bool isCamel =
      spaced.size() > cell.size() && (spaced.size() - cell.size()) * 4 < cell.size();
  const std::string key = caselessKey(isCamel ? spaced : cell) + ' ';
  Words words;
  std::string word;
  bool inBrackets = false;
  for (std::string_view rest = key; !rest.empty();) {
    const char32_t code = takeCodePoint(rest);
    if (code >= 0x300 && code < 0x370) continue;
    const auto ascii = static_cast<char>(code);
    if (code >= 0x80 ? code != U'‰' && code != U'‱'
                     : ascii == '#' || ascii == '$' || isAsciiLetter(ascii) || isDigit(ascii)) {
      appendCodePoint(word, code);
      continue;
    }
    if (!word.empty()) words.all.push_back(word);
    if (!word.empty() && !inBrackets) words.outside.push_back(word);
    word.clear();
    if (code == '(' || code == '[') inBrackets = true;
    if (code == ')' || code == ']') inBrackets = false;
  }
  return words;
}

void readUnits(std::string_view key, const Words& words, Heading& heading) {
  for (const std::string& word : words.all) {
    const std::string_view unit = unitOf(word);
    if (scaleOf(unit) != 0) heading.scale = scaleOf(unit);
    if (scaleOf(unit) == 0 && !unit.empty() && heading.unit.empty()) heading.unit = unit;
  }
  if (anyIsOneOf(words.all, "thousand thousands million millions k 000 000s mio tsd")) {
    heading.unit = "multiple";
  }
  for (const std::string_view sign : {"%", "‰", "‱"}) {
    const std::size_t at = key.find(sign);
    // In "95% interval" the sign belongs to the number.
    if (at != key.npos && (at == 0 || !isDigit(key[at - 1]))) heading.scale = scaleOf(sign);
  }
}

/// Whether every word is a name for the role, a unit that fits it, or a word that changes nothing.
bool saysNoMore(const std::vector<std::string>& all, ColumnRole role) {
  const bool isCost = role == ColumnRole::Cost;
  const bool isChance = role == ColumnRole::Probability;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const std::string& word = all[index];
    const auto names = [&](const Synonyms& synonyms) {
      return synonyms.role == role && synonyms.rank >= kClearRank && isOneOf(word, synonyms.words);
    };
    const bool isPer = word == "per" && index + 1 < all.size();
    if (isPer && isOneOf(all[index + 1], isCost ? "test unit" : "cent mille million")) {
      ++index;
      continue;
    }
    const bool isFittingUnit = isUnit(word) && (scaleOf(unitOf(word)) != 0 ? isChance : isCost);
    // Reliability is the chance of working, and the formula may be about failing.
    if (word == "reliability") return false;
    if (!isFittingUnit && std::none_of(std::begin(kSynonyms), std::end(kSynonyms), names) &&
        !isOneOf(word, isCost     ? kPlainWithCost
                       : isChance ? kPlainWithChance
                                  : kPlainWithState)) {
      return false;
    }
  }
  return true;
}

}  // namespace

Heading readHeading(std::string_view cell) {
  if (cell.empty() || cell.size() > kLongestHeading) return {};
  const std::string written = withAsciiDigits(cell);
  const std::string key = caselessKey(withoutSuperscripts(written, "^"));
  const bool hasMark = !written.ends_with(']') && withoutFootnote(written) != written;
  Words words = headingWords(hasMark ? withoutFootnote(written) : written);
  Heading heading;
  readUnits(key, words, heading);
  heading.isComplement = anyIsOneOf(words.all, kNegations);
  heading.isTransformed = anyIsOneOf(words.all, "log ln log2 log10 logit logarithm");
  const bool hasOperator = readSigns(key, words.all, heading);
  if (words.outside.empty() && heading.scale != 0) words.outside = {"percent"};
  if (words.outside.size() > 1 && isOneOf(words.outside.front(), "p pr")) words.outside[0] = "prob";
  // A "cost centre" holds no costs, whatever it says.
  if (words.outside.size() > 1 && isOneOf(words.outside.back(), "centre center code source type")) {
    return heading;
  }
  if (words.outside.size() == 2 && isOneOf(words.outside.back(), "unit units currency") &&
      isOneOf(words.outside.front(), "cost price time probability")) {
    words.outside.erase(words.outside.begin());
  }
  for (const Synonyms& synonyms : kSynonyms) {
    const int rank = words.outside.size() == 1 ? synonyms.rank : synonyms.rankInPhrase;
    if (rank == 0 || !anyIsOneOf(words.outside, synonyms.words)) continue;
    const bool isChance = synonyms.role == ColumnRole::Probability;
    heading.role = synonyms.role;
    heading.rank = isChance && heading.isComplement ? 1 : rank;
    const bool scaleFits =
        isChance ? heading.scale != 0 || !anyIsOneOf(words.all, "100") : heading.scale == 0;
    heading.isExact = key == "c" || (synonyms.rank >= kClearRank && !hasMark && scaleFits &&
                                     !(isChance && heading.isComplement) && !hasOperator &&
                                     saysNoMore(words.all, synonyms.role));
    heading.isTransformed = heading.isTransformed || (isChance && anyIsOneOf(words.all, "odds"));
    break;
  }
  return heading;
}

std::vector<std::string> wordsOfHeading(std::string_view cell) {
  return cell.size() > kLongestHeading ? std::vector<std::string>{} : headingWords(cell).outside;
}

bool isSummaryLabel(std::string_view cell) {
  std::vector<std::string> words = wordsOfHeading(cell);
  std::erase_if(words, [](auto& word) { return isOneOf(word, kPlainWithSum); });
  return !words.empty() &&
         std::all_of(words.begin(), words.end(), [](auto& word) { return isOneOf(word, kSums); });
}

}  // namespace costwise
