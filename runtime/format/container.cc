#include "runtime/internal/container.h"

#include <utility>

#include "base/internal/utf8.h"
#include "minlex/error.h"
#include "runtime/format/faults.h"

namespace minlex {

format::Header read_header(std::span<const std::byte> bytes, std::string_view name) {
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (!text.starts_with(format::kMagic)) {
    throw Error(ErrorCode::kNotADictionary,
                {printable(name) + ": not a minlex dictionary" + (text.empty() ? " (empty)" : ""),
                 "; make one from a word list with ", RemedySetting::kCompiling});
  }
  if (bytes.size() < sizeof(format::Header)) throw_damaged(name, "cut short in its header");
  const auto header = detail::load<format::Header>(bytes.data());
  if (header.version > format::kVersion) {
    throw_newer(name, "format version " + std::to_string(header.version) +
                          "; this one reads up to version " + std::to_string(format::kVersion));
  }
  if (header.version == 0) throw_damaged(name, "format version 0");
  return header;
}

Container::Container(std::span<const std::byte> bytes, std::string name)
    : bytes_(bytes), name_(std::move(name)), header_(read_header(bytes, name_)) {
  if (header_.file_bytes != bytes.size()) {
    damaged(std::string(bytes.size() < header_.file_bytes ? "shorter" : "longer") + " than the " +
            std::to_string(header_.file_bytes) + " bytes written");
  }
  read_section_table();
  if ((header_.flags & ~format::kKnownFlags) != 0)
    from_newer_release("flags " + std::to_string(header_.flags));
  if (hides_readings() && header_.layout != format::kCompactLayout)
    from_newer_release("readings in the words of layout " + std::to_string(header_.layout));
}

void Container::read_section_table() {
  if (header_.section_count > format::kMaxSections) damaged("too many sections");
  const std::size_t end = bytes_.size() - sizeof(format::Checksum);
  std::size_t used = sizeof(header_) + (header_.section_count * sizeof(format::SectionEntry));
  if (used > end) damaged("cut short in its section table");
  std::uint32_t previous_kind = 0;
  for (std::size_t i = 0; i < header_.section_count; ++i) {
    const auto entry = detail::load<format::SectionEntry>(bytes_.data() + sizeof(header_), i);
    if (entry.kind <= previous_kind) damaged("sections out of order");
    if (entry.offset < used || entry.offset > end || entry.bytes > end - entry.offset) {
      damaged("a section is out of place");
    }
    if (entry.element_bytes == 0 || entry.bytes % entry.element_bytes != 0) {
      damaged("a section has a wrong element size");
    }
    if (entry.kind >= sections_.size()) {
      has_unknown_sections_ = true;
    } else {
      sections_[entry.kind] = {bytes_.data() + entry.offset, entry.bytes / entry.element_bytes,
                               entry.element_bytes};
    }
    previous_kind = entry.kind;
    used = entry.offset + entry.bytes;
  }
}

format::Checksum Container::stored_checksum() const noexcept {
  return detail::load<format::Checksum>(bytes_.last(sizeof(format::Checksum)).data());
}

std::optional<Container> Container::nested(std::uint32_t kind) const {
  if (section(kind).data == nullptr) return std::nullopt;
  try {
    Container inner(section(kind).bytes(), name_);
    if (inner.is_linked()) damaged("a section has links");
    return inner;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kNotADictionary) throw;
    damaged("a section that should hold an automaton does not");
  }
}

TextPairs Container::text_pairs(std::uint32_t kind) const {
  std::string_view rest(reinterpret_cast<const char*>(section(kind).data),
                        section(kind).bytes().size());
  const auto take_text = [&] {
    const std::string_view text = rest.substr(0, rest.find('\0'));
    if (text.size() == rest.size() || !is_well_formed_utf8(text))
      damaged("a section should hold texts");
    rest.remove_prefix(text.size() + 1);
    return std::string(text);
  };
  TextPairs pairs;
  while (!rest.empty()) {
    std::string first = take_text();
    pairs.emplace_back(std::move(first), take_text());
  }
  return pairs;
}

void Container::verify_checksum() const {
  const auto covered = bytes_.first(bytes_.size() - sizeof(format::Checksum));
  if (format::checksum(covered) != stored_checksum()) damaged("wrong checksum");
}

void Container::damaged(std::string_view fault) const { throw_damaged(name_, fault); }

void Container::from_newer_release(std::string_view feature) const {
  verify_checksum();
  throw_newer(name_, feature);
}

}  // namespace minlex
