#include "io/source.h"

#include <algorithm>

#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kCheckpointBytes = 256;
constexpr std::size_t kMostWarnings = 20;

Place advanced(Place place, std::string_view over) {
  if (const auto lines = std::count(over.begin(), over.end(), '\n'); lines > 0) {
    place.line += lines;
    place.column = 1;
    over.remove_prefix(over.rfind('\n') + 1);
  }
  place.column += countCodePoints(over);
  return place;
}

}  // namespace

Source::Source(InputKind input, std::string_view text) : input_(input), text_(text) {
  Place place{input, 1, 1};
  for (std::size_t offset = 0; offset <= text.size(); offset += kCheckpointBytes) {
    checkpoints_.push_back(place);
    place = advanced(place, text.substr(offset, kCheckpointBytes));
  }
}

Place Source::placeOf(std::string_view part) const {
  if (part.data() == nullptr) return whole();
  const std::size_t offset = part.data() - text_.data();
  const std::size_t past = offset % kCheckpointBytes;
  Place place =
      advanced(checkpoints_[offset / kCheckpointBytes], text_.substr(offset - past, past));
  place.length = countCodePoints(part.substr(0, part.find('\n')));
  return place;
}

void Source::fail(std::string_view part, std::string cause, std::string remedy) const {
  throw InputError(placeOf(part), std::move(cause), std::move(remedy));
}

void Source::warn(std::string_view part, std::string cause, std::string remedy) {
  warn(part, std::move(cause), std::move(remedy), {});
}

void Source::warn(std::string_view part, std::string cause, std::string remedy,
                  std::pair<std::string, std::string> offer) {
  if (warnings_.size() > kMostWarnings) return;
  warn({placeOf(part), std::move(cause), std::move(remedy), std::move(offer.first),
        std::move(offer.second)});
}

void Source::warn(const Diagnostic& warning) {
  if (warnings_.size() < kMostWarnings) {
    warnings_.push_back(warning);
  } else if (warnings_.size() == kMostWarnings) {
    warnings_.push_back({whole(), "Further warnings about this input are left out.", ""});
  }
}

}  // namespace costwise
