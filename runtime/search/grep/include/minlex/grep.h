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
  // Skips the words that sort before this. To resume a search, pass the first word not yet handled.
  std::string_view from;
  // If set, this must outlive the range. Once it runs out, reading the next word throws kLimit.
  Budget* work = nullptr;
  // The size of the cache of DFA states. A full cache is emptied, and states are rebuilt as needed.
  std::size_t cache_bytes = std::size_t{16} << 20U;
};

// Lists, in byte order, the words that `pattern` matches as a whole. If the dictionary holds text,
// the pattern's letters are normalized. Throws kBadInput, with the column, if the pattern is
// invalid, and kLimit if it is too large.
MINLEX_EXPORT WordRange grep(const Dictionary& dictionary, std::string_view pattern,
                             const GrepOptions& options = {});

// The CachingMatcher for a pattern; GrepPattern::matcher() makes one. It is a lazy DFA, which
// builds only the states that a search reaches. When it is combined with another matcher, it cannot
// empty its cache, and it throws kLimit once the cache exceeds GrepOptions::cache_bytes by 64 MiB.
// Nor can a combination leave a cycle of the dictionary that holds no match.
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
  // How far the cache may exceed its size. Some excess is needed because a traversal cannot call
  // forget() while it tests whether a cycle leads to a match.
  static constexpr std::size_t kMostOverflow = std::size_t{64} << 20U;

  [[noreturn]] static void refuse_overflow();

  automata::LazyDfa dfa_;
  Budget* work_;
  std::size_t cache_bytes_;
  std::size_t full_at_;
};

// A compiled pattern that can be used for many searches. It is immutable and cheap to copy.
class MINLEX_EXPORT GrepPattern {
 public:
  // Compiles `pattern` for `dictionary` and for any other dictionary with the same normalization.
  // Uses only options.notation and options.work. Throws as grep() does.
  GrepPattern(const Dictionary& dictionary, std::string_view pattern,
              const GrepOptions& options = {});

  // Behaves like grep(). Ignores options.notation, because the pattern is already compiled.
  WordRange search(const Dictionary& dictionary, const GrepOptions& options = {}) const;
  // Returns a matcher for words_matching(). Uses only options.work and options.cache_bytes.
  PatternMatcher matcher(const GrepOptions& options = {}) const;
  // Returns the approximate memory that the compiled pattern takes.
  std::size_t bytes() const noexcept;

 private:
  std::shared_ptr<const automata::LazyDfa> model_;
};

}  // namespace minlex
