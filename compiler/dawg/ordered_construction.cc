#include "compiler/dawg/ordered_construction.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>
#include <string>
#include <utility>

#include "minlex/error.h"

namespace minlex::detail {
namespace {

[[noreturn]] void throw_out_of_order(std::string_view previous, std::string_view word) {
  throw Error(ErrorCode::kBadInput,
              {quote(word) + " comes after " + quote(previous) + ", which is not byte order",
               "; use ", RemedySetting::kAlgorithm,
               " auto, or sort the words, trimmed and in NFC, with `LC_ALL=C sort`"});
}

// Returns the XOR of the sizeof(T) bytes at `offset` in `a` and in `b`.
template <typename T>
T difference_at(const char* a, const char* b, std::size_t offset) {
  T left = 0;
  T right = 0;
  std::memcpy(&left, a + offset, sizeof(T));
  std::memcpy(&right, b + offset, sizeof(T));
  return left ^ right;
}

}  // namespace

inline std::size_t OrderedConstruction::common_prefix(std::string_view word) const noexcept {
  const std::size_t limit = std::min(word.size(), length_);
  std::size_t common = 0;
  if (limit < 8) {
    while (common < limit && word[common] == word_[common]) ++common;
    return common;
  }
  for (;; common = std::min(common + 8, limit - 8)) {
    const auto difference = difference_at<std::uint64_t>(word.data(), word_.data(), common);
    if (difference != 0 || common == limit - 8) {
      return common + (static_cast<std::size_t>(std::countr_zero(difference)) / 8);
    }
  }
}

inline StateId OrderedConstruction::freeze_single_arc(Transition arc, bool is_final) {
  const std::uint64_t key =
      ((std::uint64_t{arc.target} + 1) << 9U) | (is_final ? 0x100U : 0U) | arc.label;
  CachedState& cached = single_arc_cache_[(key * 0x9E3779B97F4A7C15U) >> (64 - cache_bits_)];
  if (cached.key == key) return cached.state;
  const StateId state = freeze({{&arc, 1}, is_final});
  cached = {key, state};
  if (states_.size() / 64 > single_arc_cache_.size() && cache_bits_ < kMostCacheBits) [[unlikely]]
    single_arc_cache_.assign(std::size_t{1} << ++cache_bits_, {});
  return state;
}

// Freezes the path's states at `depth` and deeper, and returns the one at `depth`.
inline StateId OrderedConstruction::freeze_path_from(std::size_t depth) {
  assert(depth <= length_);
  StateId state = std::exchange(branch_, kNoState);
  if (state == kNoState) {
    if (leaf_ == kNoState) [[unlikely]]
      leaf_ = freeze({{}, true});
    state = leaf_;
  }
  levels_[length_] = {};
  for (std::size_t i = length_; i-- > depth;) {
    if (state + std::size_t{1} == states_.size() && levels_[i].is_blank()) {
      // No state leads to the newest one yet, so the rest of this chain is new and needs no
      // lookups.
      const std::size_t end = i + 1;
      while (i > depth && levels_[i - 1].is_blank()) --i;
      state = states_.append_chain({&word_[i], end - i});
      continue;
    }
    const Level level = std::exchange(levels_[i], {});
    const Transition arc{state, static_cast<std::uint8_t>(word_[i])};
    if (level.frozen_arcs == 0) {
      state = freeze_single_arc(arc, level.is_final);
    } else {
      assert(level.frozen_arcs <= open_arcs_.size());
      const std::size_t first = open_arcs_.size() - level.frozen_arcs;
      open_arcs_.push_back(arc);
      state = freeze({{&open_arcs_[first], level.frozen_arcs + 1U}, level.is_final});
      open_arcs_.resize(first);
    }
  }
  return state;
}

// Freezes the open path past its first `common` bytes, and continues it with `rest` instead.
inline void OrderedConstruction::open_path(std::size_t common, std::string_view rest) {
  assert(common <= length_);
  if (common < length_) {
    const StateId target = freeze_path_from(common + 1);
    open_arcs_.push_back({target, static_cast<std::uint8_t>(word_[common])});
    ++levels_[common].frozen_arcs;
  }
  length_ = common + rest.size();
  if (length_ >= levels_.size()) [[unlikely]] {
    levels_.resize(2 * length_);
    word_.resize(levels_.size());
  }
  std::ranges::copy(rest, &word_[common]);
  has_path_ = true;
}

void OrderedConstruction::add_unchecked(std::size_t common, std::string_view rest) {
  open_path(common, rest);
  levels_[length_].is_final = true;
}

bool OrderedConstruction::add(std::string_view word) {
  check_word_length(word);
  const std::size_t common = common_prefix(word);
  if (common == word.size() && has_path_) {
    if (common == length_) return false;
    throw_out_of_order(last_word(), word);
  }
  if (common < length_ &&
      static_cast<std::uint8_t>(word[common]) < static_cast<std::uint8_t>(word_[common])) {
    throw_out_of_order(last_word(), word);
  }
  add_unchecked(common, word.substr(common));
  return true;
}

void OrderedConstruction::open_branch(std::string_view prefix) {
  const std::size_t common = common_prefix(prefix);
  open_path(common, prefix.substr(common));
}

// Only the paths of the first and the last word can share a prefix with words of other ranges, so
// only these two paths are opened. Every other branch is copied whole.
void OrderedConstruction::append(const StateTable& source, StateId root,
                                 StateCopier<StateTable>& copier) {
  struct Frame {
    StoredState state;
    bool on_first_word;
    bool on_last_word;
    std::size_t next = 0;
  };
  std::string word;
  std::vector<Frame> path;
  const auto enter = [&](const Frame& frame) {
    if (frame.state.is_final) add(word);
    path.push_back(frame);
  };
  for (enter({source.view(root), true, true}); !path.empty();) {
    Frame& frame = path.back();
    if (frame.next == frame.state.transitions.size()) {
      path.pop_back();
      continue;
    }
    const bool on_first_word = frame.on_first_word && frame.next == 0;
    const Transition arc = frame.state.transitions[frame.next++];
    const bool on_last_word = frame.on_last_word && frame.next == frame.state.transitions.size();
    word.resize(path.size() - 1);
    word += static_cast<char>(arc.label);
    if (on_first_word || on_last_word) {
      enter({source.view(arc.target), on_first_word, on_last_word});
    } else {
      add_branch(word, [&] {
        return copier.copy(arc.target, [&](const StateView& state) { return freeze(state); });
      });
    }
  }
}

StateId OrderedConstruction::finish_automaton() {
  if (!std::exchange(has_path_, false)) return kNoState;
  const StateId root = freeze_path_from(0);
  length_ = 0;
  return root;
}

StateTable OrderedConstruction::take_states() {
  register_.release_memory();
  single_arc_cache_ = JobVector<CachedState>();
  return std::move(states_);
}

}  // namespace minlex::detail
