#include "bindings/c/search_options.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>
#include <utility>

namespace minlex::c {
namespace {

constexpr std::uint32_t kFoldingFlags = MINLEX_IGNORE_CASE | MINLEX_IGNORE_ACCENTS;
constexpr std::uint32_t kOwnFlags = MINLEX_OVERLAPPING | MINLEX_WHOLE_WORDS | MINLEX_WITH_IDS |
                                    MINLEX_WITH_VALUES | MINLEX_LONGEST | MINLEX_NEAREST_FIRST |
                                    MINLEX_AUTO_DISTANCE;

[[noreturn]] void refuse_options(const char* fault) {
  throw Error(ErrorCode::kInvalidArgument, fault);
}

// Copies the minlex_more_options that starts with `basic`. The caller's struct may be shorter, if
// it was compiled against an earlier release, and the missing fields are then 0. It may also be
// longer, provided that the fields unknown to this release are 0.
minlex_more_options read_more_options(const minlex_options& basic) {
  constexpr std::uint64_t kLeastSize = offsetof(minlex_more_options, offset);
  constexpr std::uint64_t kMostSize = 4096;
  const auto* bytes = reinterpret_cast<const unsigned char*>(&basic);
  std::uint64_t size = 0;
  std::memcpy(&size, bytes + offsetof(minlex_more_options, size), sizeof(size));
  if (size < kLeastSize || size > kMostSize || size % sizeof(size) != 0)
    refuse_options("the options' size is wrong; start from MINLEX_MORE_OPTIONS_INIT");
  minlex_more_options more{};
  const std::size_t known = std::min<std::uint64_t>(size, sizeof(more));
  std::memcpy(&more, bytes, known);
  if (std::any_of(bytes + known, bytes + size, [](unsigned char byte) { return byte != 0; }))
    refuse_options("the options have a field that this minlex does not know; upgrade minlex");
  return more;
}

}  // namespace

SearchOptions::SearchOptions(const minlex_options* given) {
  if (given == nullptr) return;
  require_known(given->flags,
                kFoldingFlags | kOwnFlags | MINLEX_NO_TRANSPOSITIONS | MINLEX_MORE_OPTIONS);
  options_.basic = *given;
  if ((given->flags & MINLEX_MORE_OPTIONS) != 0) options_ = read_more_options(*given);
}

Tolerance SearchOptions::take_tolerance() {
  return {.distance = take_distance(),
          .transpositions = !take_flag(MINLEX_NO_TRANSPOSITIONS),
          .ignore_case = take_flag(MINLEX_IGNORE_CASE),
          .ignore_accents = take_flag(MINLEX_IGNORE_ACCENTS)};
}

unsigned SearchOptions::take_distance() { return std::exchange(options_.basic.distance, 0); }

bool SearchOptions::take_auto_distance() {
  const bool is_set = take_flag(MINLEX_AUTO_DISTANCE);
  if (is_set && options_.basic.distance != 0)
    refuse_options("set a distance or MINLEX_AUTO_DISTANCE, not both");
  return is_set;
}

bool SearchOptions::take_flag(std::uint32_t flag) {
  return (std::exchange(options_.basic.flags, options_.basic.flags & ~flag) & flag) != 0;
}

std::uint64_t SearchOptions::take_offset() { return std::exchange(options_.offset, 0); }

bool SearchOptions::take_textbook() { return std::exchange(options_.textbook, 0) != 0; }

FileLexicon SearchOptions::lexicon_of(const minlex_dictionary* dictionary) const {
  if (options_.basic.distance != 0 || (options_.basic.flags & kFoldingFlags) != 0)
    refuse_options("this search takes no distance and no flags");
  if ((options_.basic.flags & kOwnFlags) != 0)
    refuse_options("one of the flags is for another search");
  if (options_.offset != 0) refuse_options("this search takes no offset");
  if (options_.textbook != 0) refuse_options("this search takes no pattern, so not `textbook`");
  const std::uint64_t steps = options_.basic.max_work;
  return required(dictionary).lexicon.with_work(steps == 0 ? kDefaultSearchSteps : steps);
}

}  // namespace minlex::c
