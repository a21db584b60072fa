#include <catch2/catch.hpp>

#include "support/exhaustive.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

/// (A ∨ B ∨ C) ∧ (¬A ∨ D), where C costs 10.
Instance paperExample() {
  Instance instance{{}, {{"A"}, {"B"}, {"C", 10}, {"D"}}};
  Formula& f = instance.formula;
  const Term first = f.anyOf(std::vector{f.variable(0), f.variable(1), f.variable(2)});
  const Term second = f.anyOf(std::vector{!f.variable(0), f.variable(3)});
  f.setRoot(f.allOf(std::vector{first, second}));
  return instance;
}

}  // namespace

TEST_CASE("the exhaustive solver finds the paper's optimum", "[model]") {
  CHECK(exhaustiveOptimum(paperExample()) == 4.5);
}

TEST_CASE("the builder merges equal tests and drops idle ones", "[model]") {
  DiagramBuilder builder;
  builder.test(0, 1, 0);
  const DiagramIndex c = builder.test(2, 0, 1);
  CHECK(builder.test(2, 0, 1) == c);
  CHECK(builder.test(1, c, c) == c);
  const DiagramIndex d = builder.test(3, 0, 1);
  const Diagram diagram = builder.finish(builder.test(0, builder.test(1, c, 1), d));
  CHECK(diagram.nodes.size() == 6);
  CHECK(costByEnumeration(paperExample(), diagram) == 4.5);
}

TEST_CASE("conditioning agrees with evaluating", "[model]") {
  for (std::uint32_t seed = 0; seed < 50; ++seed) {
    const Instance instance = awkwardCircuit(seed, 5);
    const Instance rest = condition(instance, std::vector<Observation>{{0, true}, {1, false}});
    for (VariableSet world = 0; world < 32; ++world) {
      const VariableSet observed = (world & ~only(1)) | only(0);
      REQUIRE(rest.formula.evaluate([&](VariableId v) { return contains(world, v); }) ==
              instance.formula.evaluate([&](VariableId v) { return contains(observed, v); }));
    }
  }
}
