#pragma once

#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace costwise {

/// Gives the order of std::stable_sort, which adds 5 kB to the WebAssembly module at each use.
template <typename Iterator, typename Less>
void stableSort(Iterator first, Iterator last, Less less) {
  constexpr std::ptrdiff_t kMostToInsert = 24;
  if (last - first <= kMostToInsert) {
    for (Iterator next = first; next != last; ++next) {
      auto item = std::move(*next);
      Iterator place = next;
      for (; place != first && less(item, place[-1]); --place) *place = std::move(place[-1]);
      *place = std::move(item);
    }
    return;
  }

  Iterator right = first + (last - first) / 2;
  stableSort(first, right, less);
  stableSort(right, last, less);
  std::vector<typename std::iterator_traits<Iterator>::value_type> left(
      std::make_move_iterator(first), std::make_move_iterator(right));
  for (auto& item : left) {
    while (right != last && less(*right, item)) *first++ = std::move(*right++);
    *first++ = std::move(item);
  }
}

}  // namespace costwise
