#include "runtime/layouts/image.h"

namespace minlex::detail {

Image::Image(Storage storage, std::string name, const OpenOptions& options)
    : storage_(std::move(storage)),
      container_(storage_.bytes, std::move(name)),
      layout_(open_layout(container_, options)),
      weights_(container_),
      values_(container_) {
  const format::Header& header = container_.header();
  info_ = {.words = header.words,
           .states = header.states,
           .transitions = header.transitions,
           .bytes = header.file_bytes,
           .layout = header.layout == format::kCompactLayout ? "compact" : "fast",
           .format_version = header.version,
           .has_ids = visit([](const auto& layout) { return layout.has_ranks(); }),
           .is_nfc_text = (header.flags & format::kNfcTextFlag) != 0,
           .is_finite = container_.is_finite(),
           .has_weights = weights_.exist(),
           .has_spelling_rules = container_.section(format::kRulesSection).data != nullptr,
           .has_values = values_.exist(),
           .checksum = container_.stored_checksum()};
  if ((info_.has_weights || info_.has_values) && !info_.has_ids)
    container_.damaged("weights or values, but no ids");
}

std::unique_ptr<const Image> Image::open_section(std::uint32_t kind) const {
  const Section section = container_.section(kind);
  if (section.data == nullptr) return nullptr;
  try {
    return std::make_unique<const Image>(Storage{section.bytes(), nullptr}, container_.name(),
                                         OpenOptions{.verify_checksum = false});
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kNotADictionary) throw;
    container_.damaged("a section that should hold an automaton does not");
  }
}

Image::AnyLayout Image::open_layout(const Container& container, const OpenOptions& options) {
  if (options.verify_checksum) container.verify_checksum();
  if (container.header().layout == format::kCompactLayout) return CompactLayout(container);
  if (container.header().layout == format::kChainedLayout) return ChainedLayout(container);
  if (container.section(format::kUnitsSection).element_bytes == sizeof(std::uint32_t)) {
    return NarrowLayout(container);
  }
  return WideLayout(container);
}

}  // namespace minlex::detail
