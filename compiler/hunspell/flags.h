#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/hunspell/source_file.h"

namespace minlex::hunspell {

using Flag = std::uint32_t;
// What a directive that is not given stands for. No word has it.
inline constexpr Flag kNoFlag = 0;

class Flags {
 public:
  Flags() = default;
  explicit Flags(std::vector<Flag> flags);

  bool has(Flag flag) const noexcept { return std::ranges::binary_search(flags_, flag); }
  bool empty() const noexcept { return flags_.empty(); }
  auto begin() const noexcept { return flags_.begin(); }
  auto end() const noexcept { return flags_.end(); }

 private:
  std::vector<Flag> flags_;
};

// How flags are written: the directives FLAG and AF.
class FlagSyntax {
 public:
  void set_type(std::string_view name);
  void add_alias(const SourceFile& file, std::string_view field) {
    aliases_.emplace_back(in_order(file, field));
  }

  std::vector<Flag> in_order(const SourceFile& file, std::string_view field) const;
  Flag one(const SourceFile& file, std::string_view field) const;
  // What follows a slash: flags, or the number of an alias.
  Flags after_slash(const SourceFile& file, std::string_view field) const;

 private:
  enum class Type : std::uint8_t { kCharacter, kLong, kNumber, kUtf8 };

  Type type_ = Type::kCharacter;
  std::vector<Flags> aliases_;
};

}  // namespace minlex::hunspell
