#pragma once

#include <algorithm>

#include "base/hash.h"
#include "base/sharded_interner.h"
#include "engines/general/dependence.h"

namespace costwise::general {

/// A value for each of some tests.
using Pattern = std::array<std::uint16_t, kMostExactTests>;

/// Gives equal patterns equal names. The name is the pattern's own binary digits while those fit
/// one word, which takes no memory.
class PatternNames {
 public:
  explicit PatternNames(Allowance& allowance) : index_(allowance), kept_(allowance) {}

  /// Makes room for a test, before any name is given.
  void add(TestId test, std::size_t valueCount) {
    const std::uint32_t digits = digitsOf(valueCount);
    if (end_ % 64 + digits > 64) end_ += 64 - end_ % 64;
    fields_[test] = {end_, (1U << digits) - 1};
    end_ += digits;
  }

  std::uint64_t nameOf(const Pattern& pattern, TestSet tests) {
    std::array<std::uint64_t, kMostExactTests / 4> words{};
    for (const TestId test : MembersOf(tests)) {
      words[fields_[test].start / 64] |= std::uint64_t{pattern[test]} << fields_[test].start % 64;
    }
    if (end_ <= 64) return words[0];
    const std::span<const std::uint64_t> used(words.data(), (end_ + 63) / 64);
    std::uint64_t hash = 0;
    for (const std::uint64_t word : used) hash = scramble(hash + word + 1);
    const auto isSame = [&](std::uint32_t name) {
      return std::equal(used.begin(), used.end(), &kept_[name]);
    };
    return index_.intern(hash, isSame, [&] {
      const std::uint32_t name = kept_.add(used.size());
      std::copy(used.begin(), used.end(), &kept_[name]);
      return name;
    });
  }

  void read(std::uint64_t name, TestSet tests, Pattern& pattern) const {
    const std::uint64_t* words = end_ <= 64 ? &name : &kept_[name];
    for (const TestId test : MembersOf(tests)) {
      const Field field = fields_[test];
      pattern[test] = (words[field.start / 64] >> field.start % 64) & field.mask;
    }
  }

 private:
  struct Field {
    std::uint32_t start = 0;
    std::uint32_t mask = 0;
  };

  std::array<Field, kMostExactTests> fields_{};
  std::uint32_t end_ = 0;
  ShardedInterner index_;
  Pool<std::uint64_t> kept_;
};

}  // namespace costwise::general
