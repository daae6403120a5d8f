#include "runtime/spelling/check/stored_entries.h"

#include <algorithm>
#include <string>

#include "base/internal/utf8.h"
#include "base/text/internal/scripts.h"
#include "minlex/speller.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/internal/typography.h"

namespace minlex::spelling {
namespace {

// An entry may start this many bytes before the piece.
constexpr std::size_t kMostBytesBefore = 64;
constexpr std::uint64_t kMostSteps = 4096;

bool is_inside_run(char32_t before, char32_t after) {
  const Script left = script_of(before);
  const Script right = script_of(after);
  return left != kNotInWords && right != kNotInWords &&
         (left == right || std::min(left, right) <= kAnyScript);
}

// A depth-first search of one graph for the ways in which the text may spell an entry.
// NOLINTBEGIN(misc-no-recursion): each call reads a character, up to kMaxSpelledBytes.
template <Graph G>
class EntrySearch {
 public:
  EntrySearch(const G& graph, const Checker& checker, std::string_view piece)
      : graph_(graph), checker_(checker), casing_(checker.language().casing), piece_(piece) {}

  // Returns the entry that starts `text`, or an empty view.
  std::string_view find_at(std::string_view text) {
    text_ = text.substr(0, kMaxSpelledBytes + 4);
    if (starts_no_phrase()) return {};
    entry_.clear();
    return follow(graph_.root(), text_, ' ', 0) ? found_ : std::string_view();
  }

  std::uint64_t steps() const noexcept { return steps_; }

 private:
  // What the text has done to the entry's case so far, as bits.
  using Capitals = unsigned;
  static constexpr Capitals kAtWordStart = 1;
  static constexpr Capitals kInsideWord = 2;
  static constexpr Capitals kHasLowerCase = 4;

  // A quick test for the usual case, a plain word before the piece.
  bool starts_no_phrase() {
    const auto end = std::ranges::find_if(text_, [](char c) { return c < 'a' || c > 'z'; });
    if (end == text_.end() || *end != ' ') return false;
    ++steps_;
    State state = graph_.root();
    return !walk(graph_, state, std::string_view(text_.begin(), end + 1));
  }

  bool follow(State state, std::string_view rest, char32_t before, Capitals capitals) {
    if (++steps_ > kMostSteps || text_.size() - rest.size() > kMaxSpelledBytes) return false;
    if ((capitals & kInsideWord) != 0 && (capitals & kHasLowerCase) != 0) return false;
    if (graph_.is_final(state) && ends_entry(rest, before, capitals)) return true;
    if (rest.empty()) return false;
    const char* const start = rest.data();
    const char32_t c = take_character(rest);
    const auto reads = [&](std::string_view spelling, Capitals more = 0) {
      State next = state;
      if (!walk(graph_, next, spelling)) return false;
      entry_ += spelling;
      const bool is_found = follow(next, rest, c, capitals | more);
      entry_.resize(entry_.size() - spelling.size());
      return is_found;
    };
    if (is_blank(c)) return take_blanks(rest, c) && reads(" ");
    if (is_apostrophe(c) || c == '`') return reads("'") || reads("’") || reads("ʼ") || reads("׳");
    if (c == '"') return reads("\"") || reads("״");
    for (std::string_view ahead = rest;
         !ahead.empty() && letter(take_character(ahead)).bare == kOnlyAccent;)
      rest = ahead;
    const std::string_view written(start, rest.data());
    std::string plain;
    if (written.size() > 1)
      plain = checker_.language().stored_form(with_plain_punctuation(with_plain_letters(written)));
    const Capitals lower = letter(c).upper != c ? kHasLowerCase : 0;
    if (reads(written, lower) || (written.size() > 1 && plain != written && reads(plain, lower)))
      return true;
    return is_upper(c) && reads(casing_.lower(written.size() > 1 ? plain : written),
                                is_inside_run(before, c) ? kInsideWord : kAtWordStart);
  }

  // Removes the blanks that follow `first`. Returns false if they hold an empty line.
  static bool take_blanks(std::string_view& rest, char32_t first) {
    int lines = first == '\n' ? 1 : 0;
    while (!rest.empty() && is_blank(first_character(rest)))
      lines += take_character(rest) == '\n' ? 1 : 0;
    return lines < 2;
  }

  bool ends_entry(std::string_view rest, char32_t last, Capitals capitals) {
    found_ = {text_.data(), rest.data()};
    if (rest.data() < piece_.data() + piece_.size() || found_.size() == piece_.size()) return false;
    if (!rest.empty() && is_inside_run(last, first_character(rest))) return false;
    const Verdict verdict = checker_.judge_whole(entry_);
    return verdict.is_word &&
           (!verdict.has(kKeepsCase) || (capitals & (kAtWordStart | kInsideWord)) == 0);
  }

  const G& graph_;
  const Checker& checker_;
  Casing casing_;
  std::string_view piece_;
  std::string_view text_;
  std::string_view found_;
  std::string entry_;  // The path to the current state.
  std::uint64_t steps_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string_view find_entry_around(const Checker& checker, std::string_view text,
                                   std::string_view piece, Budget& work) {
  const auto offset = static_cast<std::size_t>(piece.data() - text.data());
  const auto find_in = [&]<Graph G>(const G& graph) {
    EntrySearch<G> search(graph, checker, piece);
    std::string_view found;
    std::string_view before = text.substr(0, offset);
    for (char32_t first = first_character(piece);
         found.empty() && offset - before.size() <= kMostBytesBefore;) {
      const std::size_t start = before.size();
      const char32_t previous = before.empty() ? ' ' : take_last_character(before);
      if (!is_blank(first) && !is_inside_run(previous, first))
        found = search.find_at(text.substr(start));
      if (start == 0 || (previous == '\n' && first == '\n')) break;
      first = previous;
    }
    work.spend(search.steps());
    return found;
  };
  const std::string_view stored = visit_layout(checker.language().words, find_in);
  return stored.empty() && !checker.personal().added.empty() ? find_in(checker.personal().added)
                                                             : stored;
}

}  // namespace minlex::spelling
