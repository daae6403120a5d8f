#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "minlex/dictionary.h"
#include "runtime/internal/container.h"
#include "runtime/internal/miss_filter.h"
#include "runtime/internal/record_index.h"
#include "runtime/internal/storage.h"
#include "runtime/internal/values.h"
#include "runtime/internal/weights.h"
#include "runtime/layouts/all_layouts.h"
#include "runtime/layouts/changed_layout.h"
#include "runtime/layouts/linked_layout.h"

namespace minlex {

// What queries walk: a file's automaton as it is stored, with its links followed, or with the
// changes since it was written.
using AnyLayout = decltype(variant_of<LinkedLayout, ChangedLayout>(kLayouts));

}  // namespace minlex

namespace minlex::detail {

// An open dictionary file: its bytes, its DictionaryInfo and the layout that reads it.
class Image {
 public:
  Image(const Storage& storage, std::string name, const OpenOptions& options);
  // `container` must describe the bytes of `storage`.
  Image(Storage storage, Container container, const OpenOptions& options);
  // The container, the weights and the values of a changed dictionary are those of its file.
  explicit Image(ChangedWords changed);
  Image(const Image&) = delete;
  Image& operator=(const Image&) = delete;
  ~Image() = default;

  const Container& container() const noexcept { return container_; }
  const DictionaryInfo& info() const noexcept { return info_; }
  const Weights& weights() const noexcept { return weights_; }
  const Values& values() const noexcept { return values_; }
  const RecordIndex* records() const noexcept { return records_ ? &*records_ : nullptr; }
  const AnyLayout& layout() const noexcept { return layout_; }
  const MissFilter& miss_filter() const noexcept { return miss_filter_; }
  // Returns the automaton of the words with their bytes reversed, or null without a fuzzy index.
  const AnyLayout* reversed() const noexcept { return reversed_ ? &*reversed_ : nullptr; }
  const ChangedWords* changed() const noexcept { return changed_ ? &*changed_ : nullptr; }
  void release_pages() const noexcept { storage_.release_pages(); }

  // Returns the layout if it is the fast layout with 32-bit units, and null otherwise.
  const NarrowLayout* narrow() const noexcept { return std::get_if<NarrowLayout>(&layout_); }

  // Looks a word up through a function that is compiled for this layout and filter alone.
  bool contains(std::string_view word, HitStreak& streak) const noexcept {
    return contains_(*this, word, streak);
  }

  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept;

  // Calls `query` with the layout. A query should dispatch once per call, not once per byte.
  template <typename Query>
  decltype(auto) visit(const Query& query) const {
    return visit_any(layout_, query);
  }

 private:
  Storage storage_;
  Container container_;
  std::optional<ChangedWords> changed_;
  AnyLayout layout_;
  Weights weights_;
  Values values_;
  MissFilter miss_filter_;
  std::optional<RecordIndex> records_;
  std::optional<Container> reversed_file_;
  std::optional<AnyLayout> reversed_;
  DictionaryInfo info_;
  bool (*contains_)(const Image&, std::string_view, HitStreak&) noexcept;
};

}  // namespace minlex::detail
