#include <emscripten/heap.h>
#include <malloc.h>

#include <algorithm>
#include <memory>
#include <string>

#include "export_function.h"
#include "heap_limit.h"
#include "io/load.h"
#include "options.h"
#include "packed_strategy.h"
#include "solve/solver.h"

namespace costwise::bindings {
namespace {

using core::Result;
using core::Solver;

const char* nameOf(Status status) {
  if (status == Status::Optimal) return "optimal";
  return status == Status::Feasible ? "feasible" : "unknown";
}

struct SolverJob {
  Solver solver;
  std::uint64_t memoryBytes;
  std::uint64_t heapAtStart = peakHeapBytes();
};

std::unique_ptr<SolverJob> start(const LoadedProblem& loaded, const val& given) {
  const SolveOptions options = solveOptionsFrom(given);
  return std::make_unique<SolverJob>(
      SolverJob{Solver(loaded.problem, options), options.limits.memoryBytes});
}

/// Why the search has ended, or null while it can go on.
val step(SolverJob& job) {
  const SearchState state = [&] {
    const HeapLimit limit(job.memoryBytes + kBesideStores);
    return job.solver.step();
  }();
  if (state == SearchState::Running) return val::null();
  return val(state == SearchState::OutOfMemory ? "memory-limit" : "finished");
}

val bounds(const SolverJob& job) {
  return toValue(job.solver.bounds());
}

double bestCost(const SolverJob& job) {
  return job.solver.leadingCost();
}

double verifiedCost(const SolverJob& job) {
  return job.solver.verifiedCost();
}

double bestNodes(const SolverJob& job) {
  return static_cast<double>(job.solver.bestNodes());
}

/// What the result may take outside the heap. A heap that was already large counts against the run
/// that made it so.
double spareBytes(const SolverJob& job) {
  const std::uint64_t used = peakHeapBytes() > job.heapAtStart ? peakHeapBytes() : 0;
  const std::uint64_t whole = job.memoryBytes + kBesideSearch;
  return static_cast<double>(whole - std::min(whole, used));
}

bool verifyStep(SolverJob& job, bool isHurried, double mostNodes) {
  const HeapLimit limit(job.memoryBytes + kBesideSearch);
  const auto most = static_cast<std::size_t>(std::min<double>(mostNodes, UINT32_MAX));
  return job.solver.verifyStepWithin({isHurried, most});
}

val verifiedResult(const SolverJob& job) {
  const Solver& solver = job.solver;
  const Result result = solver.verifiedResult();
  val stats = val::object();
  stats.set("solveSeconds", result.solveSeconds);
  stats.set("verifySeconds", result.verifySeconds);
  for (const Counter& counter : result.counters) stats.set(counter.name, counter.value);
  stats.set("heapBytes", static_cast<double>(emscripten_get_heap_size()));

  val value = toValue(result.bounds);
  value.set("status", nameOf(result.status));
  const Problem& problem = solver.problem();
  if (result.strategy) value.set("answer", answerValue(problem, *result.strategy, result.flow));
  if (result.outline)
    value.set("outline", answerValue(problem, result.outline->strategy, result.outlineFlow));
  value.set("endedAtGap", result.endedAtGap);
  value.set("lacksBest", result.lacksBest);
  value.set("warnings", textsValue(result.warnings));
  value.set("stats", stats);
  return value;
}

double allocatedBytes() {
  return static_cast<unsigned>(mallinfo().uordblks);
}

}  // namespace

EMSCRIPTEN_BINDINGS(solve) {
  exportHandle<SolverJob>("Solver");
  exportFunction<&start>("startSolver");
  exportFunction<&step>("stepSolver");
  exportFunction<&bounds>("solverBounds");
  exportFunction<&bestCost>("solverBestCost");
  exportFunction<&verifiedCost>("solverVerifiedCost");
  exportFunction<&bestNodes>("solverBestNodes");
  exportFunction<&spareBytes>("solverSpareBytes");
  exportFunction<&verifyStep>("stepVerifier");
  exportFunction<&verifiedResult>("verifiedResult");
  exportFunction<&allocatedBytes>("allocatedBytes");
}

}  // namespace costwise::bindings
