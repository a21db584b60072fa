#include "probability/distribution.h"

#include <stdexcept>

#include "probability/case_chances.h"
#include "probability/network_chances.h"

namespace costwise {
namespace {

class IndependentTests final : public Distribution {
 public:
  explicit IndependentTests(const Problem& problem) : problem_(problem) {}

  std::vector<Prospect> prospects(Belief belief, TestId test) override {
    return independentProspects(problem_.tests[test], belief);
  }
  bool isMemoryless() const override { return true; }

 private:
  const Problem& problem_;
};

}  // namespace

std::vector<double> Distribution::outcomeChances(Belief /*belief*/) {
  throw std::logic_error("This distribution knows nothing of outcomes.");
}

std::vector<Prospect> independentProspects(const Test& test, Belief belief) {
  std::vector<Prospect> prospects;
  prospects.reserve(test.chances.size());
  for (const double chance : test.chances) {
    prospects.push_back({chance, chance > 0 ? belief : Distribution::kAtStart});
  }
  return prospects;
}

std::unique_ptr<Distribution> makeDistribution(const Problem& problem,
                                               std::span<const TestId> tests) {
  if (problem.network) return makeNetworkChances(problem, tests);
  if (problem.cases) return makeCaseChances(problem);
  return std::make_unique<IndependentTests>(problem);
}

}  // namespace costwise
