#include "compiler/hunspell/flag_syntax.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

#include "base/internal/utf8.h"

namespace minlex::hunspell {
namespace {

// Parses flags of the type "num". Published dictionaries have stray characters among their numbers,
// which are skipped as Hunspell skips them. Each flag is its number plus 1, because 0 is kNoFlag.
std::vector<Flag> numbered_flags(std::string_view field) {
  std::vector<Flag> flags;
  flags.reserve(1 + (field.size() / 2));
  while (!field.empty()) {
    const std::string_view number(field.begin(), std::ranges::find(field, ','));
    field.remove_prefix(std::min(field.size(), number.size() + 1));
    Flag value = 0;
    const auto result = std::from_chars(number.data(), number.data() + number.size(), value);
    if (result.ec == std::errc()) flags.push_back(value + 1);
  }
  return flags;
}

}  // namespace

void FlagSyntax::set_type(const SourceFile& file, std::string_view name) {
  if (name == "long") {
    rules_.flag_type = FlagType::kLong;
  } else if (name == "num") {
    rules_.flag_type = FlagType::kNumber;
  } else if (name == "UTF-8") {
    rules_.flag_type = FlagType::kUtf8;
  } else {
    file.pass_over(fmt::format("unknown flag type {}", quote(name)),
                   "FLAG takes long, num or UTF-8");
  }
}

std::vector<Flag> FlagSyntax::in_order(const SourceFile& file, std::string_view field) const {
  if (rules_.flag_type == FlagType::kNumber) return numbered_flags(field);
  std::vector<Flag> flags;
  if (rules_.flag_type != FlagType::kUtf8 && file.is_declared_utf8()) {
    for (const char byte : field) flags.push_back(static_cast<std::uint8_t>(byte));
  } else {
    for (const char32_t c : to_characters(rules_.flag_type == FlagType::kUtf8 ? std::string(field)
                                                                              : file.text(field))) {
      flags.push_back(c);
    }
  }
  if (rules_.flag_type != FlagType::kLong) return flags;
  for (std::size_t i = 0; (2 * i) + 1 < flags.size(); ++i)
    flags[i] = (flags[2 * i] << 16U) | flags[(2 * i) + 1];
  flags.resize(flags.size() / 2);
  return flags;
}

Flag FlagSyntax::one(const SourceFile& file, std::string_view field) const {
  std::vector<Flag> flags = in_order(file, field);
  // Hunspell lets a long flag's second character be missing here. No word can then have the flag.
  if (flags.empty() && rules_.flag_type == FlagType::kLong && !field.empty())
    return static_cast<std::uint8_t>(field[0]);
  if (!flags.empty()) return flags.front();
  file.warn(fmt::format("{} is not a flag, so no word has it; write one of the type that FLAG sets",
                        quote(field)));
  return kNoFlag;
}

Flags FlagSyntax::after_slash(const SourceFile& file, std::string_view field) {
  if (field.empty()) return {};
  if (aliases_.empty()) {
    // Long fields seldom repeat, and hashing one costs as much as parsing it.
    if (field.size() > 15) return rules_.flag_sets.add(in_order(file, field));
    const auto known = parsed_.find(field);
    if (known != parsed_.end()) return known->second;
    return parsed_.emplace(field, rules_.flag_sets.add(in_order(file, field))).first->second;
  }
  std::size_t number = 0;
  std::from_chars(field.data(), field.data() + field.size(), number);
  if (number != 0 && number <= aliases_.size()) return aliases_[number - 1];
  file.warn(
      fmt::format("{} is not the number of an AF line, so it gives no flags; use one from 1 to {}",
                  quote(field), aliases_.size()));
  return {};
}

}  // namespace minlex::hunspell
