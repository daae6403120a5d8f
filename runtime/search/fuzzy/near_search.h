#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "base/text/internal/folding.h"
#include "runtime/internal/layout.h"
#include "runtime/internal/wide_characters.h"
#include "runtime/search/fuzzy/edit_band.h"
#include "runtime/search/fuzzy/findings.h"

namespace minlex {

// A folded query, in the order in which a search reads it.
struct DirectedQuery {
  std::span<const char32_t> characters;
  Direction direction = Direction::kForward;
  StrictStart strict;
};

// Finds the words, or the prefixes, that are within an edit distance of a query.
//
// The search goes depth first, a character at a time, with a row of an EditBand for each node. It
// lists a node's arcs only if an edit is still possible there, and otherwise looks up the few
// characters that the query expects. Most nodes have spent all their edits, so only the rest of the
// query can follow them. Those become "runs", which wait in an array and then advance together, a
// byte at a time. No run's step depends on another's or takes a branch, so their loads overlap.
template <Layout L, typename Bits>
class NearSearch {
 public:
  // NOLINTNEXTLINE(*-member-init): arrays are written before they are read.
  NearSearch(const L& layout, const DirectedQuery& query, const Tolerance& tolerance,
             bool wants_prefixes, Findings& findings)
      : layout_(layout),
        band_(query.characters, tolerance, query.strict),
        folding_{tolerance.ignore_case, tolerance.ignore_accents, tolerance.case_rules},
        k_(tolerance.distance),
        direction_(query.direction),
        wants_prefixes_(wants_prefixes),
        findings_(findings) {
    char* end = query_.data();
    for (std::size_t place = 0; place < query.characters.size(); ++place) {
      starts_[place] = static_cast<std::uint8_t>(end - query_.data());
      end = write(query.characters[place], end);
    }
    *end = 0;
    query_size_ = starts_[query.characters.size()] = static_cast<std::uint8_t>(end - query_.data());
  }

  // Returns false if it gave up.
  bool run() {
    nodes_.reserve(32);
    nodes_.push_back({band_.start(), layout_.root(), kNothing, 0, 0});
    while (!nodes_.empty()) {
      const Node node = nodes_.back();
      nodes_.pop_back();
      if (!visit(node) || !findings_.spend(std::exchange(steps_, 0))) return false;
    }
    finish_runs();
    return findings_.spend(steps_);
  }

 private:
  using Band = EditBand<Bits>;
  using Row = typename Band::Row;

  static constexpr char32_t kNothing = UINT32_MAX;
  static constexpr std::size_t kLongestPath = 4 * (kLongestBandQuery + kMaxDistance);
  static constexpr std::size_t kMostRuns = 512;
  static constexpr std::size_t kMostPathBytes = 4096;

  // A node's text is the first `kept` bytes of `path_` and then `last`. Nodes are taken last in,
  // first out, so those bytes are still intact when the node is taken.
  struct Node {
    Row row;
    State state;
    char32_t last;
    std::uint16_t kept;
    std::uint16_t read;
  };

  // A run's text is a saved path, then one character, and then the query from some byte on. The tag
  // is one integer so that it moves through a register. From its low end it holds the query's next
  // byte to read and the byte at which the run started, in 8 bits each, the path's place in
  // `saved_paths_` in 16 bits, and the character.
  struct Run {
    State state;
    std::uint64_t tag;
  };

  // What the children of one node share.
  struct Parent {
    const Node& node;
    typename Band::Bounds bounds;
    std::uint16_t size;        // Of its text.
    std::uint16_t saved_path;  // Where its text is in `saved_paths_`.
  };

  char* write(char32_t c, char* out) const noexcept {
    if (c == kNothing) return out;
    char* const end = write_utf8(c, out);
    if (c >= 0x80 && direction_ == Direction::kBackward) std::reverse(out, end);
    return end;
  }

  bool visit(const Node& node) {
    const auto size =
        static_cast<std::uint16_t>(write(node.last, &path_[node.kept]) - path_.data());
    if (size > kLongestPath) return false;  // Accents that are ignored can go on for ever.
    ++steps_;
    if (const unsigned distance = band_.distance(node.row, node.read);
        distance <= k_ && (wants_prefixes_ || layout_.is_final(node.state))) {
      findings_.add({path_.data(), size}, distance, direction_);
      if (wants_prefixes_) return true;
    }
    const Parent parent{node, band_.bounds_after(node.read), size, save_path(size)};
    const Row other = Band::after_other(node.row, parent.bounds);
    // With folding, many characters can stand for an expected one, so the arcs must be listed.
    if (other.is_dead()) follow_expected(parent);
    if (other.is_dead() && !folding_.is_active()) return true;
    if (!list_children(node.state, other.is_dead())) return false;
    folding_.is_active() ? follow_folded(parent, other) : follow_listed(parent, other);
    return true;
  }

  // Runs outlive the path that they came from, so they refer to a copy, which its size precedes.
  std::uint16_t save_path(std::uint16_t size) {
    if (saved_size_ >= kMostPathBytes) {
      finish_runs();
      saved_size_ = 0;
    }
    char* const out = &saved_paths_[saved_size_];
    std::memcpy(out, &size, sizeof(size));
    // A copy of a fixed size needs no branch, and is enough for most paths.
    constexpr std::size_t kUsual = 16;
    std::memcpy(out + sizeof(size), path_.data(), kUsual);
    if (size > kUsual) std::memcpy(out + sizeof(size), path_.data(), size);
    return static_cast<std::uint16_t>(
        std::exchange(saved_size_, saved_size_ + sizeof(size) + size));
  }

  // Returns whether follow_expected() looks up the characters that start with this byte. The others
  // are left to list_children().
  bool is_looked_up(char first_byte) const noexcept {
    return !folding_.is_active() ||
           (direction_ == Direction::kForward &&
            leads_unfolded_character(static_cast<std::uint8_t>(first_byte)));
  }

  void follow_expected(const Parent& parent) {
    const Node& node = parent.node;
    for (unsigned cells = band_.expecting_cells(node.row); cells != 0; ++steps_) {
      const auto cell = static_cast<unsigned>(std::countr_zero(cells));
      const char32_t c = band_.expected(node.read, cell);
      cells &= cells - 1;
      if (c == Band::kNoCharacter) continue;
      const std::size_t place = band_.place_of(node.read, cell);
      const std::string_view bytes(&query_[starts_[place]], &query_[starts_[place + 1]]);
      State state = node.state;
      if (!is_looked_up(bytes.front()) || !walk(layout_, state, bytes)) continue;
      cells &= ~band_.cells_expecting(node.read, c);
      add_child(parent, {state, c}, band_.after(node.row, node.read, parent.bounds, c));
    }
  }

  // Fills `children_`. Returns false if it meets bytes that are not UTF-8.
  bool list_children(State state, bool has_looked_up) {
    const L layout = layout_;  // A local copy stays in registers.
    children_.clear();
    Arc arc = layout.first_arc(state);
    for (; arc != kNoArc && layout.label(arc) < 0x80; arc = layout.next_arc(arc))
      children_.add({layout.target(arc), layout.label(arc)});
    for (; arc != kNoArc; arc = layout.next_arc(arc)) {
      if (has_looked_up && is_looked_up(static_cast<char>(layout.label(arc)))) continue;
      if (!add_wide_characters(layout, arc, direction_, children_)) return false;
    }
    steps_ += children_.all().size();
    return true;
  }

  // In these two, `other` is the row of every child whose character is not expected.
  void follow_listed(const Parent& parent, const Row& other) {
    const Node& node = parent.node;
    const CharacterSketch expected = band_.sketch_of_expected(node.row, node.read);
    std::span<CharacterArc> children = children_.all();
    if (band_.is_spent(other)) children = start_runs_of_others(parent, other, expected);
    for (const CharacterArc& child : children) {
      add_child(parent, child,
                expected.may_hold(child.character)
                    ? band_.after(node.row, node.read, parent.bounds, child.character)
                    : other);
    }
  }

  void follow_folded(const Parent& parent, const Row& other) {
    const Node& node = parent.node;
    const CharacterSketch expected = band_.sketch_of_expected(node.row, node.read);
    for (const CharacterArc& child : children_.all()) {
      Folded folded = folding_(child.character);
      if (folded.size == 1 && !expected.may_hold(folded.characters[0])) {
        if (!other.is_dead()) add_child(parent, child, other);
        continue;
      }
      if (direction_ == Direction::kBackward)
        std::reverse(folded.characters.begin(), folded.characters.begin() + folded.size);
      Node next{node.row, child.target, child.character, parent.size, node.read};
      for (const char32_t c : folded) {
        next.row = band_.after(next.row, next.read, band_.bounds_after(next.read), c);
        ++next.read;
        if (next.row.is_dead() || (wants_prefixes_ && band_.distance(next.row, next.read) <= k_))
          break;
      }
      if (!next.row.is_dead()) nodes_.push_back(next);
    }
  }

  [[gnu::always_inline]] void add_child(const Parent& parent, CharacterArc child, const Row& row) {
    if (!band_.is_spent(row) || folding_.is_active()) {
      const auto read = static_cast<std::uint16_t>(parent.node.read + 1);
      return nodes_.push_back({row, child.target, child.character, parent.size, read});
    }
    for (unsigned cells = band_.spent_cells(row); cells != 0; cells &= cells - 1)
      runs_[run_count_++] = {child.target,
                             tag_for(parent, cells) | (std::uint64_t{child.character} << 32U)};
    if (run_count_ >= kMostRuns) finish_runs();
  }

  // Returns the tag, without its character, of the run from the first of a child's `cells`.
  std::uint64_t tag_for(const Parent& parent, unsigned cells) const noexcept {
    const auto cell = static_cast<unsigned>(std::countr_zero(cells));
    return (starts_[band_.place_of(parent.node.read + 1U, cell)] * 0x101U) |
           (std::uint64_t{parent.saved_path} << 16U);
  }

  // Does what add_child() would for each child that is not expected, but without a branch that
  // depends on the child. Returns the remaining children.
  std::span<CharacterArc> start_runs_of_others(const Parent& parent, const Row& other,
                                               CharacterSketch expected) {
    constexpr std::size_t kUsual = 4;
    // NOLINTNEXTLINE(*-member-init): it is written before it is read.
    std::array<std::uint64_t, Band::kLaneBits> tags;
    std::fill_n(tags.begin(), kUsual, 0);
    std::size_t count = 0;
    for (unsigned cells = band_.spent_cells(other); cells != 0; cells &= cells - 1)
      tags[count++] = tag_for(parent, cells);

    const std::span<CharacterArc> children = children_.all();
    std::size_t remaining = 0;
    std::size_t end = run_count_;
    for (const CharacterArc child : children) {
      const std::uint64_t character = std::uint64_t{child.character} << 32U;
      for (std::size_t i = 0; i < kUsual; ++i) runs_[end + i] = {child.target, tags[i] | character};
      for (std::size_t i = kUsual; i < count; ++i)
        runs_[end + i] = {child.target, tags[i] | character};
      const std::size_t is_expected = expected.may_hold(child.character) ? 1 : 0;
      children[remaining] = child;
      remaining += is_expected;
      end += count & (is_expected - 1);
      if (end >= kMostRuns) [[unlikely]] {
        run_count_ = std::exchange(end, 0);
        finish_runs();
      }
    }
    run_count_ = end;
    return children.first(remaining);
  }

  [[gnu::noinline]] void finish_runs() {
    const L layout = layout_;
    const std::uint8_t end = query_size_;
    for (std::size_t count = std::exchange(run_count_, 0); count != 0;) {
      steps_ += count;
      std::size_t kept = 0;
      std::size_t ended = 0;
      for (std::size_t i = 0; i < count; ++i) {
        auto [state, tag] = runs_[i];
        const auto at = static_cast<std::uint8_t>(tag);
        ended_[ended] = {state, tag};
        ended += at == end ? 1 : 0;
        const bool goes_on = try_step(layout, state, static_cast<std::uint8_t>(query_[at]));
        runs_[kept] = {state, tag + 1};
        kept += both_hold(goes_on, at != end) ? 1 : 0;
      }
      for (const Run& run : std::span(ended_).first(ended)) {
        if (wants_prefixes_ || layout.is_final(run.state)) report(run.tag);
      }
      count = kept;
    }
  }

  [[gnu::noinline]] void report(std::uint64_t tag) {
    const char* const saved = &saved_paths_[static_cast<std::uint16_t>(tag >> 16U)];
    std::uint16_t size = 0;
    std::memcpy(&size, saved, sizeof(size));
    // NOLINTNEXTLINE(*-member-init): it is written before it is read.
    std::array<char, kLongestPath + 4 + kLongestBandQuery> text;
    char* end = std::copy_n(saved + sizeof(size), size, text.data());
    end = write(static_cast<char32_t>(tag >> 32U), end);
    end = std::copy(&query_[static_cast<std::uint8_t>(tag >> 8U)], &query_[query_size_], end);
    findings_.add({text.data(), end}, k_, direction_);
  }

  const L& layout_;
  Band band_;
  Folding folding_;
  unsigned k_;
  Direction direction_;
  bool wants_prefixes_;
  Findings& findings_;
  std::uint64_t steps_ = 0;  // Those that `findings_` has not been told of yet.

  std::array<char, kLongestBandQuery + 1> query_;
  std::array<std::uint8_t, kLongestBandQuery + 1> starts_;  // Of each character in `query_`.
  std::uint8_t query_size_ = 0;

  std::vector<Node> nodes_;
  CharacterArcs children_;
  std::array<char, kLongestPath + 4> path_;
  std::array<Run, kMostRuns + Band::kLaneBits> runs_;
  decltype(runs_) ended_;  // The runs that reached the end of the query in one round.
  std::size_t run_count_ = 0;
  std::array<char, kMostPathBytes + kLongestPath + 2> saved_paths_;
  std::size_t saved_size_ = 0;
};

}  // namespace minlex
