#include "compiler/hunspell/flags.h"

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
  while (!field.empty()) {
    const std::string_view number = field.substr(0, field.find(','));
    field.remove_prefix(std::min(field.size(), number.size() + 1));
    Flag value = 0;
    const auto result = std::from_chars(number.data(), number.data() + number.size(), value);
    if (result.ec == std::errc()) flags.push_back(value + 1);
  }
  return flags;
}

}  // namespace

Flags::Flags(std::vector<Flag> flags) : flags_(std::move(flags)) {
  std::erase(flags_, kNoFlag);
  std::ranges::sort(flags_);
  flags_.erase(std::ranges::unique(flags_).begin(), flags_.end());
}

void FlagSyntax::set_type(std::string_view name) {
  if (name == "long") {
    type_ = Type::kLong;
  } else if (name == "num") {
    type_ = Type::kNumber;
  } else if (name == "UTF-8") {
    type_ = Type::kUtf8;
  } else {
    refuse_line(fmt::format("unknown flag type {}; FLAG takes long, num or UTF-8", quote(name)));
  }
}

std::vector<Flag> FlagSyntax::in_order(const SourceFile& file, std::string_view field) const {
  if (type_ == Type::kNumber) return numbered_flags(field);
  std::vector<Flag> flags;
  if (type_ != Type::kUtf8 && file.is_declared_utf8()) {
    for (const char byte : field) flags.push_back(static_cast<std::uint8_t>(byte));
  } else {
    for (const char32_t c :
         to_characters(type_ == Type::kUtf8 ? std::string(field) : file.text(field))) {
      flags.push_back(c);
    }
  }
  if (type_ != Type::kLong) return flags;
  for (std::size_t i = 0; (2 * i) + 1 < flags.size(); ++i)
    flags[i] = (flags[2 * i] << 16U) | flags[(2 * i) + 1];
  flags.resize(flags.size() / 2);
  return flags;
}

Flag FlagSyntax::one(const SourceFile& file, std::string_view field) const {
  std::vector<Flag> flags = in_order(file, field);
  // Hunspell lets a long flag's second character be missing here. No word can then have the flag.
  if (flags.empty() && type_ == Type::kLong && !field.empty())
    return static_cast<std::uint8_t>(field[0]);
  if (flags.empty())
    refuse_line(
        fmt::format("{} is not a flag; write one of the type that FLAG sets", quote(field)));
  return flags.front();
}

Flags FlagSyntax::after_slash(const SourceFile& file, std::string_view field) const {
  if (aliases_.empty() || field.empty()) return Flags(in_order(file, field));
  std::size_t number = 0;
  std::from_chars(field.data(), field.data() + field.size(), number);
  if (number == 0 || number > aliases_.size()) {
    refuse_line(fmt::format("{} is not the number of an AF line; use one from 1 to {}",
                            quote(field), aliases_.size()));
  }
  return aliases_[number - 1];
}

}  // namespace minlex::hunspell
