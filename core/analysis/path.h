#pragma once

#include <vector>

#include "model/problem.h"

namespace costwise {

/// The answers so far, in order.
using Path = std::vector<Answered>;

Path extended(Path path, Answered next);

/// The problem that remains after the answers, with its cap less what they and their set-up cost.
/// They must keep that cap.
Problem restAfter(const Problem& problem, const Path& path);

/// What the answers and their set-up cost.
double spentOn(const Problem& problem, const Path& path);

/// The tests that bear on the outcome, ascending: those that are mentioned or needed, and any other
/// that a network or cases tie in. None is a set-up step or already done.
std::vector<TestId> involvedTests(const Problem& problem);

/// Those of them that are not hidden.
std::vector<TestId> candidateTests(const Problem& problem);

/// Those candidates that need nothing but set-up steps and what is done.
std::vector<TestId> availableTests(const Problem& problem);

/// What still has to be done before `test`, each after what it needs itself.
std::vector<TestId> stepsBefore(const Problem& problem, TestId test);

double totalCost(const Problem& problem, const std::vector<TestId>& tests);

}  // namespace costwise
