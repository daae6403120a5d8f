#include "compiler/layout/file_image.h"

#include <sys/mman.h>

#include <algorithm>
#include <cassert>

#include "base/system/internal/job_memory.h"
#include "compiler/output/temporary_file.h"
#include "runtime/internal/file_parts.h"

namespace minlex {
namespace {

Storage zeros_in_memory(std::size_t size) {
  const auto bytes = std::make_shared<const JobVector<std::byte>>(size);
  return {*bytes, bytes};
}

}  // namespace

FileImage::FileImage(format::Header header, std::vector<SectionPlan> sections,
                     const Workspace& workspace) {
  constexpr std::size_t kAlignment = format::kSectionAlignment;
  std::ranges::sort(sections, {}, &SectionPlan::kind);
  std::size_t end = sizeof(header) + (sections.size() * sizeof(format::SectionEntry));
  for (const SectionPlan& plan : sections) {
    const std::size_t offset = (end + kAlignment - 1) / kAlignment * kAlignment;
    table_.push_back({plan.kind, plan.element_bytes, offset, plan.elements * plan.element_bytes});
    end = offset + table_.back().bytes;
  }
  header.file_bytes = end + sizeof(format::Checksum);
  is_mapped_ = header.file_bytes > std::max<std::uint64_t>(workspace.slack(), kPieceBytes);
  storage_ = is_mapped_ ? TemporaryFile(workspace.temporary_folder).map_zeros(header.file_bytes)
                        : zeros_in_memory(header.file_bytes);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): both kinds were made to be written.
  start_ = const_cast<std::byte*>(storage_.bytes.data());

  std::ranges::copy(format::kMagic, header.magic.begin());
  header.version = format::kVersion;
  header.section_count = static_cast<std::uint32_t>(table_.size());
  store_element(start_, 0, header);
  for (std::size_t i = 0; i < table_.size(); ++i)
    store_element(start_ + sizeof(header), i, table_[i]);
}

std::byte* FileImage::section(std::uint32_t kind) {
  const auto entry = std::ranges::find(table_, kind, &format::SectionEntry::kind);
  return entry == table_.end() ? nullptr : start_ + entry->offset;
}

void FileImage::fill(std::uint32_t kind, std::span<const std::byte> bytes) {
  assert(bytes.empty() || section(kind) != nullptr);
  for (std::size_t done = 0; done < bytes.size(); done += kPieceBytes) {
    const std::size_t size = std::min(kPieceBytes, bytes.size() - done);
    std::memcpy(section(kind) + done, &bytes[done], size);
    touched(size);
  }
}

void FileImage::add_checksum() {
  const std::size_t end = bytes().size() - sizeof(format::Checksum);
  store_element(start_ + end, 0,
                format::checksum(bytes().first(end), kPieceBytes, [&] { touched(kPieceBytes); }));
}

std::vector<std::byte> FileImage::to_vector() {
  add_checksum();
  return {bytes().begin(), bytes().end()};
}

Dictionary FileImage::open() const { return dictionary_in(storage_); }

void FileImage::release_pages() noexcept {
  touched_ = 0;
  if (is_mapped_) ::madvise(start_, bytes().size(), MADV_DONTNEED);
}

}  // namespace minlex
