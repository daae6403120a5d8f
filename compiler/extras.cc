#include "compiler/extras.h"

#include <algorithm>
#include <cstring>

#include "compiler/layout/file_image.h"
#include "runtime/image.h"

namespace minlex {
namespace {

// Each level of the tree, from the one above the weights up to the root.
std::vector<std::uint64_t> maxima_of(const std::vector<std::uint64_t>& weights) {
  std::vector<std::uint64_t> maxima(format::count_maxima(weights.size()));
  std::uint64_t* above = maxima.data();
  for (std::span<const std::uint64_t> level = weights; level.size() > 1; above += level.size()) {
    for (std::size_t i = 0; i < level.size(); ++i) {
      above[i / format::kWeightFanOut] = std::max(above[i / format::kWeightFanOut], level[i]);
    }
    level = {above, format::level_above(level.size())};
  }
  return maxima;
}

void write_numbers(const std::vector<std::uint64_t>& numbers, std::size_t width, std::byte* out) {
  for (std::size_t i = 0; i < numbers.size(); ++i)
    std::memcpy(out + (i * width), &numbers[i], width);
}

}  // namespace

std::vector<std::byte> with_extras(const Dictionary& words, const Extras& extras) {
  const Container& old = detail::image_of(words)->container();
  std::vector<FileImage::SectionPlan> plans;
  std::vector<std::pair<std::uint32_t, std::span<const std::byte>>> copies;
  const auto copy = [&](std::uint32_t kind, std::size_t width, std::span<const std::byte> bytes) {
    if (bytes.empty()) return;
    plans.push_back({kind, static_cast<std::uint32_t>(width), bytes.size() / width});
    copies.emplace_back(kind, bytes);
  };
  for (std::uint32_t kind = 1; kind < format::kWeightsSection; ++kind) {
    copy(kind, old.section(kind).element_bytes, old.section(kind).bytes());
  }
  std::uint32_t width = 1;
  if (extras.weights) {
    const std::uint64_t greatest = extras.weights->empty() ? 0 : std::ranges::max(*extras.weights);
    while (width < 8 && greatest >> (8 * width) != 0) width *= 2;
    plans.push_back({format::kWeightsSection, width, extras.weights->size()});
    plans.push_back({format::kMaximaSection, width, format::count_maxima(extras.weights->size())});
  }
  if (extras.spelling) {
    copy(format::kRulesSection, 1, extras.spelling->rules);
    copy(format::kMarksSection, 1, extras.spelling->marks);
    copy(format::kCompoundsSection, 1, extras.spelling->compounds);
  }
  FileImage file(old.header(), plans);
  for (const auto& [kind, bytes] : copies) std::ranges::copy(bytes, file.section(kind));
  if (extras.weights) {
    write_numbers(*extras.weights, width, file.section(format::kWeightsSection));
    write_numbers(maxima_of(*extras.weights), width, file.section(format::kMaximaSection));
  }
  return std::move(file).finish();
}

SpellingSections spelling_sections_of(const Dictionary& dictionary) {
  const auto copy = [&](std::uint32_t kind) {
    const auto bytes = detail::image_of(dictionary)->container().section(kind).bytes();
    return std::vector(bytes.begin(), bytes.end());
  };
  return {copy(format::kRulesSection), copy(format::kMarksSection),
          copy(format::kCompoundsSection)};
}

}  // namespace minlex
