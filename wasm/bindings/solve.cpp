#include <emscripten/heap.h>
#include <malloc.h>

#include <memory>
#include <string>

#include "export_function.h"
#include "io/load.h"
#include "options.h"
#include "solve/solver.h"
#include "values.h"

namespace costwise::bindings {
namespace {

const char* nameOf(Status status) {
  if (status == Status::Optimal) return "optimal";
  return status == Status::Feasible ? "feasible" : "unknown";
}

std::unique_ptr<Solver> start(const LoadedInstance& loaded, const val& options) {
  return std::make_unique<Solver>(loaded.instance, solveOptionsFrom(options));
}

/// Why the search has ended, or null while it can go on.
val step(Solver& solver) {
  const SearchState state = solver.step();
  if (state == SearchState::Running) return val::null();
  return val(state == SearchState::OutOfMemory ? "memory-limit" : "finished");
}

val bounds(const Solver& solver) {
  return toValue(solver.bounds());
}

double bestCost(const Solver& solver) {
  return solver.bestCost();
}

bool verifyStep(Solver& solver) {
  return solver.verifyStep();
}

val answerOf(const Result& result, const Diagram& diagram, const Instance& instance) {
  val answer = val::object();
  answer.set("expectedCost", result.expectedCost);
  answer.set("probabilityTrue", result.flow.probabilityTrue);
  answer.set("diagram", toValue(diagram, instance));
  answer.set("reach", toValue(result.flow.reach));
  answer.set("chanceTrue", toValue(result.flow.chanceTrue));
  answer.set("costToGo", toValue(result.flow.costToGo));
  return answer;
}

val verifiedResult(const Solver& solver) {
  const Result result = solver.verifiedResult();
  val stats = val::object();
  stats.set("solveSeconds", result.solveSeconds);
  stats.set("verifySeconds", result.verifySeconds);
  for (const Counter& counter : result.counters) stats.set(counter.name, counter.value);
  stats.set("heapBytes", static_cast<double>(emscripten_get_heap_size()));

  val value = toValue(result.bounds);
  value.set("status", nameOf(result.status));
  if (result.diagram) value.set("answer", answerOf(result, *result.diagram, solver.instance()));
  value.set("warnings", arrayOf(result.warnings, [](const std::string& text) { return text; }));
  value.set("stats", stats);
  return value;
}

double allocatedBytes() {
  return static_cast<unsigned>(mallinfo().uordblks);
}

}  // namespace

EMSCRIPTEN_BINDINGS(solve) {
  exportHandle<Solver>("Solver");
  exportFunction<&start>("startSolver");
  exportFunction<&step>("stepSolver");
  exportFunction<&bounds>("solverBounds");
  exportFunction<&bestCost>("solverBestCost");
  exportFunction<&verifyStep>("stepVerifier");
  exportFunction<&verifiedResult>("verifiedResult");
  exportFunction<&allocatedBytes>("allocatedBytes");
}

}  // namespace costwise::bindings
