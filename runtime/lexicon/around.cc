// The query that lists the arcs around a word.

#include <algorithm>
#include <bit>
#include <set>
#include <unordered_map>

#include "base/internal/utf8.h"
#include "base/text/internal/name_letters.h"
#include "runtime/internal/links.h"
#include "runtime/lexicon/query_work.h"

namespace minlex {
namespace {

constexpr std::size_t kMostNearbyArcs = 10'000;

// Calls use(target, label) for each character that can come after `label`, until that returns
// false. NOLINTNEXTLINE(misc-no-recursion): once for each byte of a character.
bool for_each_next_character(Cursor cursor, const std::string& label, const auto& use) {
  for (bool exists = cursor.to_first_child(); exists; exists = cursor.to_next_sibling()) {
    const std::string longer = label + cursor.last_byte();
    const int size = std::countl_one(static_cast<std::uint8_t>(longer.front()));
    const bool goes_on = size <= 4 && std::ssize(longer) < size && !cursor.is_word() &&
                         (label.empty() || is_utf8_continuation(longer.back()));
    if (!(goes_on ? for_each_next_character(cursor, longer, use) : use(cursor, longer)))
      return false;
  }
  return true;
}

std::string last_folded_word(std::string_view text) {
  std::string word;
  for_each_name_letter(text, [&](const NameLetter& next) {
    if (next.starts_word) word.clear();
    append_utf8(next.letter, word);
    return true;
  });
  return word;
}

class Neighbourhood {
 public:
  Neighbourhood(const Dictionary& dictionary, const AroundRequest& request, Budget& work)
      : request_(request), work_(work) {
    add_arc(0, dictionary.cursor(), "", true);
  }

  std::vector<NearbyArc> around(std::string_view word) && {
    std::uint64_t state = 0;
    for (Cursor cursor = states_.front().cursor; !word.empty();) {
      const std::string label = to_utf8(take_character(word));
      if (!cursor.step(label)) break;
      state = add_arc(state, cursor, label, true);
    }
    // A state on the path shows its side arcs, and only the last shows what follows those.
    for (Visit& visit : states_) visit.depth_left = 1;
    states_[state].depth_left = request_.depth;
    for (std::uint64_t next = 0; next < states_.size(); ++next) expand(next);
    for (NearbyArc& arc : arcs_) arc.has_more = states_[arc.target].has_more;
    return std::move(arcs_);
  }

 private:
  struct Visit {
    Cursor cursor;
    std::uint64_t depth_left = 0;
    bool has_more = false;
  };

  // Returns the number of the target.
  std::uint64_t add_arc(std::uint64_t source, const Cursor& target, const std::string& label,
                        bool is_on_path) {
    constexpr std::uint64_t kStepsToKeepAnArc = 64;
    work_.spend(kStepsToKeepAnArc);
    if (arcs_.size() == kMostNearbyArcs) {
      throw Error(ErrorCode::kLimit,
                  "over 10,000 arcs are around the word; ask for fewer, or for less depth");
    }
    const auto [known, is_new] = numbers_.try_emplace(target.state_id(), states_.size());
    if (is_new) states_.push_back({target});
    if (is_on_path) on_path_.emplace(source, label);
    arcs_.push_back({source, known->second, label, is_on_path, target.is_word()});
    return known->second;
  }

  void expand(std::uint64_t state) {
    const std::uint64_t depth = states_[state].depth_left;
    std::uint64_t room = depth == 0 ? 0 : request_.limit;
    const bool has_listed_all = for_each_next_character(
        states_[state].cursor, "", [&](const Cursor& cursor, const std::string& label) {
          if (on_path_.contains({state, label})) return true;
          if (room-- == 0) return false;
          Visit& target = states_[add_arc(state, cursor, label, false)];
          target.depth_left = std::max(target.depth_left, depth - 1);
          return true;
        });
    states_[state].has_more = !has_listed_all;
  }

  const AroundRequest& request_;
  Budget& work_;
  std::vector<Visit> states_;
  std::unordered_map<std::uint64_t, std::uint64_t> numbers_;  // By the state's id.
  std::set<std::pair<std::uint64_t, std::string>> on_path_;
  std::vector<NearbyArc> arcs_;
};

}  // namespace

AroundResult FileLexicon::around(const AroundRequest& request) const {
  QueryWork work(*this);
  if (work.is_call() && info().layout == kLinkedName) {
    throw Error(ErrorCode::kUnsupported, "the dictionary " + quote(work.limits().name) +
                                             " is linked, so it cannot be drawn");
  }
  refuse_linked(*dictionary_, "drawn");
  work.charge(request.word.size());
  const std::string word =
      info().records ? last_folded_word(request.word) : work.normalized(request.word);
  return {Neighbourhood(*dictionary_, request, work.budget()).around(word)};
}

}  // namespace minlex
