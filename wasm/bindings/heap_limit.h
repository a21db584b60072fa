#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

extern "C" {
// NOLINTBEGIN(readability-identifier-naming): the allocator names these.
std::size_t malloc_max_footprint();
std::size_t malloc_set_footprint_limit(std::size_t bytes);
// NOLINTEND(readability-identifier-naming)
}

namespace costwise::bindings {

/// The engines may fill the memory limit with their stores. This is for the rest of a search, and
/// then for verifying and for the result's copies. The runtime itself takes about 80 MB.
constexpr std::uint64_t kBesideStores = std::uint64_t{16} << 20U;
constexpr std::uint64_t kBesideSearch = std::uint64_t{40} << 20U;

/// The most that the heap has ever held. It gives nothing back, so the process holds as much.
inline std::uint64_t peakHeapBytes() {
  return malloc_max_footprint();
}

/// While this lives, an allocation fails if the heap would have to grow past a size. The engines
/// count their own stores. This catches all else: MiniSat, the verifier, and holes in the heap.
class HeapLimit {
 public:
  explicit HeapLimit(std::uint64_t bytes) {
    // What an earlier run has left costs nothing more.
    const std::uint64_t most = std::max(bytes, peakHeapBytes());
    malloc_set_footprint_limit(most < kAddressable ? static_cast<std::size_t>(most) : SIZE_MAX);
  }
  HeapLimit(const HeapLimit&) = delete;
  HeapLimit& operator=(const HeapLimit&) = delete;
  ~HeapLimit() { malloc_set_footprint_limit(SIZE_MAX); }

 private:
  static constexpr std::uint64_t kAddressable = std::uint64_t{4000} << 20U;
};

}  // namespace costwise::bindings
