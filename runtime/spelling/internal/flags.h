#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace minlex::hunspell {

using Flag = std::uint32_t;
// The flag of a directive that the file does not give. No stem or affix has it.
inline constexpr Flag kNoFlag = 0;

// A view of a set of flags that a FlagSets holds.
class Flags {
 public:
  Flags() = default;

  bool has(Flag flag) const noexcept { return std::ranges::binary_search(begin(), end(), flag); }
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

// Holds each distinct set of flags once. Many stems and affixes share a few sets. Moving it leaves
// the views valid.
class FlagSets {
 public:
  FlagSets() : FlagSets(std::pmr::get_default_resource()) {}
  explicit FlagSets(std::pmr::memory_resource* upstream) : pool_(std::make_unique<Pool>(upstream)) {
    add({});
  }

  Flags add(std::vector<Flag> flags) {
    std::erase(flags, kNoFlag);
    std::ranges::sort(flags);
    flags.erase(std::ranges::unique(flags).begin(), flags.end());
    const auto known = pool_->numbers.find(bytes_of(flags));
    if (known != pool_->numbers.end()) return sets_[known->second];
    const std::span kept(
        std::pmr::polymorphic_allocator<Flag>(&pool_->memory).allocate(flags.size() + 1),
        flags.size());
    std::ranges::copy(flags, kept.begin());
    pool_->numbers.emplace(bytes_of(kept), sets_.size());
    sets_.push_back({kept, sets_.size()});
    return sets_.back();
  }
  // Returns the sets by number.
  std::span<const Flags> all() const noexcept { return sets_; }

 private:
  struct Pool {
    explicit Pool(std::pmr::memory_resource* upstream) : memory(upstream) {}

    std::pmr::monotonic_buffer_resource memory;
    std::pmr::unordered_map<std::string_view, std::size_t> numbers{&memory};
  };

  static std::string_view bytes_of(std::span<const Flag> flags) noexcept {
    return {reinterpret_cast<const char*>(flags.data()), flags.size_bytes()};
  }

  std::unique_ptr<Pool> pool_;
  std::vector<Flags> sets_;
};

// The notation that the directive FLAG sets.
enum class FlagType : std::uint8_t { kCharacter, kLong, kNumber, kUtf8 };

}  // namespace minlex::hunspell
