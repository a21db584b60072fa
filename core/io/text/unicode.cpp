#include "io/text/unicode.h"

#include <algorithm>

#include "base/stable_sort.h"
#include "io/text/unicode_data.h"

namespace costwise {
namespace {

/// Hangul syllables decompose by arithmetic.
bool appendHangul(std::u32string& text, char32_t code) {
  constexpr char32_t kVowels = 21;
  constexpr char32_t kEndings = 28;
  if (code < 0xAC00 || code > 0xD7A3) return false;
  const char32_t syllable = code - 0xAC00;
  text.push_back(0x1100 + syllable / (kVowels * kEndings));
  text.push_back(0x1161 + syllable / kEndings % kVowels);
  if (syllable % kEndings != 0) text.push_back(0x11A7 + syllable % kEndings);
  return true;
}

std::u16string_view decompositionOf(char32_t code) {
  if (code < kDecompositions.front()) return {};
  std::size_t low = 0;
  std::size_t high = kDecompositions.size() / 3;
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    const char32_t found = kDecompositions[3 * middle];
    if (found == code) return kDecompositions.substr(3 * middle + 1, 2);
    if (found < code) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {};
}

void appendDecomposed(std::u32string& text, char32_t code) {
  if (appendHangul(text, code)) return;
  const std::u16string_view parts = decompositionOf(code);
  if (parts.empty()) text.push_back(code);
  for (const char32_t part : parts) {
    if (part != 0) appendDecomposed(text, part);
  }
}

int combiningClass(char32_t code) {
  return code >= 0x300 && code < 0x370 ? kCombiningClasses[code - 0x300] : 0;
}

}  // namespace

std::u32string decomposed(std::u32string_view text) {
  std::u32string result;
  result.reserve(text.size());
  for (const char32_t code : text) appendDecomposed(result, code);
  const auto isMark = [](char32_t code) { return combiningClass(code) != 0; };
  for (auto end = result.begin(); end != result.end();) {
    const auto start = std::find_if(end, result.end(), isMark);
    end = std::find_if_not(start, result.end(), isMark);
    stableSort(start, end, [](char32_t first, char32_t second) {
      return combiningClass(first) < combiningClass(second);
    });
  }
  return result;
}

char32_t lowerCase(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) {
    return code >= first && code <= last;
  };
  if (within(U'A', U'Z') || (within(U'À', U'Þ') && code != U'×') || within(U'Α', U'Ω') ||
      within(U'А', U'Я')) {
    return code + 0x20;
  }
  if (within(U'Ѐ', U'Џ')) return code + 0x50;
  if (code == U'Đ' || code == U'Ł' || code == U'Œ') return code + 1;
  return code == U'ς' ? U'σ' : code;
}

}  // namespace costwise
