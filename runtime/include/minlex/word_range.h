#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <string_view>
#include <utility>

#include "minlex/cursor.h"

namespace minlex {

namespace detail {

class WordSource {
 public:
  virtual ~WordSource() = default;
  // The next word, or a view whose data() is null after the last.
  virtual std::string_view next() = 0;
  // See WordRange::searched_through().
  virtual std::string_view searched_through() const noexcept { return {}; }
};

// Single-pass iterator over anything with WordSource's next().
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

// Words in byte order, found as they are asked for. One pass, on one thread at a time. Each view
// is valid until the iterator moves. The range keeps its dictionary open.
class WordRange {
 public:
  using iterator = detail::WordIterator<detail::WordSource>;

  explicit WordRange(std::unique_ptr<detail::WordSource> source) : source_(std::move(source)) {}

  iterator begin() const { return iterator(source_.get()); }
  static iterator end() noexcept { return {}; }

  // How far a search has come, even if it has run out of work: every match up to this string has
  // been given. It need not be a word. Empty if that is not known.
  std::string_view searched_through() const noexcept { return source_->searched_through(); }

 private:
  std::unique_ptr<detail::WordSource> source_;
};

// The words that a text starts with, shortest first, as views into the text. One pass. The text
// and the dictionary must outlive it.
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
