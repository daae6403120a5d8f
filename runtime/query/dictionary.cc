#include "minlex/dictionary.h"

#include "runtime/internal/file_parts.h"
#include "runtime/internal/links.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/layouts/image.h"
#include "runtime/query/array_listing.h"
#include "runtime/query/count.h"
#include "runtime/query/ids.h"
#include "runtime/query/verify.h"

namespace minlex {
namespace {

using detail::Image;

void require_ids(const Image& image) {
  if (image.info().has_ids) return;
  throw Error(ErrorCode::kUnsupported,
              {printable(image.container().name()) + ": the dictionary has no ids",
               "; compile it with ", RemedySetting::kIds});
}

void verify_image(const Image& image) {
  const DictionaryInfo& info = image.info();
  image.container().verify_checksum();
  image.visit([&](const auto& layout) {
    layout.verify_encoding(info.transitions);
    verify_automaton(layout, info);
  });
  image.weights().verify();
  image.values().verify();
  if (image.records() != nullptr) image.records()->verify();
}

// Checks that the miss filter passes every word, and that the fuzzy index has exactly the words'
// reversals. Both automata must have been verified.
void verify_indexes(const Dictionary& dictionary) {
  const Container& file = container_of(dictionary);
  const MissFilter& filter = detail::image_of(dictionary)->miss_filter();
  const std::optional<Dictionary> index = inner_dictionary(dictionary, format::kReversedSection);
  if (!filter.exists() && !index) return;
  if (index && (index->size() != dictionary.size() || index->size() > UINT32_MAX))
    file.damaged("the fuzzy index has a wrong number of words");
  std::string reversed;
  for (const std::string_view word : dictionary.words()) {
    if (filter.exists() && !filter.may_contain(word)) file.damaged("the miss filter lacks a word");
    if (index && !index->contains(reversed.assign(word.rbegin(), word.rend())))
      file.damaged("the fuzzy index lacks a word");
  }
}

// Many paths may spell one word, so the words must be listed.
std::uint64_t count_linked(const Dictionary& dictionary, std::string_view prefix, Budget& budget) {
  constexpr std::uint64_t kMostWords = 100'000;
  std::uint64_t count = 0;
  for ([[maybe_unused]] const std::string_view word :
       search_layout(dictionary, AnyWord(), prefix, {}, &budget)) {
    if (++count > kMostWords) {
      throw Error(ErrorCode::kUnsupported,
                  "over 100,000 words match, which is the most that a linked dictionary counts; "
                  "count a longer prefix");
    }
  }
  return count;
}

std::optional<std::uint64_t> stored_weight(const Dictionary& file, std::string_view word) {
  if (!file.contains(word)) return std::nullopt;
  const std::optional<std::uint64_t> id = file.info().has_weights ? file.id(word) : std::nullopt;
  return id ? stored_weights(file).of(*id) : 0;
}

std::optional<std::string_view> stored_value(const Dictionary& file, std::string_view word) {
  const std::optional<std::uint64_t> id = file.id(word);
  return id ? std::optional(stored_values(file).of(*id)) : std::nullopt;
}

}  // namespace

const std::shared_ptr<const Image>& detail::image_of(const Dictionary& dictionary) noexcept {
  return dictionary.image_;
}

Dictionary detail::dictionary_of(std::shared_ptr<const Image> image) {
  return Dictionary(std::move(image));
}

Dictionary Dictionary::open(const std::filesystem::path& path, const OpenOptions& options) {
  return Dictionary(std::make_shared<const Image>(Storage::load(path, options.copy_to_memory),
                                                  path.string(), options));
}

Dictionary Dictionary::from_bytes(std::span<const std::byte> bytes, const OpenOptions& options) {
  if (options.copy_to_memory) return from_bytes(std::vector(bytes.begin(), bytes.end()), options);
  return Dictionary(std::make_shared<const Image>(Storage{bytes, nullptr}, kMemoryName, options));
}

Dictionary Dictionary::from_bytes(std::vector<std::byte>&& bytes, const OpenOptions& options) {
  return Dictionary(
      std::make_shared<const Image>(Storage::own(std::move(bytes)), kMemoryName, options));
}

Dictionary::Dictionary(std::shared_ptr<const Image> image) : image_(std::move(image)) {
  const NarrowLayout* const layout = image_->narrow();
  if (layout != nullptr) narrow_ = layout->unit_array();
  is_always_inline_ = layout != nullptr && !image_->info().has_miss_filter;
}

const DictionaryInfo& Dictionary::info() const noexcept { return image_->info(); }

std::span<const std::byte> Dictionary::bytes() const noexcept {
  return image_->container().bytes();
}

bool Dictionary::contains_in_any_layout(std::string_view word,
                                        detail::HitStreak& streak) const noexcept {
  return image_->contains(word, streak);
}

void Dictionary::contains_many(std::span<const std::string_view> words,
                               std::span<bool> found) const {
  if (found.size() < words.size()) {
    throw Error(ErrorCode::kInvalidArgument, "contains_many: `found` is shorter than `words`");
  }
  image_->contains_many(words, found.data());
}

WordRange Dictionary::with_prefix(std::string_view prefix, std::string_view from) const {
  return image_->visit([&]<Layout L>(const L& layout) {
    if constexpr (L::kHasDenseSlots) {  // Only the double arrays have those.
      if (layout.is_finite())
        return WordRange(std::make_unique<ArrayListing<L>>(*this, layout, prefix, from));
    }
    return search_layout(*this, AnyWord(), prefix, from);
  });
}

WordRange Dictionary::range(std::string_view from, std::optional<std::string_view> to) const {
  return to ? search_layout(*this, WordsBelow(*to), {}, from) : with_prefix({}, from);
}

std::uint64_t Dictionary::count_with_prefix(std::string_view prefix) const {
  Budget unlimited;
  return count_with_prefix(prefix, unlimited);
}

std::uint64_t Dictionary::count_with_prefix(std::string_view prefix, Budget& budget) const {
  if (image_->container().is_linked()) return count_linked(*this, prefix, budget);
  if (prefix.empty() && size() == kUncountable) throw_uncountable();
  if (prefix.empty()) return size();
  return image_->visit([&](const auto& layout) -> std::uint64_t {
    State state = layout.root();
    if (!walk(layout, state, prefix)) return 0;
    return layout.has_ranks() ? count_by_ranks(layout, state, budget)
                              : count_by_walking(layout, state, budget);
  });
}

std::optional<std::string_view> Dictionary::longest_prefix_of(
    std::string_view text) const noexcept {
  std::optional<std::string_view> longest;
  for (const std::string_view word : prefixes_of(text)) longest = word;
  return longest;
}

Cursor Dictionary::cursor() const noexcept { return Cursor(image_.get()); }

std::optional<std::uint64_t> Dictionary::id(std::string_view word) const {
  require_ids(*image_);
  const auto id = image_->visit([&](const auto& layout) { return id_of_word(layout, word); });
  // Callers index their own arrays with ids, so even a damaged file must not yield one out of
  // range.
  if (id && *id >= size()) image_->container().damaged("a wrong rank");
  return id;
}

std::optional<std::string> Dictionary::word(std::uint64_t id) const {
  require_ids(*image_);
  if (id >= size()) return std::nullopt;
  return image_->visit([&](const auto& layout) { return word_of_id(layout, id); });
}

std::optional<std::uint64_t> Dictionary::weight(std::string_view word) const {
  if (const ChangedWords* const changed = image_->changed()) {
    const std::optional<WordChange> change = changed->changes->find(word);
    if (change) return change->is_present ? std::optional(change->weight) : std::nullopt;
    return stored_weight(changed->file, word);
  }
  return stored_weight(*this, word);
}

std::optional<std::string_view> Dictionary::get(std::string_view word) const {
  if (!info().has_values) {
    throw Error(ErrorCode::kUnsupported,
                {printable(image_->container().name()) + ": the dictionary has no values",
                 "; compile it with ", RemedySetting::kValues});
  }
  if (const ChangedWords* const changed = image_->changed()) {
    const std::optional<WordChange> change = changed->changes->find(word);
    if (change) return change->is_present ? std::optional(change->value) : std::nullopt;
    return stored_value(changed->file, word);
  }
  return stored_value(*this, word);
}

void Dictionary::verify() const {
  refuse_changed(*this, "verified or copied");
  const Dictionary stored = as_stored(*this);
  verify_image(*stored.image_);
  if (image_->container().is_linked()) {
    if (!is_within_link_limits(stored)) image_->container().damaged("too many links");
  } else if (image_->container().hides_readings()) {
    Budget unlimited;
    const auto count = [&](const auto& layout) {
      return count_by_walking(layout, layout.root(), unlimited);
    };
    if (image_->visit(count) != size())
      image_->container().damaged("a word has no readings, or two lists");
  }
  for (const format::SectionKind& section : format::kSectionKinds) {
    if (!section.holds_dictionary) continue;
    if (const auto inner = inner_dictionary(*this, section.kind)) verify_image(*inner->image_);
  }
  verify_indexes(*this);
}

}  // namespace minlex
