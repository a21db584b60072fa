#include "io/bind/goal.h"

#include <algorithm>
#include <cmath>

#include "io/limits.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

std::string_view withoutQuotes(std::string_view name) {
  const bool isQuoted =
      name.size() > 1 && (name[0] == '"' || name[0] == '\'') && name.back() == name[0];
  return isQuoted ? name.substr(1, name.size() - 2) : name;
}

std::optional<std::uint32_t> findName(const AnswerNames& names, std::string_view text) {
  const std::optional<AnswerId> found = names.find(trim(text));
  return found ? found : names.find(withoutQuotes(trim(text)));
}

std::size_t nextComma(std::string_view text, std::size_t from = 0) {
  return std::min(text.find(',', from), text.size());
}

/// Reads "100,urgent=5000,urgent->home=20000". The outcomes' own names tell where each ends.
class PriceList {
 public:
  PriceList(const Spot& whole, const Problem& problem)
      : whole_(whole), problem_(problem), missing_(outcomes_.size()) {}

  Mistakes read(std::string_view text) {
    for (std::string_view before; !trim(text).empty();) {
      const std::size_t end = readEntry(text, before);
      before = text.substr(0, end);
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    for (OutcomeId truth = 0; truth < outcomes_.size(); ++truth) {
      const std::optional<double> price = missing_[truth] ? missing_[truth] : usual_;
      mistakes_.missing.push_back(price ? *price : dearestConfusion(truth));
    }
    return std::move(mistakes_);
  }

 private:
  struct Mistake {
    OutcomeId truth;
    std::optional<OutcomeId> named;
  };

  [[noreturn]] void fail(std::string_view entry, const std::string& fault,
                         std::string remedy) const {
    whole_.fail("The price of mistakes " + inQuotes(trim(entry)) + " (--mistake-cost) " + fault,
                std::move(remedy));
  }

  std::optional<OutcomeId> outcomeIn(std::string_view text) const {
    const std::optional<bool> truth = truthOfWord(trim(text));
    return truth && !problem_.hasNamedOutcomes ? std::optional<OutcomeId>(*truth)
                                               : findName(names_, text);
  }

  std::optional<Mistake> mistakeIn(std::string_view text) const {
    if (const auto truth = outcomeIn(text)) return Mistake{*truth, std::nullopt};
    for (const std::string_view arrow : {"->", "→"}) {
      for (std::size_t at = text.find(arrow); at != text.npos; at = text.find(arrow, at + 1)) {
        const auto truth = outcomeIn(text.substr(0, at));
        const auto named = outcomeIn(text.substr(at + arrow.size()));
        if (truth && named) return Mistake{*truth, named};
      }
    }
    return std::nullopt;
  }

  const Confusion* confusionOf(OutcomeId truth, OutcomeId named) const {
    for (const Confusion& one : mistakes_.confusions) {
      if (one.truth == truth && one.named == named) return &one;
    }
    return nullptr;
  }

  /// Returns where the first entry of `text` ends.
  std::size_t readEntry(std::string_view text, std::string_view before) {
    for (std::size_t at = text.find('='); at < 3 * kMaxNameBytes; at = text.find('=', at + 1)) {
      const std::size_t end = nextComma(text, at);
      const std::string_view price = text.substr(at + 1, end - at - 1);
      const std::optional<Mistake> mistake = mistakeIn(text.substr(0, at));
      if (!mistake || !parseDecimal(trim(price))) continue;
      add(text.substr(0, end), mistake, price);
      return end;
    }
    const std::string_view entry = text.substr(0, nextComma(text));
    const std::size_t equals = entry.rfind('=');
    if (equals != entry.npos && !mistakeIn(entry.substr(0, equals))) {
      const std::size_t arrow = std::min(entry.find("->"), equals);
      std::string_view name = entry.substr(0, arrow);
      if (arrow < equals && outcomeIn(name)) name = entry.substr(arrow + 2, equals - arrow - 2);
      name = withoutQuotes(trim(name));
      fail(entry, "is for " + inQuotes(name) + ", which is no outcome.",
           didYouMean(name, outcomes_, "The outcomes are " + listOfNames(outcomes_) + "."));
    }
    doubtComma(before, entry);
    add(entry, std::nullopt, entry.substr(equals + 1));
    return entry.size();
  }

  /// In "urgent=5,000" the comma parts no entries.
  void doubtComma(std::string_view before, std::string_view entry) const {
    const std::string_view start = trim(before.substr(before.rfind('=') + 1));
    if (!allDigits(start) || start.size() > 3 || !allDigits(entry) || entry.size() > 3) return;
    const std::string_view both = spanning(before, entry);
    const char* remedy = "Write each number without a comma, and the default first.";
    if (usual_ || (entry.size() > 1 && entry[0] == '0'))
      fail(both, "has a comma in a number.", remedy);
    whole_.warn(inQuotes(both) + " (--mistake-cost) is read as two prices.", remedy);
  }

  void add(std::string_view entry, const std::optional<Mistake>& mistake, std::string_view text) {
    const std::optional<double> price = parseDecimal(trim(text));
    if (!price || !std::isfinite(*price)) {
      fail(entry, "is not a plain number.",
           "Write a price, or entries such as 100,urgent=5000,urgent->home=20000.");
    }
    if (*price < 0) fail(entry, "is negative.", "A price is 0 or more.");
    bool repeats = false;
    if (mistake && mistake->named) {
      if (mistake->truth == *mistake->named)
        fail(entry, "is for a right answer.", "Write the true outcome, ->, and the one named.");
      repeats = confusionOf(mistake->truth, *mistake->named) != nullptr;
      mistakes_.confusions.push_back({mistake->truth, *mistake->named, *price});
    } else {
      repeats = std::exchange(mistake ? missing_[mistake->truth] : usual_, price).has_value();
    }
    if (repeats) fail(entry, "is the second for the same mistakes.", "Keep one of the two.");
  }

  double dearestConfusion(OutcomeId truth) const {
    double dearest = 0;
    for (OutcomeId named = 0; named < outcomes_.size(); ++named) {
      if (const Confusion* confusion = confusionOf(truth, named)) {
        dearest = std::max(dearest, confusion->price);
      } else if (named != truth) {
        whole_.fail("Saying " + inQuotes(outcomes_[named]) + " when it is " +
                        inQuotes(outcomes_[truth]) + " has no price (--mistake-cost).",
                    "Add " + outcomes_[truth] + "=PRICE, or put a default first.");
      }
    }
    return dearest;
  }

  const Spot& whole_;
  const Problem& problem_;
  const std::vector<std::string>& outcomes_ = problem_.outcomes;
  AnswerNames names_{outcomes_};
  std::optional<double> usual_;
  std::vector<std::optional<double>> missing_;
  Mistakes mistakes_;
};

double shareOfMistakes(std::string_view text, const Spot& whole) {
  const std::optional<double> share = readShare(text);
  if (share && *share >= 0 && *share <= 1) return *share;
  whole.fail("The share of mistakes " + inQuotes(text) + " (--max-mistakes) is not " +
                 (share ? "between 0 and 1." : "a number."),
             "Give one from 0% to 100%, such as 5% or 0.05.");
}

}  // namespace

void hideTests(Draft& draft, const Spot& whole) {
  std::vector<TestId> hidden;
  for (TestId test = 0; test < draft.tests.size(); ++test) {
    if (draft.tests[test].origin.isHidden) hidden.push_back(test);
  }
  if (hidden.empty() && draft.input.without.empty()) return;
  Problem needs;
  std::vector<std::string> names;
  for (const TestDraft& owner : draft.tests) {
    needs.tests.emplace_back().needs = owner.test.needs;
    names.push_back(owner.test.name);
  }
  const AnswerNames index(names);
  for (std::string_view list : draft.input.without) {
    while (!trim(list).empty()) {
      // A name may hold commas, so the longest known one is taken.
      std::size_t end = nextComma(list);
      for (std::size_t at = end; at < std::min(list.size(), kMaxNameBytes);) {
        at = nextComma(list, at + 1);
        if (findName(index, list.substr(0, at))) end = at;
      }
      const std::string_view name = trim(list.substr(0, end));
      const std::optional<TestId> test = findName(index, name);
      if (!test) {
        whole.fail("There is no test " + inQuotes(name) + " to do without (--without).",
                   didYouMean(name, names, "The tests are " + listOfNames(names) + "."));
      }
      hidden.push_back(*test);
      if (std::find(draft.without.begin(), draft.without.end(), names[*test]) ==
          draft.without.end())
        draft.without.push_back(names[*test]);
      list.remove_prefix(std::min(end + 1, list.size()));
    }
  }
  hide(needs, hidden);
  for (TestId test = 0; test < draft.tests.size(); ++test)
    draft.tests[test].test.isHidden = needs.tests[test].isHidden;
}

void readGoal(const InputBytes& input, const Spot& whole, Problem& problem) {
  const auto refuse = [&](const std::string& one, const char* other) {
    whole.fail(one + " cannot be combined with " + other + ".", "Leave one of the two out.");
  };
  constexpr const char* kPrice = "a price of mistakes (--mistake-cost)";
  constexpr const char* kShare = "a share of mistakes (--max-mistakes)";
  if (input.mistakeCost && input.maxMistakes)
    refuse("A share of mistakes (--max-mistakes)", kPrice);
  if (input.minimizesWorst && (input.maxCost || input.allowsMistakes())) {
    refuse("The least worst case (--minimize worst)", input.maxCost       ? "a cap (--max-cost)"
                                                      : input.mistakeCost ? kPrice
                                                                          : kShare);
  }
  if (input.maxCost && !(*input.maxCost >= 0 && std::isfinite(*input.maxCost)))
    whole.fail("The cap (--max-cost) is negative or not finite.", "A cap is 0 or more.");
  problem.maxCost = input.maxCost;
  problem.minimizesWorst = input.minimizesWorst;
  if (input.mistakeCost) problem.mistakes = PriceList(whole, problem).read(*input.mistakeCost);
  if (input.maxMistakes) {
    Mistakes free = Mistakes::atOnePrice(problem.outcomes.size(), 0);
    free.mostChance = shareOfMistakes(*input.maxMistakes, whole);
    problem.mistakes = std::move(free);
  }
}

}  // namespace costwise
