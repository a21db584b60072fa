// The answers of all tests that can be run leave a set of outcomes: those that some answers of the
// hidden tests give. No test can narrow the outcomes any further just when that set is known. So
// the strategy to find is one that decides this set.
#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "bdd/mdd_compiler.h"
#include "model/error.h"
#include "model/strategy.h"
#include "ties/kinds.h"
#include "ties/network_zeros.h"

namespace costwise {
namespace {

constexpr std::size_t kMostTestsBesideHidden = 64;
// Either takes about a second.
constexpr std::uint64_t kMostProjectionWork = 4'000'000;
constexpr std::uint64_t kMostProjectionBytes = 64U << 20U;
constexpr std::uint64_t kWorkOfAFunctionSet = 20;

/// A decision diagram of that set, by the subset construction on the diagram of the rules.
class Projection {
 public:
  /// Adds the ties to `problem`. `source` is the same with any further hidden tests.
  Projection(Problem& problem, const Problem& source) : problem_(problem), source_(source) {
    meter_.beginStep(kMostProjectionWork);
    const NodeId root = project({MddCompiler(source, mdd_).run()});
    if (root == Strategy::kImpossible) {
      throw InputError(Place{}, "What is given can never hold in the network.",
                       "Correct one of the two.");
    }
    diagram_ = builder_.finish(root);
  }

  /// The outcomes in which it ends, ascending.
  std::vector<OutcomeId> ends() const {
    std::vector<OutcomeId> ends;
    for (const StrategyNode& node : diagram_.nodes) {
      if (node.kind == NodeKind::Open) ends.push_back(node.subject);
    }
    std::sort(ends.begin(), ends.end());
    return ends;
  }

  /// True where it ends in `outcome`, or without one in any.
  Formula endsIn(std::optional<OutcomeId> outcome) {
    Formula formula;
    std::vector<Term> terms;
    for (NodeId id = 0; id < diagram_.nodes.size(); ++id) {
      const StrategyNode& node = diagram_.nodes[id];
      terms.push_back(node.kind == NodeKind::Test
                          ? choice(formula, id, terms)
                          : Term::constant(node.subject == outcome.value_or(node.subject)));
    }
    formula.setRoot(terms[diagram_.root]);
    return formula;
  }

 private:
  NodeId project(std::vector<MddId> functions) {
    std::erase(functions, Mdd::kImpossible);
    if (functions.empty()) return Strategy::kImpossible;
    std::sort(functions.begin(), functions.end());
    functions.erase(std::unique(functions.begin(), functions.end()), functions.end());
    if (const auto known = projected_.find(functions); known != projected_.end())
      return known->second;
    meter_.count(kWorkOfAFunctionSet + functions.size());
    meter_.checkpoint();
    const NodeId node = expand(functions);
    return projected_[functions] = node;
  }

  NodeId expand(std::vector<MddId> functions) {
    const MddId highest = *std::min_element(
        functions.begin(), functions.end(),
        [&](MddId first, MddId second) { return mdd_.level(first) < mdd_.level(second); });
    if (mdd_.isTerminal(highest)) {
      for (MddId& terminal : functions) terminal = mdd_.outcome(terminal);
      meter_.count(problem_.ties.size() / 8);
      return builder_.open(addTie(problem_, functions));
    }
    const TestId test = mdd_.top(highest);
    const bool isHidden = source_.tests[test].isHidden;
    std::vector<NodeId> successors;
    std::vector<MddId> next;
    for (AnswerId answer = 0; answer < source_.tests[test].answers.size(); ++answer) {
      for (const MddId function : functions)
        next.push_back(mdd_.top(function) == test ? mdd_.children(function)[answer] : function);
      if (!isHidden) successors.push_back(project(std::exchange(next, {})));
    }
    if (isHidden) return project(std::move(next));
    const bool isIdle =
        std::count(successors.begin(), successors.end(), successors[0]) == std::ssize(successors);
    return isIdle ? successors[0] : builder_.neededTest(test, successors);
  }

  Term choice(Formula& formula, NodeId id, std::span<const Term> terms) {
    const auto termOf = [&](NodeId next) {
      return next == Strategy::kImpossible ? Term::constant(false) : terms[next];
    };
    const std::span<const NodeId> successors = diagram_.successors(id);
    std::vector<Term> ways;
    for (AnswerId first = 0; first < successors.size(); ++first) {
      const Term below = termOf(successors[first]);
      Atom atom{diagram_.nodes[id].subject, {}};
      for (AnswerId answer = 0; answer < successors.size(); ++answer) {
        if (termOf(successors[answer]) == below) atom.answers.push_back(answer);
      }
      if (atom.answers.size() == successors.size()) return below;
      if (atom.answers[0] != first || below == Term::constant(false)) continue;
      ways.push_back(formula.allOf(std::array{termFor(formula, std::move(atom)), below}));
    }
    return formula.anyOf(ways);
  }

  /// A yes/no test keeps its one atom, as the engines for those expect.
  Term termFor(Formula& formula, Atom atom) {
    const bool isNegated =
        atom.answers == std::vector<AnswerId>{0} && problem_.tests[atom.test].answers.size() == 2;
    if (isNegated) atom.answers = {1};
    std::vector<Atom>& atoms = problem_.atoms;
    const auto isSame = [&](const Atom& own) {
      return own.test == atom.test && own.answers == atom.answers;
    };
    const std::size_t place = std::find_if(atoms.begin(), atoms.end(), isSame) - atoms.begin();
    if (place == atoms.size()) atoms.push_back(std::move(atom));
    return isNegated ? !formula.variable(place) : formula.variable(place);
  }

  Problem& problem_;
  const Problem& source_;
  Allowance allowance_{kMostProjectionBytes};
  WorkMeter meter_;
  Mdd mdd_{source_, mentionOrder(source_), allowance_, meter_};
  std::map<std::vector<MddId>, NodeId> projected_;
  /// The outcomes are not known beforehand, so each is an open node with its id.
  StrategyBuilder builder_{0};
  Strategy diagram_;
};

void rewrite(Problem& problem) {
  const std::optional<Problem> constrained = givenNetworkZeros(problem);
  const Problem source = constrained.value_or(problem);
  Projection projection(problem, source);
  std::vector<OutcomeId> ends = projection.ends();
  // A formula keeps its one rule, which gives true.
  problem.otherwise = problem.hasNamedOutcomes ? ends.back() : 0;
  if (problem.hasNamedOutcomes)
    ends.pop_back();
  else
    ends = {1};
  problem.rules.clear();
  for (const OutcomeId outcome : ends)
    problem.rules.push_back({projection.endsIn(outcome), outcome});
  if (!constrained) return;
  // This holds in every case that has a chance, so it shifts none.
  Formula& given = problem.given;
  given.setRoot(
      given.allOf(std::array{given.root(), given.include(projection.endsIn(std::nullopt))}));
}

}  // namespace

void rewriteWithoutHidden(Problem& problem) {
  const auto refuse = [](const char* cause) {
    throw InputError(Place{}, cause, "Let that test be run, or leave its part out of the problem.");
  };
  if (mentionedTests(problem).size() > kMostTestsBesideHidden) {
    refuse(
        "With a test that cannot be run (hidden, --without) the limit is 64 tests, and this "
        "problem has more.");
  }
  const char* tooTangled =
      "It takes too long to work out what a test that cannot be run (hidden, --without) leaves "
      "open in this problem.";
  try {
    rewrite(problem);
  } catch (const StepEnded&) {
    refuse(tooTangled);
  } catch (const OutOfBudget&) {
    refuse(tooTangled);
  }
}

}  // namespace costwise
