#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/internal/container.h"

namespace minlex {

// The words' values, by id. Equal values are stored once.
class Values {
 public:
  // `file` must outlive this.
  explicit Values(const Container& file);

  bool exist() const noexcept { return ends_.data != nullptr; }
  // `id` must be below the word count.
  std::string_view of(std::uint64_t id) const;
  void verify() const;

 private:
  const Container* file_;
  Section numbers_;  // Absent where each word has a value of its own.
  Section ends_;
  Section bytes_;
};

}  // namespace minlex
