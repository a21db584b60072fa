#include "io/dimacs/quantifier.h"

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>

#include "base/invariant.h"
#include "base/stable_sort.h"
#include "bdd/bdd.h"

// Most hidden variables are the gates of a circuit that was turned into clauses. Putting each one's
// definition in its place gives that circuit back, however large its BDD would be. The rest go by
// bucket elimination: join all that mentions one, and take it with either value.
namespace costwise {
namespace {

using Clause = std::vector<Observation>;
using Clauses = std::vector<Clause>;

constexpr std::size_t kMostBddNodes = 2'000'000;
constexpr std::size_t kMostLiteralVisits = 20'000'000;
/// Each factor costs a bit for every node of the store.
constexpr std::uint64_t kMostBucketWork = 100'000'000'000;

/// Encoders write a gate's clauses together, so this keeps its variables near one another.
std::vector<VariableId> orderOfAppearance(const Clauses& clauses, std::size_t count) {
  std::vector<VariableId> order;
  std::vector<bool> isListed(count);
  for (const Clause& clause : clauses) {
    for (const Observation literal : clause) {
      if (!isListed[literal.variable]) order.push_back(literal.variable);
      isListed[literal.variable] = true;
    }
  }
  return order;
}

class Quantifier {
 public:
  Quantifier(const Clauses& clauses, const std::vector<bool>& isHidden)
      : bdd_(orderOfAppearance(clauses, isHidden.size())),
        terms_(isHidden.size()),
        clausesWith_(isHidden.size()) {
    bdd_.setNodeLimit(kMostBddNodes);
    for (const Clause& clause : clauses) add(clause, isHidden);
    for (VariableId variable = 0; variable < isHidden.size(); ++variable) {
      if (!isHidden[variable]) terms_[variable] = formula_.variable(variable);
    }
  }

  Formula run() && {
    defineGates();
    std::vector<Term> conditions;
    for (const Entry& entry : entries_) {
      if (entry.undefined > 0) addFactor(functionOf(entry.literals));
      if (entry.undefined == 0 && !entry.isImplied) conditions.push_back(termOf(entry.literals));
    }
    eliminateTheRest();
    for (const Factor& factor : factors_) conditions.push_back(termOf(factor.function));
    formula_.setRoot(formula_.allOf(conditions));
    return std::move(formula_);
  }

 private:
  struct Entry {
    Clause literals;
    std::size_t undefined = 0;  ///< How many of its variables have no term yet.
    bool isImplied = false;     ///< By a definition.
  };

  /// The clauses in which a variable has one sign, and is the only one without a term.
  struct Side {
    std::vector<std::size_t> entries;
    Clauses others;       ///< Those clauses without it. Where one fails, it must have that sign.
    bool isWhole = true;  ///< No further clause has it with that sign.
  };

  struct Factor {
    FunctionId function = Bdd::kTrue;
    std::vector<VariableId> undefined;
  };

  void add(Clause clause, const std::vector<bool>& isHidden) {
    std::sort(clause.begin(), clause.end(), [](Observation one, Observation other) {
      return std::pair(one.variable, one.value) < std::pair(other.variable, other.value);
    });
    Entry entry;
    for (const Observation literal : clause) {
      const bool repeats =
          !entry.literals.empty() && entry.literals.back().variable == literal.variable;
      if (repeats && entry.literals.back().value != literal.value) return;
      if (!repeats) entry.literals.push_back(literal);
    }
    for (const Observation literal : entry.literals) {
      if (!isHidden[literal.variable]) continue;
      ++entry.undefined;
      clausesWith_[literal.variable].push_back(entries_.size());
    }
    entries_.push_back(std::move(entry));
  }

  void defineGates() {
    std::deque<VariableId> waiting;
    std::vector<bool> isWaiting(terms_.size());
    const auto wake = [&](VariableId variable) {
      if (terms_[variable] || isWaiting[variable]) return;
      isWaiting[variable] = true;
      waiting.push_back(variable);
    };
    for (VariableId variable = 0; variable < terms_.size(); ++variable) wake(variable);
    for (; !waiting.empty() && visits_ < kMostLiteralVisits; waiting.pop_front()) {
      const VariableId variable = waiting.front();
      isWaiting[variable] = false;
      if (!define(variable)) continue;
      for (const std::size_t index : clausesWith_[variable]) {
        if (--entries_[index].undefined != 1) continue;
        for (const Observation literal : entries_[index].literals) wake(literal.variable);
      }
    }
  }

  std::array<Side, 2> sidesOf(VariableId variable) {
    std::array<Side, 2> sides;
    for (const std::size_t index : clausesWith_[variable]) {
      Clause others = entries_[index].literals;
      visits_ += others.size();
      const auto own = std::find_if(others.begin(), others.end(),
                                    [&](Observation one) { return one.variable == variable; });
      Side& side = sides[own->value ? 1 : 0];
      side.isWhole = side.isWhole && entries_[index].undefined == 1;
      if (entries_[index].undefined > 1) continue;
      others.erase(own);
      side.entries.push_back(index);
      side.others.push_back(std::move(others));
    }
    return sides;
  }

  /// A variable may take a sign only where its clauses demand it, if they always demand one of the
  /// two, or if no further clause could.
  bool define(VariableId variable) {
    const std::array<Side, 2> sides = sidesOf(variable);
    const FunctionId mayBeTrue = allOf(sides[0].others);
    const FunctionId mayBeFalse = allOf(sides[1].others);
    const bool isDetermined = both(mayBeTrue, mayBeFalse) == Bdd::kFalse;
    if (!isDetermined && !sides[0].isWhole && !sides[1].isWhole) return false;
    const bool sign = isDetermined || sides[1].isWhole;
    std::vector<Term> unforced;
    for (const Clause& others : sides[sign ? 1 : 0].others) unforced.push_back(termOf(others));
    terms_[variable] = sign ? !formula_.allOf(unforced) : formula_.allOf(unforced);
    const bool neverClash = either(mayBeTrue, mayBeFalse) == Bdd::kTrue;
    for (const bool which : {false, true}) {
      for (const std::size_t index : sides[which ? 1 : 0].entries) {
        entries_[index].isImplied = which == sign || neverClash;
      }
    }
    return true;
  }

  void addFactor(FunctionId function) {
    bucketWork_ += bdd_.size();
    if (bucketWork_ > kMostBucketWork) throw OutOfBudget{};
    Factor factor{function, bdd_.variablesOf(function)};
    std::erase_if(factor.undefined, [&](VariableId id) { return terms_[id].has_value(); });
    for (const VariableId variable : factor.undefined) {
      changeBucket(variable, [&](auto& bucket) { bucket.insert(factors_.size()); });
    }
    factors_.push_back(std::move(factor));
  }

  template <typename Change>
  void changeBucket(VariableId variable, Change change) {
    std::set<std::size_t>& bucket = buckets_[variable];
    bySize_.erase({bucket.size(), variable});
    change(bucket);
    if (!bucket.empty()) bySize_.emplace(bucket.size(), variable);
  }

  void eliminateTheRest() {
    while (!bySize_.empty()) {
      const VariableId variable = bySize_.begin()->second;
      std::vector<FunctionId> functions;
      for (const std::size_t index : std::set(buckets_[variable])) {
        const Factor factor = std::exchange(factors_[index], {});
        functions.push_back(factor.function);
        for (const VariableId other : factor.undefined) {
          changeBucket(other, [&](auto& bucket) { bucket.erase(index); });
        }
      }
      const FunctionId joint = fromTheBottom(std::move(functions), true);
      const FunctionId whenFalse = bdd_.cofactor(joint, variable, false);
      addFactor(either(whenFalse, bdd_.cofactor(joint, variable, true)));
    }
  }

  FunctionId both(FunctionId one, FunctionId other) {
    return bdd_.ifThenElse(one, other, Bdd::kFalse);
  }

  FunctionId either(FunctionId one, FunctionId other) {
    return bdd_.ifThenElse(one, Bdd::kTrue, other);
  }

  /// In this order a long list of literals adds one node each.
  FunctionId fromTheBottom(std::vector<FunctionId> functions, bool needsAll) {
    stableSort(functions.begin(), functions.end(), [&](FunctionId one, FunctionId other) {
      return bdd_.level(one) > bdd_.level(other);
    });
    FunctionId result = needsAll ? Bdd::kTrue : Bdd::kFalse;
    for (const FunctionId next : functions) {
      result = needsAll ? both(next, result) : either(next, result);
    }
    return result;
  }

  FunctionId functionOf(const Clause& clause) {
    std::vector<FunctionId> literals;
    for (const auto [variable, value] : clause) {
      literals.push_back(value ? bdd_.variable(variable) : bdd_.negation(bdd_.variable(variable)));
    }
    return fromTheBottom(std::move(literals), false);
  }

  FunctionId allOf(const Clauses& clauses) {
    std::vector<FunctionId> functions;
    for (const Clause& clause : clauses) functions.push_back(functionOf(clause));
    return fromTheBottom(std::move(functions), true);
  }

  Term termOf(Observation literal) const {
    COSTWISE_ASSERT(terms_[literal.variable]);
    const Term term = terms_[literal.variable].value_or(Term{});
    return literal.value ? term : !term;
  }

  Term termOf(const Clause& clause) {
    std::vector<Term> literals;
    for (const Observation literal : clause) literals.push_back(termOf(literal));
    return formula_.anyOf(literals);
  }

  Term termOf(FunctionId function) {
    if (termOfNode_.contains(function)) return termOfNode_[function];
    for (const FunctionId node : bdd_.nodesBelow(function)) {
      if (termOfNode_.contains(node)) continue;
      const Term top = termOf(Observation{bdd_.top(node), true});
      const Term high = formula_.allOf(std::array{top, termOfNode_[bdd_.high(node)]});
      const Term low = formula_.allOf(std::array{!top, termOfNode_[bdd_.low(node)]});
      termOfNode_[node] = formula_.anyOf(std::array{high, low});
    }
    return termOfNode_[function];
  }

  Bdd bdd_;  ///< In it, a variable with a definition is as free as any other.
  Formula formula_;
  std::vector<std::optional<Term>> terms_;
  std::vector<Entry> entries_;
  std::vector<std::vector<std::size_t>> clausesWith_;  ///< For each hidden variable.
  std::size_t visits_ = 0;

  std::vector<Factor> factors_;
  std::unordered_map<VariableId, std::set<std::size_t>> buckets_;
  std::set<std::pair<std::size_t, VariableId>> bySize_;
  std::uint64_t bucketWork_ = 0;
  std::unordered_map<FunctionId, Term> termOfNode_{{Bdd::kFalse, Term::constant(false)},
                                                   {Bdd::kTrue, Term::constant(true)}};
};

}  // namespace

Formula quantifiedAway(const Clauses& clauses, const std::vector<bool>& isHidden) {
  return Quantifier(clauses, isHidden).run();
}

}  // namespace costwise
