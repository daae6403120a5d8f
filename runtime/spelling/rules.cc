#include "runtime/spelling/internal/rules.h"

#include <algorithm>
#include <concepts>
#include <span>

namespace minlex::spelling {
namespace {

// Each record's fields, in the file's order, for both reading and writing.
template <typename Record>
void each_field(Record& record, auto& visit) {
  using Type = std::remove_const_t<Record>;
  if constexpr (std::same_as<Type, Replacement>) {
    visit.all(record.from, record.to, record.at_start, record.at_end);
  } else if constexpr (std::same_as<Type, JoinPattern>) {
    visit.all(record.end, record.begin, record.replacement, record.end_flag, record.begin_flag,
              record.ends_with_stem);
  } else if constexpr (std::same_as<Type, PartClass>) {
    visit.all(record.traits, record.prefix_bytes, record.suffix_bytes, record.flags);
  } else {
    visit.all(record.options, record.ignored, record.word_characters, record.input_conversions,
              record.output_conversions, record.breaks, record.letters_by_frequency,
              record.keyboard, record.replacements, record.related, record.most_parts,
              record.most_syllables, record.vowels, record.join_patterns, record.part_classes);
  }
}

struct RulesWriter {
  void all(const auto&... fields) { (one(fields), ...); }

  void one(std::uint32_t number) { append(std::as_bytes(std::span(&number, 1))); }
  void one(const std::string& text) {
    one(static_cast<std::uint32_t>(text.size()));
    append(std::as_bytes(std::span(text)));
  }
  template <typename Item>
  void one(const std::vector<Item>& items) {
    one(static_cast<std::uint32_t>(items.size()));
    for (const Item& item : items) one(item);
  }
  void one(const auto& record) { each_field(record, *this); }

  void append(std::span<const std::byte> more) {
    for (const std::byte byte : more) bytes.push_back(byte);
  }

  std::vector<std::byte> bytes;
};

struct RulesReader {
  void all(auto&... fields) { (one(fields), ...); }

  void one(std::uint32_t& number) { number = detail::load<std::uint32_t>(take(sizeof(number))); }
  void one(std::string& text) {
    std::uint32_t size = 0;
    one(size);
    text.assign(reinterpret_cast<const char*>(take(size)), size);
  }
  template <typename Item>
  void one(std::vector<Item>& items) {
    std::uint32_t count = 0;
    one(count);
    while (items.size() < count) one(items.emplace_back());
  }
  void one(auto& record) { each_field(record, *this); }

  const std::byte* take(std::size_t size) {
    if (size > rest.size()) file.damaged("the spelling rules are cut short");
    rest = rest.subspan(size);
    return rest.data() - size;
  }

  const Container& file;
  std::span<const std::byte> rest;
};

}  // namespace

std::vector<std::byte> serialize(const Rules& rules) {
  RulesWriter writer;
  writer.one(rules);
  return std::move(writer.bytes);
}

Rules read_rules(const Container& file) {
  const Section section = file.section(format::kRulesSection);
  if (section.data == nullptr) return {.breaks = {{"-"}}};
  Rules rules;
  RulesReader reader{file, section.bytes()};
  reader.one(rules);
  if (!reader.rest.empty()) file.damaged("bytes follow the spelling rules");
  for (const auto* list :
       {&rules.input_conversions, &rules.output_conversions, &rules.breaks, &rules.replacements}) {
    if (std::ranges::count(*list, "", &Replacement::from) != 0) {
      file.damaged("a spelling rule matches the empty text");
    }
  }
  return rules;
}

}  // namespace minlex::spelling
