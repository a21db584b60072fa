#include <algorithm>

#include "base/stable_sort.h"
#include "io/formula/expression.h"
#include "io/text/text.h"

// Switching algebra, in which things side by side are joined by "and".
namespace costwise {
namespace {

using enum FormulaSymbol;

constexpr std::size_t kMostLetters = 64;

}  // namespace

Term ExpressionReader::readOver(const std::vector<FormulaToken>& parameters) {
  for (const FormulaToken& parameter : parameters) {
    letters_.emplace_back(parameter.name(), parameter);
  }
  const auto isLetter = [](const auto& one) { return isLetters(one.first); };
  if (letters_.size() > kMostLetters || !std::all_of(letters_.begin(), letters_.end(), isLetter)) {
    letters_.clear();
  }
  // So that x12 is not taken for x1.
  stableSort(letters_.begin(), letters_.end(), [](const auto& one, const auto& other) {
    return one.first.size() > other.first.size();
  });
  const Term term = read(false);
  letters_.clear();
  return term;
}

/// Empty unless the token is made of the letters of the head, with any primes and points.
std::vector<ExpressionReader::Factor> ExpressionReader::factorsOf(const FormulaToken& token) const {
  if (letters_.empty() || token.symbol != Name) return {};
  const FormulaNames::Entry* known = names_.find(token);
  if (known != nullptr && known->definition) return {};
  const std::string word = token.name();
  std::vector<Factor> factors;
  for (std::string_view rest = word; !rest.empty();) {
    const auto letter = std::find_if(letters_.begin(), letters_.end(),
                                     [&](const auto& one) { return rest.starts_with(one.first); });
    if (letter == letters_.end()) return {};
    FormulaToken mention = letter->second;
    // With markup, as in x_{1}x_{2}, a letter has no place of its own in the word.
    if (word == token.text && mention.text == letter->first) {
      mention.text = token.text.substr(word.size() - rest.size(), letter->first.size());
    }
    rest.remove_prefix(letter->first.size());
    const bool isPrimed = rest.starts_with('\'') || rest.starts_with("’");
    if (isPrimed || rest.starts_with('.')) takeCodePoint(rest);
    factors.push_back({mention, isPrimed});
  }
  return factors;
}

/// A "not" before the word belongs to its first letter, and a prime after it to its last.
Term ExpressionReader::readFactors(std::vector<Factor> factors, bool isNegated) {
  factors.front().isNegated = factors.front().isNegated != isNegated;
  for (cursor_.advance(); token_.symbol == Prime; cursor_.advance()) {
    factors.back().isNegated = !factors.back().isNegated;
  }
  std::vector<Term> terms;
  terms.reserve(factors.size());
  for (const Factor& factor : factors) {
    terms.push_back(factor.isNegated ? !names_.use(factor.letter) : names_.use(factor.letter));
  }
  return circuit_.allOf(terms);
}

/// (A + B)(C + D), A(B + C), (A + B)C and A\overline{B}.
bool ExpressionReader::isProductHere() const {
  if (token_.startsLine) return false;
  const bool afterBracket = previous_.symbol == Close || previous_.symbol == Prime;
  if (token_.symbol == Overline || (token_.symbol == Open && afterBracket)) return true;
  const bool afterLetter = !factorsOf(previous_).empty();
  if (afterLetter && token_.symbol == Open) return true;
  if ((afterLetter || afterBracket) && !factorsOf(token_).empty()) return true;
  // LaTeX ignores spaces.
  if (!previous_.touches(token_) && previous_.text != "}") return false;
  return token_.symbol == Open ? isLetters(previous_.text) : afterBracket && isLetters(token_.text);
}

void ExpressionReader::doubtProducts() const {
  if (firstProduct_.empty() || notation_.hasPlus) return;
  source_.warn(firstProduct_,
               "No operator comes before " + inQuotes(firstProduct_) + ", so \"and\" is assumed.",
               "Put & or another operator there.");
}

}  // namespace costwise
