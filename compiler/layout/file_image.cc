#include "compiler/layout/file_image.h"

#include <algorithm>
#include <utility>

namespace minlex {

FileImage::FileImage(format::Header header, const std::vector<SectionPlan>& sections) {
  constexpr std::size_t kAlignment = format::kSectionAlignment;
  std::size_t end = sizeof(header) + (sections.size() * sizeof(format::SectionEntry));
  for (const SectionPlan& plan : sections) {
    const std::size_t offset = (end + kAlignment - 1) / kAlignment * kAlignment;
    table_.push_back({plan.kind, plan.element_bytes, offset, plan.elements * plan.element_bytes});
    end = offset + table_.back().bytes;
  }
  bytes_.resize(end + sizeof(format::Checksum));

  std::ranges::copy(format::kMagic, header.magic.begin());
  header.version = format::kVersion;
  header.file_bytes = bytes_.size();
  header.section_count = static_cast<std::uint32_t>(table_.size());
  store(bytes_.data(), 0, header);
  for (std::size_t i = 0; i < table_.size(); ++i) store(&bytes_[sizeof(header)], i, table_[i]);
}

std::byte* FileImage::section(std::uint32_t kind) {
  const auto entry = std::ranges::find(table_, kind, &format::SectionEntry::kind);
  return entry == table_.end() ? nullptr : &bytes_[entry->offset];
}

std::vector<std::byte> FileImage::finish() && {
  const std::size_t end = bytes_.size() - sizeof(format::Checksum);
  store(&bytes_[end], 0, format::checksum({bytes_.data(), end}));
  return std::move(bytes_);
}

}  // namespace minlex
