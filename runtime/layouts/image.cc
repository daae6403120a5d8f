#include "runtime/layouts/image.h"

#include "runtime/internal/links.h"
#include "runtime/query/filtered_lookup.h"

namespace minlex::detail {
namespace {

const Container& checked(const Container& file, const OpenOptions& options) {
  if (options.verify_checksum) file.verify_checksum();
  return file;  // NOLINT(bugprone-return-const-ref-from-parameter): it is the image's own member.
}

AnyLayout open_layout(const Container& file) {
  if (file.is_linked()) return LinkedLayout(file);
  return visit_any(open_stored_layout(file), [](const auto& layout) { return AnyLayout(layout); });
}

template <Layout L, bool kHasFilter>
bool contains_in(const Image& image, std::string_view word, HitStreak& streak) noexcept {
  const L& layout = *std::get_if<L>(&image.layout());
  if (kHasFilter && !streak.skips_filter())
    return streak.note(image.miss_filter().may_contain(word) && layout.contains(word));
  return layout.contains(word);
}

}  // namespace

Image::Image(const Storage& storage, std::string name, const OpenOptions& options)
    : Image(storage, Container(storage.bytes, std::move(name)), options) {}

Image::Image(Storage storage, Container container, const OpenOptions& options)
    : storage_(std::move(storage)),
      container_(std::move(container)),
      layout_(open_layout(checked(container_, options))),
      weights_(container_),
      values_(container_),
      miss_filter_(container_),
      reversed_file_(container_.nested(format::kReversedSection)),
      contains_(visit([&]<Layout L>(const L& /*layout*/) {
        return miss_filter_.exists() ? contains_in<L, true> : contains_in<L, false>;
      })) {
  if (reversed_file_) reversed_ = open_layout(*reversed_file_);
  const format::Header& header = container_.header();
  info_ = {.words = container_.is_linked() ? kUncountable : header.words,
           .states = header.states,
           .transitions = header.transitions,
           .bytes = header.file_bytes,
           .layout = container_.is_linked() ? kLinkedName : name_of_row(layout_.index()),
           .format_version = header.version,
           .has_ids = visit([](const auto& layout) { return layout.has_ranks(); }),
           .is_nfc_text = (header.flags & format::kNfcTextFlag) != 0,
           .is_finite = container_.is_finite(),
           .has_weights = weights_.exist(),
           .has_spelling_rules = container_.section(format::kRulesSection).data != nullptr,
           .has_values = values_.exist(),
           .checksum = container_.stored_checksum(),
           .has_fuzzy_index = reversed_.has_value(),
           .has_miss_filter = miss_filter_.exists(),
           .has_analyses = container_.section(format::kTagsSection).data != nullptr,
           .about = container_.text_pairs(format::kAboutSection),
           .spelling_variants = container_.text_pairs(format::kVariantsSection)};
  // The language is the entry without a key.
  if (!info_.about.empty() && info_.about.front().first.empty()) {
    info_.language = std::move(info_.about.front().second);
    info_.about.erase(info_.about.begin());
  }
  if ((info_.has_weights || info_.has_values) && !info_.has_ids)
    container_.damaged("weights or values, but no ids");
  if ((header.flags & format::kRecordsFlag) == 0) return;
  if (!info_.has_ids || container_.is_linked() || container_.hides_readings())
    container_.damaged("records, but no ids");
  records_.emplace(container_).describe(info_);
}

Image::Image(ChangedWords changed)
    : container_(image_of(changed.file)->container()),
      changed_(std::move(changed)),
      layout_(ChangedLayout(*changed_)),
      weights_(container_),
      values_(container_),
      miss_filter_(container_),
      info_(changed_->file.info()),
      contains_(contains_in<ChangedLayout, false>) {
  info_.words = changed_->words;
  info_.checksum = changed_->checksum;
}

void Image::contains_many(std::span<const std::string_view> words, bool* found) const noexcept {
  // The vector kernels for 32-bit units reject a word as fast as the filter does.
  const bool filters = miss_filter_.exists() && !changed_ &&
                       (narrow() == nullptr || batch::fastest_kernel() == nullptr);
  visit([&](const auto& layout) {
    if (filters) return contains_many_filtered(layout, miss_filter_, words, found);
    layout.contains_many(words, found);
  });
}

}  // namespace minlex::detail
