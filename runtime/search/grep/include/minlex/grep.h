#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "minlex/automata/lazy_dfa.h"
#include "minlex/automata/regex.h"
#include "minlex/dictionary.h"

namespace minlex {

struct GrepOptions {
  automata::Notation notation = automata::Notation::kRe2;
  // Only words not below this. To resume, pass the first word not yet handled.
  std::string_view from;
  // Must outlive the range. Past it, reading the next word throws kLimit.
  Budget* work = nullptr;
  // For the states of the pattern's DFA. When it is full, they are made anew.
  std::size_t cache_bytes = std::size_t{16} << 20U;
};

// The words that `pattern` matches as a whole, in byte order. For a dictionary of text, the
// pattern's letters are normalized. Throws kBadInput, with the column, for a bad pattern, and
// kLimit for a huge one.
MINLEX_EXPORT WordRange grep(const Dictionary& dictionary, std::string_view pattern,
                             const GrepOptions& options = {});

// The CachingMatcher of a pattern, which GrepPattern::matcher() makes. It builds the states of the
// pattern's DFA as a search reaches them. Combined with another matcher it cannot empty its cache,
// and throws kLimit once that is 64 MiB over its size.
class MINLEX_EXPORT PatternMatcher {
 public:
  using State = automata::LazyDfa::Position;

  PatternMatcher(automata::LazyDfa dfa, const GrepOptions& options);

  State start() { return dfa_.start(); }
  State step(State state, std::uint8_t byte) {
    if (work_ != nullptr) work_->spend(1);
    if (dfa_.cached_bytes() > cache_bytes_ + kMostOverflow) [[unlikely]]
      refuse_overflow();
    return dfa_.step(state, byte);
  }
  static bool accepts(State state) noexcept { return automata::LazyDfa::accepts(state); }
  static bool can_match(State state) noexcept { return state != automata::LazyDfa::kDead; }

  bool is_full() const noexcept { return dfa_.cached_bytes() > full_at_; }
  void forget(std::span<State* const> kept);

 private:
  // A traversal cannot call forget() while it looks for a way out of a cycle.
  static constexpr std::size_t kMostOverflow = std::size_t{64} << 20U;

  [[noreturn]] static void refuse_overflow();

  automata::LazyDfa dfa_;
  Budget* work_;
  std::size_t cache_bytes_;
  std::size_t full_at_;
};

// A compiled pattern, for one who searches with it more than once. It is immutable, and cheap to
// copy.
class MINLEX_EXPORT GrepPattern {
 public:
  // For `dictionary` and others with its normalization. Throws as grep() does. Of the options, it
  // uses the notation and the work.
  GrepPattern(const Dictionary& dictionary, std::string_view pattern,
              const GrepOptions& options = {});

  // As grep(). The options' notation has had its effect already.
  WordRange search(const Dictionary& dictionary, const GrepOptions& options = {}) const;
  // For words_matching(). Of the options, it uses the work and the size of the cache.
  PatternMatcher matcher(const GrepOptions& options = {}) const;
  // About how much memory it takes.
  std::size_t bytes() const noexcept;

 private:
  std::shared_ptr<const automata::LazyDfa> model_;
};

}  // namespace minlex
