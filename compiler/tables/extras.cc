#include "compiler/tables/extras.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>

#include "compiler/tables/copied_sections.h"
#include "minlex/compile.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex {
namespace {

// The sections of a new file, and how to fill each.
class Assembly {
 public:
  void add_bytes(std::uint32_t kind, std::size_t width, std::span<const std::byte> bytes) {
    plans_.push_back({kind, static_cast<std::uint32_t>(width), bytes.size() / width});
    fillers_.emplace_back([=](FileImage& file) { file.fill(kind, bytes); });
  }

  // `numbers` must outlive this object.
  void add_numbers(std::uint32_t kind, std::uint32_t width, const auto& numbers) {
    plans_.push_back({kind, width, numbers.size()});
    fillers_.emplace_back(
        [=, &numbers](FileImage& file) { file.fill_numbers(kind, width, numbers); });
  }

  void add_strings(std::uint32_t kind, std::size_t bytes, std::span<const std::string_view> strings,
                   std::span<const std::uint32_t> chosen) {
    plans_.push_back({kind, 1, bytes});
    fillers_.emplace_back([=](FileImage& file) {
      std::byte* out = file.section(kind);
      for (const std::uint32_t index : chosen) {
        out = std::ranges::copy(std::as_bytes(std::span(strings[index])), out).out;
        file.touched(strings[index].size());
      }
    });
  }

  FileImage write(const format::Header& header, const Workspace& workspace) const {
    FileImage file(header, plans_, workspace);
    for (const auto& fill : fillers_) fill(file);
    return file;
  }

 private:
  std::vector<FileImage::SectionPlan> plans_;
  std::vector<std::function<void(FileImage&)>> fillers_;
};

std::uint32_t bytes_for(const auto& numbers) {
  const std::uint64_t greatest = numbers.empty() ? 0 : std::ranges::max(numbers);
  return static_cast<std::uint32_t>(std::bit_width(greatest | 1U) + 7) / 8;
}

ReadySection section_of(const auto& numbers, std::size_t width) {
  std::vector<std::byte> bytes(numbers.size() * width);
  std::byte* out = bytes.data();
  for (const std::uint64_t number : numbers) {
    std::memcpy(out, &number, width);
    out += width;
  }
  return {width, Storage::own(std::move(bytes))};
}

// Returns the tree of maxima, level by level, from the level above the weights up to the root.
std::vector<std::uint64_t> maxima_of(const std::vector<std::uint64_t>& weights) {
  std::vector<std::uint64_t> maxima(format::count_maxima(weights.size()));
  std::uint64_t* above = maxima.data();
  for (std::span<const std::uint64_t> level = weights; level.size() > 1; above += level.size()) {
    for (std::size_t i = 0; i < level.size(); ++i) {
      above[i / format::kWeightFanOut] = std::max(above[i / format::kWeightFanOut], level[i]);
    }
    level = {above, format::level_above(level.size())};
  }
  assert(above <= maxima.data() + maxima.size());
  return maxima;
}

// Numbers the distinct values in the order of their first use, so that each is stored once.
// Workspace::kBytesPerValue allows for the memory that this takes.
struct DistinctValues {
  explicit DistinctValues(std::span<const std::string_view> by_id) {
    numbers.reserve(by_id.size());
    first_ids.reserve(by_id.size());
    number_all(by_id);
    ends.reserve(first_ids.size());
    for (const std::uint32_t id : first_ids) ends.push_back(bytes += by_id[id].size());
  }

  void number_all(std::span<const std::string_view> by_id) {
    const auto hash = [&](std::uint32_t id) { return absl::Hash<std::string_view>()(by_id[id]); };
    const auto are_equal = [&](std::uint32_t a, std::uint32_t b) { return by_id[a] == by_id[b]; };
    absl::flat_hash_set<std::uint32_t, decltype(hash), decltype(are_equal)> known(by_id.size(),
                                                                                  hash, are_equal);
    for (std::uint32_t id = 0; id < by_id.size(); ++id) {
      const auto [first, is_new] = known.insert(id);
      numbers.push_back(is_new ? static_cast<std::uint32_t>(first_ids.size()) : numbers[*first]);
      if (is_new) first_ids.push_back(id);
    }
  }

  std::vector<std::uint32_t> numbers;    // The number of each word's value, by id.
  std::vector<std::uint32_t> first_ids;  // For each distinct value, the first word that has it.
  std::vector<std::uint64_t> ends;       // For each distinct value, where its bytes end.
  std::uint64_t bytes = 0;
};

Extras extras_to_change(const Dictionary& dictionary, std::size_t count, const std::string& kind) {
  if (dictionary.info().has_ids && count == dictionary.size())
    return copied_sections({&dictionary, 1}, &format::SectionKind::convert);
  throw Error(ErrorCode::kInvalidArgument,
              "with_" + kind + "s: give a dictionary with ids, and a " + kind + " for each word");
}

bool is_made_anew(const Extras& extras, format::Part part) {
  return (part == format::Part::kWeights && extras.weights) ||
         (part == format::Part::kValues && extras.values);
}

}  // namespace

void Extras::set_section(std::uint32_t kind, std::vector<std::byte> bytes) {
  sections.erase(kind);
  if (!bytes.empty()) sections[kind] = {1, Storage::own(std::move(bytes))};
}

void Extras::set_texts(std::uint32_t kind, const TextPairs& pairs) {
  std::string texts;
  for (const auto& [first, second] : pairs)
    texts.append(first).append(1, '\0').append(second).append(1, '\0');
  const auto bytes = std::as_bytes(std::span(texts));
  set_section(kind, {bytes.begin(), bytes.end()});
}

void Extras::set_numbers(std::uint32_t kind, std::span<const std::uint32_t> numbers) {
  sections[kind] = section_of(numbers, bytes_for(numbers));
}

void Extras::set_numbers(std::uint32_t kind, std::span<const std::uint64_t> numbers) {
  sections[kind] = section_of(numbers, bytes_for(numbers));
}

void Extras::set_tree(std::uint32_t kind, std::uint32_t maxima_kind,
                      const std::vector<std::uint64_t>& numbers) {
  set_numbers(kind, numbers);
  sections[maxima_kind] = section_of(maxima_of(numbers), sections[kind].element_bytes);
}

void Extras::set_strings(Values::Kinds kinds, std::span<const std::string_view> strings) {
  const DistinctValues distinct(strings);
  if (distinct.first_ids.size() != strings.size()) set_numbers(kinds.numbers, distinct.numbers);
  set_numbers(kinds.ends, distinct.ends);
  std::vector<std::byte> bytes;
  bytes.reserve(distinct.bytes);
  for (const std::uint32_t id : distinct.first_ids)
    std::ranges::copy(std::as_bytes(std::span(strings[id])), std::back_inserter(bytes));
  sections[kinds.bytes] = {1, Storage::own(std::move(bytes))};
}

void Extras::take_sections(const Extras& more) {
  for (const auto& [kind, section] : more.sections) sections[kind] = section;
}

bool Extras::has(format::Part part) const {
  return is_made_anew(*this, part) ||
         std::ranges::any_of(format::kSectionKinds, [&](const format::SectionKind& row) {
           return row.part == part && sections.contains(row.kind);
         });
}

FileImage with_extras(const Dictionary& words, const Extras& extras, const Workspace& workspace,
                      std::uint32_t more_flags) {
  const Container& old = container_of(words);
  Assembly file;
  for (const format::SectionKind& row : format::kSectionKinds) {
    const Section own = old.section(row.kind);
    const auto ready = extras.sections.find(row.kind);
    if (row.part == format::Part::kAutomaton) {
      if (own.data != nullptr) file.add_bytes(row.kind, own.element_bytes, own.bytes());
    } else if (ready != extras.sections.end() && !is_made_anew(extras, row.part)) {
      file.add_bytes(row.kind, ready->second.element_bytes, ready->second.storage.bytes);
    }
  }
  std::vector<std::uint64_t> maxima;
  if (extras.weights) {
    maxima = maxima_of(*extras.weights);
    file.add_numbers(format::kWeightsSection, bytes_for(*extras.weights), *extras.weights);
    file.add_numbers(format::kMaximaSection, bytes_for(*extras.weights), maxima);
  }
  const DistinctValues distinct(extras.values ? std::span(*extras.values)
                                              : std::span<const std::string_view>());
  if (extras.values) {
    if (distinct.first_ids.size() != distinct.numbers.size())
      file.add_numbers(format::kValueNumbersSection, bytes_for(distinct.numbers), distinct.numbers);
    file.add_numbers(format::kValueEndsSection, bytes_for(distinct.ends), distinct.ends);
    file.add_strings(format::kValueBytesSection, distinct.bytes, *extras.values,
                     distinct.first_ids);
  }
  format::Header header = old.header();
  header.flags |= more_flags | (extras.has(format::Part::kRecords) ? format::kRecordsFlag : 0);
  const auto rules = extras.sections.find(format::kRulesSection);
  if (rules != extras.sections.end() &&
      spelling::read_rules(old, rules->second.storage.bytes).options > spelling::kFirstOptions)
    header.flags |= format::kLaterOptionsFlag;
  return file.write(header, workspace);
}

std::vector<std::byte> with_values(const Dictionary& dictionary,
                                   std::span<const std::string_view> values) {
  Extras extras = extras_to_change(dictionary, values.size(), "value");
  extras.values.emplace(values.begin(), values.end());
  return with_extras(dictionary, extras, {}).to_vector();
}

std::vector<std::byte> with_weights(const Dictionary& dictionary,
                                    std::span<const std::uint64_t> weights) {
  Extras extras = extras_to_change(dictionary, weights.size(), "weight");
  extras.weights.emplace(weights.begin(), weights.end());
  return with_extras(dictionary, extras, {}).to_vector();
}

}  // namespace minlex
