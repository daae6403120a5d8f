#include "runtime/search/fuzzy/findings.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

namespace minlex {

void Findings::add(std::string_view text, unsigned distance, Direction direction) {
  if (found_.empty()) {
    found_.reserve(32);
    texts_.reserve(512);
  }
  const std::size_t start = texts_.size();
  texts_ += text;
  if (direction == Direction::kBackward)
    std::reverse(&texts_[start], texts_.data() + texts_.size());
  std::uint64_t key = 0;
  std::memcpy(&key, &texts_[start], std::min(text.size(), sizeof(key)));
  found_.push_back(
      {__builtin_bswap64(key), start, static_cast<std::uint32_t>(text.size()), distance});
  steps_ += kStepsToKeep;
}

void Findings::charge_and_sort() {
  work_.spend(steps_ + walks_.spent());
  std::ranges::sort(found_, [&](const Found& a, const Found& b) {
    return a.key != b.key ? a.key < b.key : text_of(a) < text_of(b);
  });
}

std::vector<FuzzyMatch> Findings::take_words() {
  charge_and_sort();
  std::size_t count = 0;
  for (const Found& found : found_) {
    if (count != 0 && found_[count - 1].key == found.key &&
        text_of(found_[count - 1]) == text_of(found)) {
      found_[count - 1].distance = std::min(found_[count - 1].distance, found.distance);
    } else {
      found_[count++] = found;
    }
  }
  found_.resize(count);

  std::array<std::size_t, kMaxDistance + 1> places{};
  for (const Found& found : found_) ++places[found.distance];
  std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
  std::vector<FuzzyMatch> matches(count);
  for (const Found& found : found_) {
    FuzzyMatch& match = matches[places[found.distance]++];
    match.word.append(text_of(found));
    match.distance = found.distance;
  }
  return matches;
}

std::vector<FuzzyMatch> Findings::take_shortest_prefixes() {
  charge_and_sort();
  std::vector<FuzzyMatch> prefixes;
  for (const Found& found : found_) {
    if (prefixes.empty() || !text_of(found).starts_with(prefixes.back().word))
      prefixes.push_back({std::string(text_of(found))});
  }
  return prefixes;
}

}  // namespace minlex
