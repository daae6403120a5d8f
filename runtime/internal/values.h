#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/internal/container.h"

namespace minlex {

// The words' values, indexed by word id. Equal values are stored once.
class Values {
 public:
  // `file` must outlive this object. Throws if the sections' sizes do not match the word count.
  explicit Values(const Container& file);
  // The same structure for any `count` texts, in the sections of these kinds.
  struct Kinds {
    std::uint32_t ends = 0;
    std::uint32_t bytes = 0;
    std::uint32_t numbers = 0;  // No section has the kind 0.
  };
  Values(const Container& file, Kinds kinds, std::uint64_t count);

  bool exist() const noexcept { return ends_.data != nullptr; }
  // Returns a view into the file. The values must exist, and `id` must be below their count.
  std::string_view of(std::uint64_t id) const {
    const std::uint64_t number = numbers_.data != nullptr ? numbers_.number(id) : id;
    if (number >= ends_.elements) file_->damaged("a word has no value");
    const std::uint64_t start = number == 0 ? 0 : ends_.number(number - 1);
    const std::uint64_t end = ends_.number(number);
    if (start > end || end > bytes_.elements) file_->damaged("a value is out of place");
    return {reinterpret_cast<const char*>(bytes_.data) + start, end - start};
  }
  void verify() const;

 private:
  const Container* file_;
  std::uint64_t count_;
  Section numbers_;  // Each word's index into `ends_`. If absent, the index is the word's id.
  Section ends_;
  Section bytes_;
};

}  // namespace minlex
