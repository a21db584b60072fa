// Usage: explore_solver FIRST_SEED PROBLEMS MINUTES
//
// Judges one trial for each seed from the first on, until either limit. scripts/explore calls it.
// Odd seeds have mistakes, hidden tests, uncertain cells or caps.
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <ctime>
#include <map>

#include "explorer/judge.h"
#include "explorer/report.h"

namespace costwise::explorer {
namespace {

constexpr unsigned kSecondsOfAHang = 300;

struct Tally {
  unsigned problems = 0;
  unsigned references = 0;
  unsigned proofs = 0;
  unsigned voids = 0;
  unsigned faults = 0;
  double seconds = 0;
};

double processorSeconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

std::string lastWords;

void sayLastWords(int /*signal*/) {
  std::_Exit(write(STDOUT_FILENO, lastWords.data(), lastWords.size()) < 0 ? 2 : 1);
}

void printTallies(const std::map<std::string, Tally>& tallies) {
  std::printf("\n%-33s %8s %13s %11s %8s %6s %8s\n", "family", "problems", "optimum known",
              "runs proved", "void", "faults", "seconds");
  for (const auto& [family, tally] : tallies) {
    std::printf("%-33s %8u %13u %11u %8u %6u %8.1f\n", family.c_str(), tally.problems,
                tally.references, tally.proofs, tally.voids, tally.faults, tally.seconds);
  }
}

/// Only the first fault of each kind is shrunk. Returns whether all went well.
bool explore(std::uint32_t firstSeed, std::uint32_t problems, double minutes) {
  std::map<std::string, Tally> tallies;
  std::map<std::string, int> faults;
  for (std::uint32_t done = 0; done < problems && processorSeconds() < 60 * minutes; ++done) {
    const std::uint32_t seed = firstSeed + done;
    lastWords = "Seed " + std::to_string(seed) + " crashed or hung.\n";
    alarm(kSecondsOfAHang);
    const double start = processorSeconds();
    const Trial trial = seed % 2 == 0 ? trialOf(seed) : doubtfulTrialOf(seed);
    const Verdict verdict = judge(trial);
    for (Tally* tally : {&tallies[trial.family], &tallies["(all)"]}) {
      ++tally->problems;
      tally->references += verdict.hadReference ? 1 : 0;
      tally->proofs += verdict.proofs;
      tally->voids += verdict.isVoid ? 1 : 0;
      tally->faults += verdict.fault ? 1 : 0;
      tally->seconds += processorSeconds() - start;
    }
    if (!verdict.fault) continue;
    const Fault& fault = *verdict.fault;
    std::printf("Seed %u, %s: %s (%s)\n", seed, trial.family.c_str(), fault.kind.c_str(),
                fault.detail.c_str());
    std::fflush(stdout);
    std::printf("  To repeat it: scripts/explore solver --problems 1 --seed %u\n", seed);
    alarm(0);
    if (++faults[fault.kind] == 1) std::printf("\n%s\n", shrunkReportOf(trial, fault).c_str());
    std::fflush(stdout);
  }
  printTallies(tallies);
  return faults.empty();
}

}  // namespace
}  // namespace costwise::explorer

int main(int count, char** arguments) {
  using namespace costwise::explorer;
  if (count != 4) {
    std::fputs("Usage: explore_solver FIRST_SEED PROBLEMS MINUTES\n", stderr);
    return 2;
  }
  for (const int signal : {SIGALRM, SIGSEGV, SIGABRT, SIGFPE}) std::signal(signal, sayLastWords);
  return explore(std::stoul(arguments[1]), std::stoul(arguments[2]), std::stod(arguments[3])) ? 0
                                                                                              : 1;
}
