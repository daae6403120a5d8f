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

  bool exist() const noexcept { return ends_.data != nullptr; }
  // Returns a view into the file. The values must exist, and `id` must be below the word count.
  std::string_view of(std::uint64_t id) const;
  void verify() const;

 private:
  const Container* file_;
  Section numbers_;  // Each word's index into `ends_`. If absent, the index is the word's id.
  Section ends_;
  Section bytes_;
};

}  // namespace minlex
