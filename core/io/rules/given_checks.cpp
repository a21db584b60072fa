#include <algorithm>
#include <map>

#include "io/rules/combinations.h"
#include "io/rules/rule_checks.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// Gates to evaluate before the count of contradicting cases is left as it stands.
constexpr std::size_t kMostGatesOverCases = 20'000'000;

/// A combination has a chance exactly when none of its factors is 0, so each entry of 0 in the
/// tables of the nodes and their ancestors is a clause.
void forbidZerosOfNetwork(const Problem& problem, const std::vector<TestId>& tests,
                          Combinations& combinations) {
  const std::vector<NetworkNode>& nodes = problem.network->nodes;
  std::vector<std::vector<SatLiteral>> states(nodes.size());
  std::vector<std::uint32_t> reached;
  const auto reach = [&](std::uint32_t node) {
    if (!states[node].empty()) return;
    states[node] = combinations.addChoice(nodes[node].states.size());
    reached.push_back(node);
  };
  for (const TestId test : tests) {
    const std::optional<NodeReading>& reading = problem.tests[test].reading;
    if (!reading) continue;
    reach(reading->node);
    for (std::size_t state = 0; state < reading->answerOfState.size(); ++state) {
      combinations.oracle().addClause(
          {!states[reading->node][state],
           combinations.literalOf(Answered{test, reading->answerOfState[state]})});
    }
  }
  while (!reached.empty()) {
    const std::uint32_t index = reached.back();
    reached.pop_back();
    std::vector<std::uint32_t> family = nodes[index].parents;
    for (const std::uint32_t parent : family) reach(parent);
    family.push_back(index);
    for (std::size_t entry = 0; entry < nodes[index].table.size(); ++entry) {
      if (nodes[index].table[entry] > 0) continue;
      std::vector<SatLiteral> clause;
      std::size_t rest = entry;
      for (auto member = family.rbegin(); member != family.rend(); ++member) {
        clause.push_back(!states[*member][rest % states[*member].size()]);
        rest /= states[*member].size();
      }
      combinations.oracle().addClause(clause);
    }
  }
}

class GivenChecker {
 public:
  GivenChecker(const Problem& problem, const ParsedFormula& parsed, Source& source)
      : problem_(problem), parsed_(parsed), source_(source), combinations_(problem) {
    for (const ParsedRule& given : parsed.givens)
      lines_.push_back(combinations_.literalOf(given.condition));
    for (const VariableId atom : problem.given.variables())
      tests_.push_back(problem.atoms[atom].test);
    std::sort(tests_.begin(), tests_.end());
    tests_.erase(std::unique(tests_.begin(), tests_.end()), tests_.end());
  }

  void check() {
    if (!canHold(lines_)) {
      failAtLastBlamed("can never hold", "Correct it, or remove it: no case is left to decide.");
    }
    for (const TestId id : tests_) {
      const Test& test = problem_.tests[id];
      for (AnswerId answer = 0; !test.reading && !test.column && answer < test.chances.size();
           ++answer) {
        if (test.chances[answer] > 0) continue;
        combinations_.oracle().addClause({!combinations_.literalOf(Answered{id, answer})});
      }
    }
    if (problem_.network) forbidZerosOfNetwork(problem_, tests_, combinations_);
    if (!canHold(lines_)) {
      failAtLastBlamed("has the probability 0", "Correct it, or the probabilities of its tests.");
    }
    if (problem_.cases) checkCases();
  }

 private:
  bool canHold(std::span<const SatLiteral> assumptions) {
    const SatAnswer answer = combinations_.ask(assumptions);
    if (answer != SatAnswer::Stopped) return answer == SatAnswer::Satisfiable;
    source_.fail(parsed_.givens.front().keyword,
                 "It takes too long to check that what is given can hold.",
                 "State less, or in simpler terms.");
  }

  /// Blames the first line with which those so far cannot hold.
  [[noreturn]] void failAtLastBlamed(const std::string& what, const std::string& remedy) {
    std::size_t holding = 0;
    for (std::size_t failing = lines_.size(); failing - holding > 1;) {
      const std::size_t middle = (holding + failing) / 2;
      (canHold(std::span(lines_).first(middle)) ? holding : failing) = middle;
    }
    const bool isAlone = holding == 0 || !canHold(std::span(lines_).subspan(holding, 1));
    source_.fail(
        parsed_.givens[holding].keyword,
        "What is given here " + what + (isAlone ? "." : " together with what is given above."),
        remedy);
  }

  /// Whether it holds for some of the answers that the row can give.
  bool fits(std::size_t row) {
    const auto answerIn = [&](TestId test) -> std::optional<AnswerId> {
      const std::optional<std::uint32_t> column = problem_.tests[test].column;
      if (!column) return std::nullopt;
      const AnswerId cell = problem_.cases->columns[*column][row];
      return cell < problem_.tests[test].answers.size() ? std::optional(cell) : std::nullopt;
    };
    const Term rest = problem_.given
                          .substitute([&](Formula& copy, VariableId id) {
                            const std::optional<AnswerId> answer =
                                answerIn(problem_.atoms[id].test);
                            return answer ? Term::constant(problem_.atoms[id].holdsFor(*answer))
                                          : copy.variable(id);
                          })
                          .root();
    if (rest.isConstant()) return rest == Term::constant(true);
    std::vector<SatLiteral> assumptions = lines_;
    for (const TestId test : tests_) {
      const std::optional<std::uint32_t> column = problem_.tests[test].column;
      for (AnswerId answer = 0; column && answer < problem_.tests[test].answers.size(); ++answer) {
        if (problem_.cases->chanceOf(*column, row, answer) > 0) continue;
        assumptions.push_back(!combinations_.literalOf(Answered{test, answer}));
      }
    }
    return canHold(assumptions);
  }

  void checkCases() {
    const Cases& cases = *problem_.cases;
    std::map<std::vector<std::uint16_t>, bool> verdicts;
    std::size_t fitting = 0;
    std::size_t contradicting = 0;
    std::size_t row = 0;
    for (; row < cases.weights.size(); ++row) {
      if (verdicts.size() * problem_.given.gates().size() > kMostGatesOverCases) break;
      if (cases.weights[row] == 0) continue;
      std::vector<std::uint16_t> answers;
      for (const TestId test : tests_) {
        if (const auto column = problem_.tests[test].column)
          answers.push_back(cases.columns[*column][row]);
      }
      const auto [verdict, isNew] = verdicts.try_emplace(std::move(answers));
      if (isNew) verdict->second = fits(row);
      ++(verdict->second ? fitting : contradicting);
    }
    const std::string_view where = parsed_.givens.front().keyword;
    const std::string rows =
        (row < cases.weights.size() ? "the first " : "the ") + counted(row, "row");
    if (fitting == 0) {
      source_.fail(
          where, "What is given has the probability 0: it holds in none of " + rows + " of cases.",
          "Correct it, or the cases.");
    }
    if (contradicting == 0) return;
    source_.warn(where, "What is given does not hold in " + std::to_string(contradicting) + " of " +
                            rows + " of cases. Such rows are left out.");
  }

  const Problem& problem_;
  const ParsedFormula& parsed_;
  Source& source_;
  Combinations combinations_;
  std::vector<SatLiteral> lines_;
  std::vector<TestId> tests_;
};

}  // namespace

void checkGiven(const Problem& problem, const ParsedFormula& parsed, Source& source) {
  if (problem.hasGiven()) GivenChecker(problem, parsed, source).check();
}

}  // namespace costwise
