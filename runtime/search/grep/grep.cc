#include "minlex/grep.h"

#include "minlex/automata/lazy_dfa.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

using automata::LazyDfa;

constexpr std::uint64_t kMostStates = 1'000'000;
constexpr std::uint64_t kMostBytes = std::uint64_t{128} << 20U;

[[noreturn]] void throw_too_large() {
  throw Error(ErrorCode::kLimit, "the pattern is too large to match; use fewer or smaller repeats");
}

// Runs `job`, and rewords any kLimit error that does not come from the budget. The automata
// library's own message would suggest raising limits that are fixed here.
auto within_limits(const Budget* work, const auto& job) {
  try {
    return job();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kLimit || (work != nullptr && work->left() == 0)) throw;
    throw_too_large();
  }
}

automata::Limits limits_for(const GrepOptions& options) {
  return {kMostStates, kMostBytes + options.cache_bytes, options.work};
}

LazyDfa compile(const Dictionary& dictionary, std::string_view pattern,
                const GrepOptions& options) {
  const automata::Limits limits = limits_for(options);
  const automata::RegexOptions reading{.notation = options.notation,
                                       .normalizes = dictionary.info().is_nfc_text};
  return within_limits(options.work,
                       [&] { return LazyDfa(automata::Regex(pattern, reading, limits), limits); });
}

}  // namespace

PatternMatcher::PatternMatcher(LazyDfa dfa, const GrepOptions& options)
    : dfa_(std::move(dfa)),
      work_(options.work),
      cache_bytes_(options.cache_bytes),
      full_at_(cache_bytes_) {}

void PatternMatcher::forget(std::span<State* const> kept) {
  within_limits(work_, [&] { dfa_.forget(kept); });
  if (dfa_.cached_bytes() > kMostBytes / 4) throw_too_large();
  // If the kept states alone nearly filled the cache, it would be emptied at every step, which
  // takes time quadratic in the path's length. Raising the threshold prevents that.
  full_at_ = std::max(cache_bytes_, 2 * dfa_.cached_bytes());
}

void PatternMatcher::refuse_overflow() { throw_too_large(); }

WordRange grep(const Dictionary& dictionary, std::string_view pattern, const GrepOptions& options) {
  return search_layout(dictionary, PatternMatcher(compile(dictionary, pattern, options), options),
                       {}, options.from, options.work);
}

// `model_` is a copy of the compiled DFA, because the original points to the budget in `options`.
GrepPattern::GrepPattern(const Dictionary& dictionary, std::string_view pattern,
                         const GrepOptions& options)
    : model_(
          std::make_shared<const LazyDfa>(compile(dictionary, pattern, options), limits_for({}))) {}

WordRange GrepPattern::search(const Dictionary& dictionary, const GrepOptions& options) const {
  return search_layout(dictionary, matcher(options), {}, options.from, options.work);
}

PatternMatcher GrepPattern::matcher(const GrepOptions& options) const {
  return {LazyDfa(*model_, limits_for(options)), options};
}

std::size_t GrepPattern::bytes() const noexcept { return model_->automaton_bytes(); }

}  // namespace minlex
