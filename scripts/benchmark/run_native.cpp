// Usage: run_native KEY=VALUE...
//
// Solves one case with the default search and prints what run-wasm.js prints. The keys `formula`,
// `costs`, `network`, `cases` and `chances` name files, the last with a chance and a name on each
// line. The others are `outcome`, `confirm`, `seconds`, `megabytes`, `steps`, and `set`, which
// takes NAME=NUMBER. Without a formula or cases it checks the keys and lists the parameters.
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <iterator>
#include <map>
#include <sstream>
#include <string>

#include "engines/parameters.h"
#include "io/load.h"
#include "solve/solver.h"

namespace {

using namespace costwise;

std::string contentOf(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::pair<std::string, std::string> keyAndValue(const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos) throw std::invalid_argument("Write " + text + "=VALUE.");
  return {text.substr(0, sign), text.substr(sign + 1)};
}

double numberIn(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != 0) throw std::invalid_argument('"' + text + "\" is no number.");
  return number;
}

void listParameters() {
  std::cout.precision(10);
  std::cout << "| Name | Default | Least | Most | Reason |\n| --- | --- | --- | --- | --- |\n";
  for (const ParameterRow& row : parameterTable()) {
    std::cout << "| " << row.name << " | " << row.initial << " | " << row.least << " | " << row.most
              << " | " << row.reason << " |\n";
  }
}

Problem problemOfJob(std::map<std::string, std::string>& job) {
  const std::string formula = contentOf(job["formula"]);
  const std::string costs = contentOf(job["costs"]);
  const std::string network = contentOf(job["network"]);
  const std::string cases = contentOf(job["cases"]);
  InputBytes input{formula, costs, network, cases};
  std::istringstream chances(contentOf(job["chances"]));
  for (NamedChance chance; std::getline(chances >> chance.probability >> std::ws, chance.name);) {
    input.chances.push_back(chance);
  }
  if (job.contains("outcome")) input.choices.outcome = job["outcome"];
  if (job.contains("mistakeCost")) input.mistakeCost = job["mistakeCost"];
  if (job.contains("maxMistakes")) input.maxMistakes = job["maxMistakes"];
  if (job.contains("maxCost")) input.maxCost = numberIn(job["maxCost"]);
  if (job.contains("without")) input.without = {job["without"]};
  input.minimizesWorst = job["minimize"] == "worst";
  input.uncertain = job.contains("uncertain");
  input.cutsAll = job.contains("cut");
  Problem problem = loadProblem(input).problem;
  if (job.contains("confirm")) problem.confirmed = job["confirm"] == "true" ? 1 : 0;
  return problem;
}

void measure(const Problem& problem, const SolveOptions& options, double mostSteps) {
  double steps = 0;
  const core::Result result = core::solve(problem, options, [&] { return ++steps > mostSteps; });
  std::cout.precision(17);
  std::cout << std::boolalpha << R"({"proved":)" << (result.status == Status::Optimal);
  std::cout << R"(,"variables":)" << problem.tests.size();
  if (result.strategy || result.outline) {
    std::cout << R"(,"upperBound":)"
              << (result.outline ? result.outlineFlow : result.flow).expectedCost;
  }
  std::cout << R"(,"lowerBound":)" << result.bounds.lower << R"(,"waitSeconds":)"
            << result.verifySeconds << R"(,"previews":[],"stats":{"solveSeconds":)"
            << result.solveSeconds << R"(,"steps":)" << std::min(steps, mostSteps);
  for (const Counter& counter : result.counters) {
    std::cout << ",\"" << counter.name << "\":" << counter.value;
  }
  std::cout << "}}\n";
}

}  // namespace

int main(int count, char** arguments) try {
  std::map<std::string, std::string> job{
      {"seconds", "inf"}, {"megabytes", "1024"}, {"steps", "inf"}};
  Parameters parameters;
  for (int index = 1; index < count; ++index) {
    const auto [key, value] = keyAndValue(arguments[index]);
    job[key] = value;
    if (key != "set") continue;
    const auto [name, number] = keyAndValue(value);
    setParameter(parameters, name, numberIn(number));
  }
  SolveOptions options;
  options.timeLimitSeconds = numberIn(job["seconds"]);
  options.limits.memoryBytes = static_cast<std::uint64_t>(numberIn(job["megabytes"])) << 20U;
  options.limits.parameters = &parameters;
  const double steps = numberIn(job["steps"]);
  if (job.contains("formula") || job.contains("cases")) {
    measure(problemOfJob(job), options, steps);
  } else {
    listParameters();
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
