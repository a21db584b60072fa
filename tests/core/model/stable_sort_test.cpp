#include "base/stable_sort.h"

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>
#include <string>
#include <vector>

TEST_CASE("stableSort gives the order of std::stable_sort") {
  std::mt19937 random(1);
  const auto byInitial = [](const std::string& one, const std::string& other) {
    return one.at(0) < other.at(0);
  };
  for (int count = 0; count < 200; ++count) {
    std::vector<std::string> items(count);
    for (auto& item : items) item = std::to_string(random());
    std::vector<std::string> expected = items;
    std::stable_sort(expected.begin(), expected.end(), byInitial);
    costwise::stableSort(items.begin(), items.end(), byInitial);
    REQUIRE(items == expected);
  }
}
