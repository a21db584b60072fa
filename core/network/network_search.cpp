#include "network/network_search.h"

#include "network/independence.h"
#include "network/linked_search.h"
#include "search/default_search.h"

namespace costwise {

std::unique_ptr<Search> makeNetworkSearch(const Instance& instance, const SearchLimits& limits) {
  if (hasLinkedVariables(instance)) return makeLinkedSearch(instance, limits);
  return makeDefaultSearch(assumingIndependence(instance), limits);
}

}  // namespace costwise
