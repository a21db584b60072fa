#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace costwise {

/// Thrown before an allocation that would pass the limit. Nothing is left half done.
struct AllowanceSpent {};

/// The memory that the parts of one search may take together.
class Allowance {
 public:
  explicit Allowance(std::uint64_t limit) : limit_(limit) {}

  void take(std::uint64_t bytes) {
    if (bytes > left()) throw AllowanceSpent{};
    taken_ += bytes;
    peak_ = std::max(peak_, taken_);
  }
  void giveBack(std::uint64_t bytes) { taken_ -= bytes; }
  void setLimit(std::uint64_t limit) { limit_ = limit; }

  std::uint64_t left() const { return limit_ - std::min(limit_, taken_); }
  std::uint64_t peak() const { return peak_; }

 private:
  std::uint64_t limit_;
  std::uint64_t taken_ = 0;
  std::uint64_t peak_ = 0;
};

/// Hands out short runs of items that never move. It grows in chunks, because a growing vector
/// would need its old and its new block at once.
template <typename Item>
class Pool {
 public:
  explicit Pool(Allowance& allowance) : allowance_(allowance) {}
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() { allowance_.giveBack(std::uint64_t{chunks_.size()} * kChunkSize * sizeof(Item)); }

  /// The index of the first of `count` fresh items that lie next to each other.
  std::uint32_t add(std::uint32_t count = 1) {
    if (size_ + count > chunks_.size() * kChunkSize) {
      allowance_.take(sizeof(Item) * kChunkSize);
      chunks_.push_back(std::make_unique<Item[]>(kChunkSize));
      size_ = (chunks_.size() - 1) * kChunkSize;
    }
    size_ += count;
    return size_ - count;
  }

  Item& operator[](std::uint32_t index) const {
    return chunks_[index / kChunkSize][index % kChunkSize];
  }
  std::uint32_t size() const { return size_; }

 private:
  static constexpr std::uint32_t kChunkSize = 2048;

  Allowance& allowance_;
  std::vector<std::unique_ptr<Item[]>> chunks_;
  std::uint32_t size_ = 0;
};

}  // namespace costwise
