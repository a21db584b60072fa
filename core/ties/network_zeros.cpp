#include "ties/network_zeros.h"

#include <algorithm>
#include <array>
#include <utility>

#include "probability/network_graph.h"

namespace costwise {
namespace {

class ZeroRules {
 public:
  explicit ZeroRules(const Problem& problem)
      : problem_(problem),
        network_(*problem.network),
        statesOf_(network_.nodes.size()),
        facts_{problem_.given.root()} {}

  std::optional<Problem> take() {
    const auto testCount = static_cast<TestId>(problem_.tests.size());
    std::vector<std::uint32_t> read;
    for (const Test& test : problem_.tests) {
      if (test.reading) read.push_back(test.reading->node);
    }
    const std::vector<bool> matters = withAncestors(network_, read);
    for (const std::uint32_t node : parentsFirst(network_)) {
      if (!matters[node]) continue;
      forbidZeros(node);
      if (std::count(read.begin(), read.end(), node) > 1) isIn(node, 0);
    }
    for (TestId test = 0; test < testCount; ++test) {
      const std::optional<NodeReading> reading = problem_.tests[test].reading;
      if (reading && !statesOf_[reading->node].empty()) link(test, *reading);
    }
    if (facts_.size() == 1) return std::nullopt;
    problem_.given.setRoot(problem_.given.allOf(facts_));
    return std::move(problem_);
  }

 private:
  Term gives(TestId test, AnswerId answer) {
    problem_.atoms.push_back({test, {answer}});
    return problem_.given.variable(problem_.atoms.size() - 1);
  }

  Term isIn(std::uint32_t node, std::uint32_t state) {
    if (statesOf_[node].empty()) {
      const std::vector<std::string>& states = network_.nodes[node].states;
      problem_.tests.push_back({.name = "", .answers = states, .isHidden = true});
      for (AnswerId own = 0; own < states.size(); ++own)
        statesOf_[node].push_back(gives(problem_.tests.size() - 1, own));
    }
    return statesOf_[node][state];
  }

  void forbidZeros(std::uint32_t id) {
    const NetworkNode& node = network_.nodes[id];
    for (std::size_t entry = 0; !node.parents.empty() && entry < node.table.size(); ++entry) {
      if (node.table[entry] > 0) continue;
      std::vector<Term> states{isIn(id, entry % node.states.size())};
      std::size_t row = entry / node.states.size();
      for (auto parent = node.parents.rbegin(); parent != node.parents.rend(); ++parent) {
        const std::size_t count = network_.nodes[*parent].states.size();
        states.push_back(isIn(*parent, row % count));
        row /= count;
      }
      facts_.push_back(!problem_.given.allOf(states));
    }
  }

  void link(TestId test, const NodeReading& reading) {
    for (std::uint32_t state = 0; state < reading.answerOfState.size(); ++state) {
      facts_.push_back(problem_.given.anyOf(
          std::array{!isIn(reading.node, state), gives(test, reading.answerOfState[state])}));
    }
  }

  Problem problem_;
  const Network& network_;
  std::vector<std::vector<Term>> statesOf_;  ///< By node, once it is spoken of.
  std::vector<Term> facts_;
};

}  // namespace

std::optional<Problem> givenNetworkZeros(const Problem& problem) {
  return problem.network ? ZeroRules(problem).take() : std::nullopt;
}

}  // namespace costwise
