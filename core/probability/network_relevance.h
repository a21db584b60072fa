#pragma once

#include <span>
#include <vector>

#include "model/problem.h"

namespace costwise {

/// The tests worth running to decide a function of `needed`, ascending: `needed` itself, and those
/// that the cases or the network's arcs link to them, directly or through one another or the
/// evidence. Every other test is independent of all of these together, so leaving it out, or
/// leaving out its evidence, changes no optimum. Tests of the evidence that are linked are
/// included, and hidden tests only if they are needed.
std::vector<TestId> linkedTests(const Problem& problem, std::span<const TestId> needed);

/// Whether the network's arcs link any two tests that are not yet done. If not, it only supplies
/// each one's chances.
bool networkLinksTests(const Problem& problem);

}  // namespace costwise
