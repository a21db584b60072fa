#pragma once

#include <cstdint>

#include "model/problem.h"

namespace costwise::testing {

enum class Chances : std::uint8_t {
  Independent,
  Network,  ///< With hidden nodes, and now and then a test that is independent.
  Cases,    ///< As the distribution of the rules. Now and then a test is independent.
  Table,    ///< Cases that stand alone.
  /// One or two hidden variables that the rules are about, and tests that detect them. Some tests
  /// never miss or never raise a false alarm.
  Diagnosis,
};

/// What a seeded problem may have. Each seed takes some of what is allowed.
struct ProblemMix {
  Chances chances = Chances::Independent;
  bool namedOutcomes = true;
  bool severalAnswers = true;
  bool given = true;
  bool needs = true;  ///< Of set-up steps and of other tests.
  bool evidence = true;
  bool confirmed = true;
  bool zeros = true;  ///< As costs, chances and weights.

  // Every seed takes each of these that is set. See uncertainty.h.
  bool mistakes = false;
  bool hidden = false;
  bool uncertain = false;  ///< For `Cases` and `Table`.
  bool cap = false;        ///< One that can be kept. `awkwardStructure` has none.
};

/// A problem with `testCount` tests, and up to two set-up steps among them besides. Some tests may
/// occur in no rule, and the outcome may be settled from the start. What is given, known and
/// confirmed always has a chance. Fit for the oracle up to about seven tests.
Problem awkwardProblem(std::uint32_t seed, std::uint32_t testCount, const ProblemMix& mix = {});

/// The same for any number of tests, but the marginals of those that read a node or a column are
/// not worked out, and what is given, known or confirmed may have no chance.
Problem awkwardStructure(std::uint32_t seed, std::uint32_t testCount, const ProblemMix& mix);

/// One in five is ill. A test for 1 has this sensitivity, and a specificity of 0.75.
Problem illness(double sensitivity);

}  // namespace costwise::testing
