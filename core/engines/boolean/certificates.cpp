#include "engines/boolean/certificates.h"

#include <algorithm>

#include "base/stable_sort.h"

namespace costwise::boolean {
namespace {

using Cubes = std::vector<Valuation>;

bool clash(Valuation first, Valuation second) {
  return (first.known & second.known & (first.isTrue ^ second.isTrue)) != 0;
}

/// Both at once, or none if that makes too many.
Cubes combine(const Cubes& first, const Cubes& second, const Parameters& parameters) {
  Cubes both;
  if (first.size() * second.size() > parameters.booleanCertificateProduct) return both;
  for (const Valuation one : first) {
    for (const Valuation other : second) {
      if (!clash(one, other)) both.push_back({one.known | other.known, one.isTrue | other.isTrue});
    }
  }
  return both;
}

void keepShortest(Cubes& cubes, const Parameters& parameters) {
  if (cubes.size() <= parameters.booleanCertificates) return;
  stableSort(cubes.begin(), cubes.end(), [](Valuation first, Valuation second) {
    return std::popcount(first.known) < std::popcount(second.known);
  });
  cubes.resize(parameters.booleanCertificates);
}

/// Partial valuations, by level, that give terms a value. Only `And` and `Or` gates are looked
/// into.
class CubeFinder {
 public:
  CubeFinder(const Formula& formula, const Levels& levels, const Parameters& parameters)
      : parameters_(parameters), formula_(formula) {
    for (Level level = 0; level < levels.variable.size(); ++level) {
      levelOf_[levels.variable[level]] = level;
    }
  }

  Cubes making(Term term, bool value) {
    const Gate& gate = formula_.gates()[term.gate()];
    const bool wanted = value != term.negated();
    if (gate.kind == GateKind::Variable)
      return {Valuation{}.with(levelOf_[gate.parameter], wanted)};
    const bool isAndOr = gate.kind == GateKind::And || gate.kind == GateKind::Or;
    if (!isAndOr || gatesLeft_ == 0 || depth_ == parameters_.booleanCertificateDepth) return {};
    --gatesLeft_;
    ++depth_;
    const bool oneSuffices = wanted == (gate.kind == GateKind::Or);
    Cubes cubes = oneSuffices ? Cubes{} : Cubes{Valuation{}};
    for (const Term operand : formula_.operands(gate)) {
      if (!oneSuffices && cubes.empty()) break;
      const Cubes more = making(operand, wanted);
      if (oneSuffices) {
        cubes.insert(cubes.end(), more.begin(), more.end());
      } else {
        cubes = combine(cubes, more, parameters_);
      }
    }
    --depth_;
    keepShortest(cubes, parameters_);
    return cubes;
  }

 private:
  const Parameters& parameters_;
  const Formula& formula_;
  std::array<Level, kMostExactTests> levelOf_{};
  int gatesLeft_ = parameters_.booleanCertificateGates;
  int depth_ = 0;
};

}  // namespace

Certificates::Certificates(const Formula& formula, const Levels& levels,
                           const Parameters& parameters) {
  for (const bool verdict : {false, true}) {
    for (const Valuation cube :
         CubeFinder(formula, levels, parameters).making(formula.root(), verdict)) {
      std::vector<Check> checks;
      for (const Level test : MembersOf(cube.known)) {
        checks.push_back(
            {test, levels.cost[test], levels.chance[test][contains(cube.isTrue, test) ? 1 : 0]});
      }
      const auto costPerRefutation = [&](const Check& check) {
        return levels.costPerChance(check.test, contains(cube.isTrue, check.test) ? 0 : 1);
      };
      stableSort(checks.begin(), checks.end(), [&](const Check& first, const Check& second) {
        return costPerRefutation(first) < costPerRefutation(second);
      });
      certificates_.push_back({cube, std::move(checks)});
    }
  }
}

double Certificates::Certificate::costPerSuccess(LevelSet support) const {
  double cost = 0;
  double chance = 1;
  for (const Check& check : checks) {
    if (!contains(support, check.test)) continue;
    cost += chance * check.cost;
    chance *= check.chanceToPass;
  }
  return chance > 0 ? cost / chance : std::numeric_limits<double>::max();
}

bool Certificates::anyHolds(Valuation path) const {
  return std::any_of(certificates_.begin(), certificates_.end(), [&](const Certificate& one) {
    return (one.outcomes.known & ~path.known) == 0 && !clash(one.outcomes, path);
  });
}

std::vector<Level> Certificates::suggestTests(Valuation path, LevelSet support,
                                              std::size_t count) const {
  std::vector<std::pair<double, Level>> ranked;
  for (const Certificate& certificate : certificates_) {
    if (clash(certificate.outcomes, path) || (certificate.outcomes.known & support) == 0) continue;
    const auto first =
        std::find_if(certificate.checks.begin(), certificate.checks.end(),
                     [&](const Check& check) { return contains(support, check.test); });
    ranked.emplace_back(certificate.costPerSuccess(support), first->test);
  }
  std::vector<Level> tests;
  while (tests.size() < count && !ranked.empty()) {
    const Level test = std::min_element(ranked.begin(), ranked.end())->second;
    tests.push_back(test);
    std::erase_if(ranked, [&](const auto& entry) { return entry.second == test; });
  }
  return tests;
}

}  // namespace costwise::boolean
