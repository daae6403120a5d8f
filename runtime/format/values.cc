#include "runtime/internal/values.h"

namespace minlex {

Values::Values(const Container& file)
    : Values(file,
             {format::kValueEndsSection, format::kValueBytesSection, format::kValueNumbersSection},
             file.header().words) {}

Values::Values(const Container& file, Kinds kinds, std::uint64_t count)
    : file_(&file),
      count_(count),
      numbers_(file.section(kinds.numbers)),
      ends_(file.section(kinds.ends)),
      bytes_(file.section(kinds.bytes)) {
  if (!exist()) return;
  const Section& by_id = numbers_.data != nullptr ? numbers_ : ends_;
  if (by_id.elements != count || numbers_.element_bytes > 8 || ends_.element_bytes > 8 ||
      bytes_.element_bytes != 1) {
    file.damaged("the values do not match the words");
  }
}

void Values::verify() const {
  for (std::uint64_t id = 0; exist() && id < count_; ++id) of(id);
}

}  // namespace minlex
