#pragma once

#include <optional>

#include "model/instance.h"
#include "model/problem.h"

// An `Instance` is a formula over yes/no tests, as the engines for those take it. Its variable ids
// are the problem's test ids.
namespace costwise {

Problem problemOf(const Instance& instance);

/// The problem as a formula that is true for its second outcome. Nothing if it has more than two
/// outcomes, a test without exactly two answers, needs, cases, `given`, mistakes, a cap, a hidden
/// test, or a test that sees more than one state of a node as true. An instance does not say what
/// is `confirmed`.
std::optional<Instance> instanceOf(const Problem& problem);

}  // namespace costwise
