#include "runtime/spelling/check/compounds.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <forward_list>
#include <memory>
#include <memory_resource>
#include <optional>
#include <tuple>
#include <vector>

#include "base/internal/utf8.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/check/whole_compounds.h"
#include "runtime/spelling/internal/compound_test.h"
#include "runtime/spelling/part_ends.h"

namespace minlex::spelling {
namespace {

// Splits a word into the parts of a compound. The automaton reads each part followed by
// kEndOfSpelling and the part's class, but the word does not show where its parts end. So this is a
// backtracking search: at each place where a part may start, it tries a part that ends the word
// first, and then the others from shortest to longest. The order affects the result, because a
// forbidden part can end the search at its place and the first part decides the case rule. No
// search state is expanded twice, and the search gives up after kMostPlaces of them.
template <Layout L>
class CompoundSearch {
 public:
  CompoundSearch(const L& layout, const Language& language, std::string_view word,
                 bool was_capitalized, std::pmr::memory_resource* memory)
      : layout_(layout),
        language_(language),
        rules_(language.rules),
        word_(word),
        was_capitalized_(was_capitalized),
        parts_(memory),
        places_(memory),
        tried_(memory),
        split_(memory) {}

  // With `is_before_hyphen`, the first part is one that Hungarian's moving rule allows.
  Verdict run(bool is_before_hyphen) {
    is_before_hyphen_ = is_before_hyphen;
    parts_.reserve(32);
    places_.reserve(8);
    tried_.reserve(16);
    is_before_hyphen ? open_moved_place() : open_place({.state_after = layout_.root()});
    while (!places_.empty() && tried_.size() < kMostPlaces) {
      Place& place = places_.back();
      if (place.next == parts_.size()) {
        close_places(places_.size() - 1);
        continue;
      }
      const Part part = parts_[place.next++];
      if (part.has(kForbidden)) {
        if (part.has(kIsLast | kHasAffix))
          close_places(places_.size() - (part.has(kIsLast) ? 2 : 1));
      } else if (places_.size() > 1 && !may_join(rules_, word_, chosen(places_.size() - 2), part)) {
        continue;
      } else if (!part.has(kIsLast)) {
        if (is_new(part)) open_place(part);
      } else if (is_allowed()) {
        return verdict();
      }
    }
    return {};
  }

  // Returns the parts of the compound that run() has found.
  std::span<const Part> split() const noexcept { return split_; }

 private:
  static constexpr std::size_t kMostPlaces = 1000;

  // A level of the search stack. Its candidate parts are those in `parts_` from index `first` up to
  // the next place's `first`, and `next` is the index of the one to try next.
  struct Place {
    std::size_t first;
    std::size_t next;
  };
  // What the rest of the search depends on after a part has been chosen.
  using SearchState =
      std::tuple<std::size_t, std::size_t, State, const void*, const void*, std::size_t>;

  // Returns the part that is currently being tried at `place`.
  const Part& chosen(std::size_t place) const {
    assert(place < places_.size() && places_[place].next > places_[place].first);
    return parts_[places_[place].next - 1];
  }

  // Backtracks so that only the first `kept` places remain.
  void close_places(std::size_t kept) {
    assert(kept < places_.size());
    parts_.resize(places_[kept].first);
    places_.resize(kept);
  }

  // Records the search state after `part`, and returns false if it was seen before. Without this
  // test, a word could be split in exponentially many ways.
  bool is_new(const Part& part) {
    std::size_t count = rules_.most_parts != 0 ? places_.size() : 0;
    if (rules_.has(kNoLongCompoundNearWord))
      count = std::max(count, std::min<std::size_t>(places_.size(), 2));
    const SearchState now{
        rules_.has(kNoRepeatedPart | kNoRepeatedStem | kNoCompoundNearWord) ? part.start : 0,
        part.next,
        layout_.key(part.state_after),
        part.kind,
        part.rewritten_by,
        count};
    if (std::ranges::find(tried_, now) != tried_.end()) return false;
    tried_.push_back(now);
    return true;
  }

  // Pushes the place that follows the part `before`, with every part that may start there.
  void open_place(const Part& before) {
    places_.push_back({parts_.size(), parts_.size()});
    State state = before.state_after;
    if (before.rewritten_by != nullptr && !walk(layout_, state, before.rewritten_by->begin)) return;
    for (std::size_t at = before.next;; ++at) {
      if (at == word_.size()) return add_last_parts(state, before.next);
      add_inner_parts(state, {before.next, at, at});
      for (const JoinPattern& pattern : rules_.join_patterns) {
        State ended = state;
        if (!pattern.replacement.empty() && word_.substr(at).starts_with(pattern.replacement) &&
            walk(layout_, ended, pattern.end)) {
          add_inner_parts(ended,
                          {before.next, at, at + pattern.replacement.size(), nullptr, &pattern});
        }
      }
      const auto byte = static_cast<std::uint8_t>(word_[at]);
      const Arc arc = layout_.find_arc(state, byte);
      if (arc == kNoArc || byte == kEndOfSpelling) return;
      state = layout_.target(arc);
    }
  }

  // These parts are nearly all the language's forms over again, so the automaton does not hold
  // them.
  void open_moved_place() {
    places_.push_back({0, 0});
    const hunspell::Morphology* const morphology = language_.morphology();
    for_each_part(layout_.root(), {}, [&](Part part) {
      if (!part.has(kStandsForMoved) || morphology == nullptr) return;
      const std::size_t shortest = std::max(morphology->affixes().shortest_part, 1U);
      for (std::size_t end = 1; end < word_.size(); ++end) {
        if (is_utf8_continuation(word_[end]) || count_characters(word_.substr(0, end)) < shortest)
          continue;
        hunspell::StemPool pool;
        constexpr auto kPlace = hunspell::Place::kFirstBeforeHyphen;
        const auto first =
            morphology->derive_part(language_.own_spelling(word_.substr(0, end)), kPlace, pool);
        if (!first) continue;
        part.kind =
            &moved_classes_.emplace_front(morphology->part_rules().class_at(kPlace, *first));
        part.end = part.next = end;
        parts_.push_back(part);
      }
    });
  }

  void for_each_part(State state, Part part, const auto& use) const {
    for_each_class(layout_, state, [&](std::size_t number, State after) {
      if (number >= rules_.part_classes.size()) layout_.damaged("a part has an unknown class");
      part.kind = &rules_.part_classes[number];
      part.state_after = after;
      use(part);
    });
  }

  // Adds the parts that end at `state` and are not last. With SIMPLIFIEDTRIPLE, a part that ends in
  // a double letter is added again, sharing its final letter with the next part.
  void add_inner_parts(State state, const Part& span) {
    for_each_part(state, span, [&](Part part) {
      if (part.has(kIsLast) || part.next == part.start) return;
      parts_.push_back(part);
      if (!rules_.has(kSimplifiedTriple) || part.rewritten_by != nullptr || part.has(kByRule))
        return;
      std::string_view text = part.text_in(word_);
      const char32_t last = take_last_character(text);
      if (text.size() < 2 || last_character(text) != last) return;
      part.next = part.start + text.size();
      parts_.push_back(part);
    });
  }

  // Adds the parts that end the word, in front of this place's other parts so that they are tried
  // first. The first part of a compound cannot also be its last.
  void add_last_parts(State state, std::size_t start) {
    if (places_.size() == 1) return;
    for_each_part(state, {start, word_.size(), word_.size()}, [&](const Part& part) {
      if (!part.has(kIsLast) || (part.has(kForcesCapital) && !was_capitalized_)) return;
      parts_.insert(parts_.begin() + static_cast<std::ptrdiff_t>(places_.back().first), part);
    });
  }

  // Applies the checks that need the complete split. If a suffix of the word fails them, every
  // split that has this suffix is abandoned.
  bool is_allowed() {
    split_.clear();
    for (std::size_t place = 0; place < places_.size(); ++place) split_.push_back(chosen(place));
    if (chosen(0).has(kByRule)) return true;
    if (!is_short_enough(language_, word_, split_, is_before_hyphen_)) return false;
    if (rules_.has(kNoRepeatedStem) && repeats_stem(language_, word_, split_)) return false;
    if (rules_.has(kNoLongCompoundNearWord) && split_.size() > 2) {
      if (!is_typo_) is_typo_ = is_typo_of_simple_word(language_, word_);
      if (*is_typo_) return false;
    }
    for (std::size_t place = places_.size() - 1; place-- > 0;) {
      const std::string_view ending = word_.substr(chosen(place).start);
      const bool has_middle = place + 2 < places_.size();
      if (is_near_simple_word(language_, ending) ||
          (has_middle && place != 0 && (language_.marks_of(ending) & kForbidden) != 0)) {
        close_places(place);
        return false;
      }
      const std::size_t pair_size = chosen(place + 1).end - chosen(place).start;
      if (has_middle && is_near_simple_word(language_, ending.substr(0, pair_size))) return false;
    }
    return true;
  }

  Verdict verdict() const {
    Traits traits = chosen(0).kind->traits & kKeepsCase;
    for (std::size_t i = 0; i < places_.size(); ++i)
      traits |= chosen(i).kind->traits & kNotSuggested;
    return {true, traits};
  }

  const L layout_;
  const Language& language_;
  const Rules& rules_;
  std::string_view word_;
  bool was_capitalized_;
  std::pmr::vector<Part> parts_;
  std::pmr::vector<Place> places_;
  std::pmr::vector<SearchState> tried_;
  std::pmr::vector<Part> split_;
  bool is_before_hyphen_ = false;
  std::forward_list<PartClass> moved_classes_;
  std::optional<bool> is_typo_;
};

// Returns whether a proper prefix of `word` is a part. Most misspelt words fail this quick test,
// which needs no memory.
template <Layout L>
bool starts_with_part(const L& layout, std::string_view word) {
  State state = layout.root();
  for (std::size_t at = 0; at + 1 < word.size() && walk(layout, state, word.substr(at, 1)); ++at) {
    if (layout.find_arc(state, kEndOfSpelling) != kNoArc) return true;
  }
  return false;
}

}  // namespace

Verdict find_compound(const Language& language, std::string_view word, bool was_capitalized,
                      std::vector<std::string_view>* split) {
  if (!language.compounds) return {};
  return visit_layout(*language.compounds, [&](const auto& layout) -> Verdict {
    const auto search = [&](std::string_view text, bool is_before_hyphen) {
      // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): clearing it would cost a lookup.
      std::array<std::byte, 4096> space;
      std::pmr::monotonic_buffer_resource memory(space.data(), space.size());
      CompoundSearch compound(layout, language, text, was_capitalized, &memory);
      const Verdict found = compound.run(is_before_hyphen);
      for (std::size_t i = 0; found.is_word && split != nullptr && i < compound.split().size(); ++i)
        split->push_back(compound.split()[i].text_in(text));
      return found;
    };
    Verdict found;
    if (language.respells_joins || starts_with_part(layout, word)) found = search(word, false);
    if (found.is_word || !language.rules.has(kHungarian) || !word.ends_with('-')) return found;
    return search(word.substr(0, word.size() - 1), true);
  });
}

std::function<bool(std::string_view word)> compound_test(const Dictionary& dictionary) {
  auto language = std::make_shared<const Language>(dictionary);
  if (!language->compounds) return {};
  return [language = std::move(language)](std::string_view word) {
    return find_compound(*language, word, true).is_word;
  };
}

}  // namespace minlex::spelling
