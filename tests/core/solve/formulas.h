#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "model/instance.h"

namespace costwise::testing {

inline Instance disjunction(std::uint32_t count) {
  Instance instance;
  std::vector<Term> terms;
  for (VariableId variable = 0; variable < count; ++variable) {
    instance.variables.push_back({"x" + std::to_string(variable)});
    terms.push_back(instance.formula.variable(variable));
  }
  instance.formula.setRoot(instance.formula.anyOf(terms));
  return instance;
}

/// Each pigeon has a hole to itself. With too few holes, hard to refute.
inline Instance pigeons(std::uint32_t count, std::uint32_t holes) {
  Instance instance = disjunction(count * holes);
  Formula& formula = instance.formula;
  std::vector<Term> clauses;
  for (std::uint32_t pigeon = 0; pigeon < count; ++pigeon) {
    std::vector<Term> places;
    for (std::uint32_t hole = 0; hole < holes; ++hole) {
      places.push_back(formula.variable(pigeon * holes + hole));
      for (std::uint32_t other = 0; other < pigeon; ++other) {
        const Term taken = formula.variable(other * holes + hole);
        clauses.push_back(formula.anyOf(std::array{!places.back(), !taken}));
      }
    }
    clauses.push_back(formula.anyOf(places));
  }
  formula.setRoot(formula.allOf(clauses));
  return instance;
}

/// A or B at a cost of 10 each. Exactly one of them is true, and the hint, at a cost of 2, says
/// which. The optimum is 12, and 15 without the hint.
inline Instance hint() {
  Instance instance = disjunction(2);
  instance.variables = {{"A", 10, 0.5, NodeState{0, 1}},
                        {"B", 10, 0.5, NodeState{1, 1}},
                        {"Hint", 2, 0.5, NodeState{2, 1}}};
  instance.network =
      std::make_shared<Network>(Network{{{"A", {"no", "yes"}, {}, {0.5, 0.5}},
                                         {"B", {"no", "yes"}, {0}, {0, 1, 1, 0}},
                                         {"Hint", {"no", "yes"}, {0}, {1, 0, 0, 1}}}});
  return instance;
}

}  // namespace costwise::testing
