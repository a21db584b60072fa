#include "search/default_search.h"

#include "bdd/compiler.h"
#include "search/bounded_search.h"

namespace costwise {

std::unique_ptr<Search> makeDefaultSearch(const Instance& instance, const SearchLimits& limits) {
  std::vector<VariableId> order = instance.formula.variables();
  std::stable_sort(order.begin(), order.end(), [&](VariableId first, VariableId second) {
    return instance.variables[first].cost < instance.variables[second].cost;
  });
  Bdd bdd(order);
  const FunctionId function = compile(instance.formula, bdd, Bdd::nodesThatFit(limits.memoryBytes));
  return makeBoundedSearch(bdd, function, Levels(instance, order, 0), limits);
}

}  // namespace costwise
