#include "ties/ties.h"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "model/error.h"
#include "probability/row_sets.h"
#include "ties/kinds.h"

namespace costwise {
namespace {

constexpr std::size_t kMostTies = 10'000;
/// In cells looked at: about a second.
constexpr std::uint64_t kMostWorkOnRows = 150'000'000;
constexpr std::uint64_t kWorkOfARowSet = 500;

[[noreturn]] void refuseRows() {
  throw InputError(
      Place{InputKind::Cases},
      "So many cells are uncertain that a strategy without mistakes would be too large: the limit "
      "is 10,000 sets of outcomes to end in, and a second to list them.",
      "Give a mistake a price (--mistake-cost), or fill in more cells.");
}

/// Any test would do. The one that leaves the smallest parts keeps the listing short.
TestId bestParting(const Problem& table, const Rows& rows, std::span<const TestId> tests) {
  std::pair<double, TestId> best{std::numeric_limits<double>::infinity(), 0};
  for (const TestId test : tests) {
    double squares = 0;
    for (const Rows& part : splitRows(table, test, rows))
      squares += static_cast<double>(part.size()) * static_cast<double>(part.size());
    best = std::min(best, {squares, test});
  }
  return best.second;
}

// Every strategy without mistakes ends in the same sets, so this follows one of them.
void addTiesOfRows(Problem& table) {
  using Remains = std::pair<Rows, std::vector<TestId>>;
  std::set<Remains> seen;
  std::vector<const Remains*> waiting;
  std::uint64_t work = 0;
  const auto arrive = [&](Rows rows, std::span<const TestId> undone) {
    const std::vector<OutcomeId> outcomes = outcomesAmong(table, rows);
    if (outcomes.size() <= 1) return;
    std::vector<TestId> parting = partingTests(table, rows, undone);
    work += kWorkOfARowSet + (rows.size() + 20) * undone.size();
    if (parting.empty()) {
      work += table.ties.size();
      addTie(table, outcomes);
    } else if (const auto [place, isNew] = seen.emplace(std::move(rows), std::move(parting));
               isNew) {
      waiting.push_back(&*place);
    }
    if (work > kMostWorkOnRows || table.ties.size() > kMostTies) refuseRows();
  };
  arrive(remainingRows(table), mentionedTests(table));
  while (!waiting.empty()) {
    auto [rows, undone] = *waiting.back();
    waiting.pop_back();
    const TestId test = bestParting(table, rows, undone);
    std::erase(undone, test);
    for (Rows& part : splitRows(table, test, rows)) arrive(std::move(part), undone);
  }
}

bool rulesMentionHidden(const Problem& problem) {
  return std::any_of(problem.rules.begin(), problem.rules.end(), [&](const DecisionRule& rule) {
    const std::vector<VariableId> atoms = rule.condition.variables();
    return std::any_of(atoms.begin(), atoms.end(), [&](VariableId atom) {
      return problem.tests[problem.atoms[atom].test].isHidden;
    });
  });
}

}  // namespace

OutcomeId addTie(Problem& problem, std::span<const OutcomeId> members) {
  if (const std::optional<OutcomeId> known = outcomeNaming(problem, members)) return *known;
  std::string name;
  for (const OutcomeId member : members)
    name += (name.empty() ? "" : " or ") + problem.outcomes[member];
  problem.outcomes.push_back(problem.hasNamedOutcomes ? name : "true or false");
  problem.hasNamedOutcomes = true;
  problem.ties.emplace_back(members.begin(), members.end());
  return problem.outcomes.size() - 1;
}

Problem withTies(Problem problem) {
  if (problem.mistakes) return problem;
  if (problem.hasDoubt()) addTiesOfRows(problem);
  if (rulesMentionHidden(problem)) rewriteWithoutHidden(problem);
  return problem;
}

bool isOneTie(const Problem& withTies) {
  if (withTies.ties.size() != 1) return false;
  if (!withTies.isTable()) return withTies.rules.empty();
  return !canNarrow(withTies, remainingRows(withTies), mentionedTests(withTies));
}

}  // namespace costwise
