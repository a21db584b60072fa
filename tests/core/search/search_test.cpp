#include <catch2/catch.hpp>

#include "search/default_search.h"
#include "support/exhaustive.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

TEST_CASE("the default search equals exhaustive search", "[search]") {
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Instance instance = (seed % 2 == 0 ? awkwardCnf : awkwardCircuit)(seed, 2 + seed % 7);
    const auto search = makeDefaultSearch(instance, {});
    while (search->step() == SearchState::Running) {
    }
    REQUIRE(search->step() == SearchState::Proved);
    const double optimum = exhaustiveOptimum(instance);
    REQUIRE(agree(search->bestCost(), optimum));
    REQUIRE(agree(
        costByEnumeration(instance, search->bestDiagram().value(), independentWorlds(instance)),
        optimum));
  }
}
