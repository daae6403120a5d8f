#include "runtime/internal/values.h"

namespace minlex {

Values::Values(const Container& file)
    : file_(&file),
      numbers_(file.section(format::kValueNumbersSection)),
      ends_(file.section(format::kValueEndsSection)),
      bytes_(file.section(format::kValueBytesSection)) {
  if (!exist()) return;
  const Section& by_id = numbers_.data != nullptr ? numbers_ : ends_;
  if (by_id.elements != file.header().words || numbers_.element_bytes > 8 ||
      ends_.element_bytes > 8 || bytes_.element_bytes != 1) {
    file.damaged("the values do not match the words");
  }
}

std::string_view Values::of(std::uint64_t id) const {
  const std::uint64_t number = numbers_.data != nullptr ? numbers_.number(id) : id;
  if (number >= ends_.elements) file_->damaged("a word has no value");
  const std::uint64_t start = number == 0 ? 0 : ends_.number(number - 1);
  const std::uint64_t end = ends_.number(number);
  if (start > end || end > bytes_.elements) file_->damaged("a value is out of place");
  return {reinterpret_cast<const char*>(bytes_.data) + start, end - start};
}

void Values::verify() const {
  for (std::uint64_t id = 0; exist() && id < file_->header().words; ++id) of(id);
}

}  // namespace minlex
