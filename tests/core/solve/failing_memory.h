#pragma once

#include <cstdint>

namespace costwise::testing {

/// While this lives, `failures` allocations in a row fail, after `successes` that do not.
class FailingMemory {
 public:
  FailingMemory(std::uint64_t successes, std::uint64_t failures);
  FailingMemory(const FailingMemory&) = delete;
  FailingMemory& operator=(const FailingMemory&) = delete;
  ~FailingMemory();

  /// Asked for since the last one of these was made.
  static std::uint64_t allocations();
};

}  // namespace costwise::testing
