#include "explorer/refusals.h"

#include <algorithm>

#include "explorer/doubts.h"
#include "explorer/reference.h"

namespace costwise::explorer {
namespace {

bool says(const std::string& message, const char* words) {
  return message.find(words) != std::string::npos;
}

std::vector<std::pair<const char*, const char*>> conflictsOf(const Problem& loaded) {
  const char* mistakes = shareOf(loaded) ? "--max-mistakes" : "--mistake-cost";
  std::vector<std::pair<const char*, const char*>> pairs;
  if (loaded.confirmed && loaded.mistakes) pairs.emplace_back("--confirm", mistakes);
  if (loaded.confirmed && !loaded.ties.empty()) pairs.emplace_back("--confirm", "--without");
  if (loaded.minimizesWorst && loaded.maxCost) pairs.emplace_back("--minimize worst", "--max-cost");
  if (loaded.minimizesWorst && loaded.mistakes) pairs.emplace_back("--minimize worst", "mistakes");
  return pairs;
}

}  // namespace

bool hasConflict(const Problem& loaded) {
  return !conflictsOf(loaded).empty();
}

bool namesConflict(const Problem& loaded, const std::string& message) {
  const auto pairs = conflictsOf(loaded);
  return std::any_of(pairs.begin(), pairs.end(), [&](auto pair) {
    return says(message, pair.first) && says(message, pair.second);
  });
}

bool isFairRefusal(const Problem& problem, const Run& run, const std::string& message) {
  const bool isPaper = run.options.algorithm == Algorithm::Paper;
  // The paper's algorithm has a limit on the clauses that a formula makes.
  if (isCertain(problem)) return isPaper && !isSmall(problem);
  if (isPaper && says(message, "The paper's algorithm")) return true;
  return !isSmall(problem) && (says(message, "limit is") || says(message, "takes too long"));
}

}  // namespace costwise::explorer
