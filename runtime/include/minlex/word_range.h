#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <string_view>
#include <utility>

#include "minlex/cursor.h"

namespace minlex {

namespace detail {

// Produces the words of a WordRange, one at a time.
class WordSource {
 public:
  virtual ~WordSource() = default;
  // Returns the next word. After the last word, returns a view whose data() is null.
  virtual std::string_view next() = 0;
  // See WordRange::searched_through().
  virtual std::string_view searched_through() const noexcept { return {}; }
};

// A single-pass iterator over any source whose next() behaves like WordSource::next().
template <typename Source>
class WordIterator {
 public:
  using value_type = std::string_view;
  using difference_type = std::ptrdiff_t;
  using iterator_category = std::input_iterator_tag;
  using pointer = const std::string_view*;
  using reference = const std::string_view&;

  WordIterator() = default;
  explicit WordIterator(Source* source) : source_(source), word_(source->next()) {}

  reference operator*() const noexcept { return word_; }
  pointer operator->() const noexcept { return &word_; }
  WordIterator& operator++() {
    word_ = source_->next();
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(const WordIterator& other) const noexcept {
    return word_.data() == other.word_.data();
  }

 private:
  Source* source_ = nullptr;
  std::string_view word_;
};

}  // namespace detail

// A lazy sequence of words in byte order. It can be iterated once, by one thread at a time. Each
// word is a view that is valid until the iterator advances. The range keeps its dictionary open.
class WordRange {
 public:
  using iterator = detail::WordIterator<detail::WordSource>;

  explicit WordRange(std::unique_ptr<detail::WordSource> source) : source_(std::move(source)) {}

  iterator begin() const { return iterator(source_.get()); }
  static iterator end() noexcept { return {}; }

  // Returns how far the search has come: every match up to this string has been returned, even if
  // the search has since exhausted its budget. The string need not be a word, and is empty if the
  // progress is unknown.
  std::string_view searched_through() const noexcept { return source_->searched_through(); }

 private:
  std::unique_ptr<detail::WordSource> source_;
};

// The words that are prefixes of a text, shortest first, as views into the text. The range can be
// iterated once. The text and the dictionary must outlive it.
class MINLEX_EXPORT PrefixRange {
 public:
  using iterator = detail::WordIterator<PrefixRange>;

  PrefixRange(Cursor start, std::string_view text) noexcept
      : cursor_(start), text_(text.empty() ? "" : text) {}

  iterator begin() { return iterator(this); }
  static iterator end() noexcept { return {}; }

 private:
  friend iterator;
  std::string_view next() noexcept;

  Cursor cursor_;
  std::string_view text_;
  std::size_t next_length_ = 0;
};

}  // namespace minlex
