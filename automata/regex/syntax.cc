#include "automata/regex/syntax.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "automata/core/characters.h"
#include "automata/core/meter.h"

namespace minlex::automata {
namespace {

// A run of characters whose UTF-8 encodings are given by one range for each byte. For example,
// [C2-DF][80-BF] is U+0080 to U+07FF.
using ByteRanges = std::vector<Range>;

// Returns the last character of a run that starts at range.first and lies within `range`. In a run,
// all encodings have the same length, and every byte after the first one that varies takes all 64
// values.
char32_t end_of_first_run(Range range) {
  for (const char32_t last_of_length : {0x7FU, 0x7FFU, 0xFFFFU}) {
    if (range.first <= last_of_length) range.last = std::min(range.last, last_of_length);
  }
  if (range.last < 0x80) return range.last;
  // A mask for the code point's bits in the trailing bytes that take all 64 values.
  char32_t free_bits = 0;
  while (free_bits < 0x3FFFF && (range.first & ((free_bits << 6U) | 0x3FU)) == 0 &&
         (range.first | (free_bits << 6U) | 0x3FU) <= range.last) {
    free_bits = (free_bits << 6U) | 0x3FU;
  }
  return std::min<char32_t>(range.first | (free_bits << 6U) | 0x3FU,
                            ((range.last + 1) & ~free_bits) - 1);
}

// Splits ranges of characters into runs, in the same order.
std::vector<ByteRanges> utf8_runs(std::span<const Range> characters) {
  std::vector<ByteRanges> runs;
  for (Range range : characters) {
    while (range.first <= range.last) {
      const char32_t last = end_of_first_run(range);
      assert(range.first <= last && last <= range.last);
      const std::string low = to_utf8(range.first);
      const std::string high = to_utf8(last);
      assert(low.size() == high.size());
      ByteRanges& run = runs.emplace_back();
      for (std::size_t i = 0; i < low.size(); ++i) {
        run.push_back({static_cast<std::uint8_t>(low[i]), static_cast<std::uint8_t>(high[i])});
      }
      range.first = last + 1;
    }
  }
  return runs;
}

std::vector<Range> without_surrogates(std::span<const Range> ranges) {
  std::vector<Range> kept;
  for (const Range& range : ranges) {
    if (range.first < kFirstSurrogate) {
      kept.push_back({range.first, std::min<char32_t>(range.last, kFirstSurrogate - 1)});
    }
    if (range.last > kLastSurrogate) {
      kept.push_back({std::max<char32_t>(range.first, kLastSurrogate + 1), range.last});
    }
  }
  return kept;
}

}  // namespace

void SyntaxBuilder::push(detail::Syntax::Node node) {
  syntax_.nodes.push_back(node);
  spend(limits_, 1);
  check_size(limits_, "the pattern", syntax_.nodes.size() / 2,
             bytes_of(syntax_.nodes, syntax_.ranges));
}

// Pushes a leaf that matches any of `values`. The value 0 becomes the symbol for NUL.
void SyntaxBuilder::push_symbols(std::span<const Range> values) {
  const auto first = static_cast<std::uint32_t>(syntax_.ranges.size());
  const Symbol nul = nul_symbol(syntax_.spelling);
  for (const Range& range : values) {
    if (range.first == 0) syntax_.ranges.push_back({nul, nul});
    if (range.last != 0) syntax_.ranges.push_back({std::max<char32_t>(range.first, 1), range.last});
  }
  push({Kind::kSymbols, 1, first, static_cast<std::uint32_t>(syntax_.ranges.size() - first)});
}

void SyntaxBuilder::push_characters(const CharacterSet& set) {
  const std::vector<Range> characters = without_surrogates(set.ranges());
  if (syntax_.spelling == Spelling::kCharacters || characters.empty() ||
      characters.back().last < 0x80) {
    push_symbols(characters);
  } else {
    push_utf8(characters);
  }
}

// Pushes a tree that matches the UTF-8 encoding of any of `characters`. The tree has the shape of a
// trie: runs share their common leading byte ranges, and all last bytes after one prefix form a
// single position.
void SyntaxBuilder::push_utf8(std::span<const Range> characters) {
  const std::vector<ByteRanges> runs = utf8_runs(characters);
  ByteRanges path;  // The prefix that is open in the trie.
  // For each depth of the trie, whether an earlier alternative is on the stack.
  std::array<bool, 4> has_alternative{};
  const auto end_alternative = [&] {
    if (std::exchange(has_alternative[path.size()], true)) apply(Kind::kUnion);
  };
  const auto climb_to = [&](std::size_t depth) {
    while (path.size() > depth) {
      has_alternative[path.size()] = false;
      path.pop_back();
      apply(Kind::kConcatenation);
      end_alternative();
    }
  };
  for (std::size_t next = 0; next < runs.size();) {
    const std::span start = std::span(runs[next]).first(runs[next].size() - 1);
    assert(start.size() < has_alternative.size());
    climb_to(std::ranges::mismatch(path, start).in1 - path.begin());
    while (path.size() < start.size()) {
      path.push_back(start[path.size()]);
      push_symbols({&path.back(), 1});
    }
    std::vector<Range> ends;
    for (; next < runs.size() &&
           std::ranges::equal(std::span(runs[next]).first(runs[next].size() - 1), start);
         ++next) {
      ends.push_back(runs[next].back());
    }
    push_symbols(ends);
    end_alternative();
  }
  climb_to(0);
}

void SyntaxBuilder::push_any_byte() { push_symbols(std::array{Range{0, 0xFF}}); }

void SyntaxBuilder::push_assertion(Assertion assertion) {
  syntax_.has_assertions = true;
  const auto symbol = static_cast<char32_t>(assertion);
  push_symbols(std::array{Range{symbol, symbol}});
}

void SyntaxBuilder::apply(Kind kind) {
  assert(kind != Kind::kSymbols);
  assert(kind == Kind::kEmpty || !syntax_.nodes.empty());
  detail::Syntax::Node node{kind, 1};
  const auto index = static_cast<std::uint32_t>(syntax_.nodes.size());
  if (kind != Kind::kEmpty) node.size += syntax_.nodes.back().size;
  if (node.is_binary()) node.size += syntax_.nodes[syntax_.left_child(index)].size;
  push(node);
}

// Expands the repeat into copies: x{2,4} becomes xx(x(x)?)?. Nesting the optional copies, as
// opposed to xxx?x?, keeps the number of arcs linear in the count.
void SyntaxBuilder::repeat(std::uint32_t least, std::optional<std::uint32_t> most) {
  assert(!syntax_.nodes.empty() && least <= most.value_or(least));
  const std::uint32_t copies = most.value_or(std::max(least, 1U));
  const std::size_t end = syntax_.nodes.size();
  const std::size_t first = end - syntax_.nodes.back().size;
  if (copies == 0) {
    syntax_.nodes.resize(first);
    return apply(Kind::kEmpty);
  }
  for (std::uint32_t copy = 1; copy < copies; ++copy) {
    for (std::size_t node = first; node < end; ++node) push(syntax_.nodes[node]);
  }
  if (!most) apply(least == 0 ? Kind::kStar : Kind::kPlus);
  for (std::uint32_t copy = copies; copy > 0; --copy) {
    if (most && copy > least) apply(Kind::kOptional);
    if (copy > 1) apply(Kind::kConcatenation);
  }
}

}  // namespace minlex::automata
