#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/hunspell/source_file.h"

namespace minlex::hunspell {

using Flag = std::uint32_t;
// The flag of a directive that the file does not give. No stem or affix has it.
inline constexpr Flag kNoFlag = 0;

// A set of flags.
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

// Parses flags in the notation that the directives FLAG and AF set.
class FlagSyntax {
 public:
  void set_type(std::string_view name);
  void add_alias(const SourceFile& file, std::string_view field) {
    aliases_.emplace_back(in_order(file, field));
  }

  // Returns the flags of a field in the order in which they are written.
  std::vector<Flag> in_order(const SourceFile& file, std::string_view field) const;
  // Returns the first flag of a field. Throws if it has none.
  Flag one(const SourceFile& file, std::string_view field) const;
  // Parses the field after a slash, which is the number of an alias if the file has AF lines, and
  // otherwise holds flags.
  Flags after_slash(const SourceFile& file, std::string_view field) const;

 private:
  enum class Type : std::uint8_t { kCharacter, kLong, kNumber, kUtf8 };

  Type type_ = Type::kCharacter;
  std::vector<Flags> aliases_;
};

}  // namespace minlex::hunspell
