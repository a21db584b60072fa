#include "solve/failing_memory.h"

#include <cerrno>
#include <cstdlib>
#include <new>

namespace {

std::uint64_t asked = 0;
std::uint64_t firstFailure = 0;
std::uint64_t failureCount = 0;

bool allocationFails() {
  const std::uint64_t number = asked++;
  return number >= firstFailure && number - firstFailure < failureCount;
}

}  // namespace

namespace costwise::testing {

FailingMemory::FailingMemory(std::uint64_t successes, std::uint64_t failures) {
  asked = 0;
  firstFailure = successes;
  failureCount = failures;
}

FailingMemory::~FailingMemory() {
  failureCount = 0;
}

std::uint64_t FailingMemory::allocations() {
  return asked;
}

}  // namespace costwise::testing

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return allocationFails() ? nullptr : std::malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

#ifdef __linux__
extern "C" void* __real_realloc(void* block, std::size_t size);

/// Only new blocks fail. MiniSat loses an old block that it fails to grow, which would be reported
/// as a leak.
extern "C" void* __wrap_realloc(void* block, std::size_t size) {
  if (block != nullptr || !allocationFails()) return __real_realloc(block, size);
  errno = ENOMEM;
  return nullptr;
}
#endif
