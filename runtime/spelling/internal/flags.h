#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace minlex::hunspell {

using Flag = std::uint32_t;
// The flag of a directive that the file does not give. No stem or affix has it.
inline constexpr Flag kNoFlag = 0;

// A view of a set of flags that a FlagSets holds.
class Flags {
 public:
  Flags() = default;

  bool has(Flag flag) const noexcept { return std::binary_search(begin(), end(), flag); }
  bool empty() const noexcept { return size_ == 0; }
  const Flag* begin() const noexcept { return first_; }
  const Flag* end() const noexcept { return first_ + size_; }
  // Returns the set's number in its FlagSets. The empty set has the number 0.
  std::uint32_t number() const noexcept { return number_; }

 private:
  friend class FlagSets;
  Flags(std::span<const Flag> flags, std::size_t number) noexcept
      : first_(flags.data()),
        size_(static_cast<std::uint32_t>(flags.size())),
        number_(static_cast<std::uint32_t>(number)) {}

  const Flag* first_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t number_ = 0;
};

// Holds each distinct set of flags once. Many stems and affixes share a few sets.
class FlagSets {
 public:
  FlagSets() { add({}); }
  // A move leaves the views valid, which a copy would not.
  FlagSets(FlagSets&&) = default;
  FlagSets& operator=(FlagSets&&) = default;
  ~FlagSets() = default;

  Flags add(std::vector<Flag> flags) {
    std::erase(flags, kNoFlag);
    std::ranges::sort(flags);
    flags.erase(std::ranges::unique(flags).begin(), flags.end());
    const auto [entry, is_new] = numbers_.try_emplace(std::move(flags), sets_.size());
    if (is_new) sets_.push_back({entry->first, entry->second});
    return sets_[entry->second];
  }
  // Returns the sets by number.
  std::span<const Flags> all() const noexcept { return sets_; }

 private:
  std::map<std::vector<Flag>, std::size_t> numbers_;
  std::vector<Flags> sets_;
};

// The notation that the directive FLAG sets.
enum class FlagType : std::uint8_t { kCharacter, kLong, kNumber, kUtf8 };

}  // namespace minlex::hunspell
