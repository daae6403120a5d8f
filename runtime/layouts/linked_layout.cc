#include "runtime/layouts/linked_layout.h"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "runtime/internal/file_parts.h"
#include "runtime/internal/links.h"
#include "runtime/internal/state_numbers.h"
#include "runtime/layouts/image.h"
#include "runtime/query/depth_first.h"

namespace minlex {
namespace {

// A walk gives up at these limits, which no undamaged file reaches.
constexpr std::uint32_t kMostWalkSteps = 1U << 24U;
constexpr std::uint32_t kMostLinksOnAPath = 255;
constexpr std::uint64_t kMostPaths = std::uint64_t{1} << (64 - LinkedLayout::kIdShift);
// A step of a walk tries several arcs, and listing one arc takes two walks and a spelling.
constexpr std::uint64_t kStepsForAWalkStep = 2;

using LinkedText = std::array<char, LinkedLayout::kLongestWord + 1>;

// Follows a text along all links, by backtracking.
template <Layout L>
class LinkWalk {
 public:
  explicit LinkWalk(const L& paths) : paths_(paths) {}

  // Calls use(state, id) for each state that the text leads to, until it returns true. The id is
  // that of the first path which goes this way.
  bool run(std::string_view text, const auto& use) { return from(paths_.root(), 0, text, 0, use); }

  std::uint32_t steps_taken() const noexcept { return kMostWalkSteps - steps_left_; }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): it ends at kMostLinksOnAPath.
  bool from(State state, std::uint64_t id, std::string_view rest, unsigned links, const auto& use) {
    for (; steps_left_ != 0; rest.remove_prefix(1)) {
      --steps_left_;
      if (rest.empty() && use(state, id)) return true;
      for (unsigned label = kFirstLink; label < 256 && links < kMostLinksOnAPath; ++label) {
        const Arc link = paths_.find_arc(state, static_cast<std::uint8_t>(label));
        if (link == kNoArc) break;
        if (from(paths_.target(link), id + paths_.rank(link), rest, links + 1, use)) return true;
      }
      if (rest.empty()) break;
      const auto byte = static_cast<std::uint8_t>(rest.front());
      const Arc arc = byte < kFirstLink ? paths_.find_arc(state, byte) : kNoArc;
      if (arc == kNoArc) break;
      id += paths_.rank(arc);
      state = paths_.target(arc);
    }
    return false;
  }

  const L& paths_;
  std::uint32_t steps_left_ = kMostWalkSteps;
};

// Writes the first `length` letters of the path whose id is in the handle.
template <Layout L>
void spell_handle(const L& paths, State handle, std::size_t length, LinkedText& text) {
  std::uint64_t id = handle >> LinkedLayout::kIdShift;
  State state = paths.root();
  for (std::size_t size = 0, links = 0; size < length;) {
    Arc taken = kNoArc;
    for (Arc arc = paths.first_arc(state); arc != kNoArc && paths.rank(arc) <= id;
         arc = paths.next_arc(arc))
      taken = arc;
    if (taken == kNoArc || links > kMostLinksOnAPath) paths.damaged("an id has no path");
    id -= paths.rank(taken);
    state = paths.target(taken);
    text[size] = static_cast<char>(paths.label(taken));
    ++(paths.label(taken) < kFirstLink ? size : links);
  }
}

// Returns the state that the text leads to, or kNoArc.
template <Layout L>
State handle_of(const L& paths, std::string_view text) noexcept {
  if (text.size() > LinkedLayout::kLongestWord) return kNoArc;
  std::optional<std::uint64_t> first_id;
  const bool is_word = LinkWalk(paths).run(text, [&](State state, std::uint64_t id) {
    first_id = first_id.value_or(id);
    return paths.is_final(state);
  });
  if (!first_id) return kNoArc;
  return (*first_id << LinkedLayout::kIdShift) | (text.size() << LinkedLayout::kLengthShift) |
         (is_word ? LinkedLayout::kFinalBit : 0) |
         (text.empty() ? 0 : static_cast<std::uint8_t>(text.back()));
}

// Bounds the walks from each state by those from its targets, in one depth-first search.
template <Layout L>
bool walks_are_short(const L& paths) {
  struct Bounds {
    std::uint32_t steps = 0;
    std::uint16_t letters = 0;
    std::uint16_t links = 0;
  };
  StateNumbers<L> numbers(paths);
  std::vector<Bounds> known;
  bool is_short = true;
  const auto leave = [&](State state, Arc /*arc*/) {
    Bounds own;
    std::uint32_t link_steps = 0;
    for (Arc arc = paths.first_arc(state); arc != kNoArc && is_short; arc = paths.next_arc(arc)) {
      Bounds next = known[numbers[paths.target(arc)]];
      if (paths.label(arc) < kFirstLink) {
        own.steps = std::max(own.steps, next.steps);
        ++next.letters;
      } else {
        link_steps += next.steps;
        ++next.links;
      }
      own.letters = std::max(own.letters, next.letters);
      own.links = std::max(own.links, next.links);
    }
    own.steps += 1 + link_steps;
    is_short = is_short && own.steps <= kMostWalkSteps && own.links <= kMostLinksOnAPath &&
               own.letters <= LinkedLayout::kLongestWord;
    numbers[state] = static_cast<std::uint32_t>(known.size());
    known.push_back(own);
  };
  depth_first(
      paths, [&](State state, Arc /*arc*/) { return numbers[state] == StateNumbers<L>::kNone; },
      leave);
  return is_short;
}

}  // namespace

LinkedLayout::LinkedLayout(const Container& file)
    : file_(&file),
      paths_(open_stored_layout(file)),
      root_(visit_any(paths_, [&](const auto& paths) {
        if (!paths.has_ranks() || !paths.is_finite()) damaged("links, but no ids");
        return handle_of(paths, {});
      })) {}

bool LinkedLayout::contains(std::string_view word) const noexcept {
  return is_final(visit_any(paths_, [&](const auto& paths) { return handle_of(paths, word); }));
}

Arc LinkedLayout::find_arc(State state, std::uint8_t wanted) const noexcept {
  LinkedText text;  // NOLINT(*-member-init): it is written before it is read.
  const std::size_t length = length_of(state);
  try {
    return visit_any(paths_, [&](const auto& paths) {
      spell_handle(paths, state, length, text);
      text[length] = static_cast<char>(wanted);
      return handle_of(paths, {text.data(), length + 1});
    });
  } catch (const Error&) {
    return kNoArc;  // The file is damaged, and a lookup must not throw.
  }
}

Arc LinkedLayout::least_arc(State state, std::size_t length, unsigned least) const {
  LinkedText text;  // NOLINT(*-member-init): it is written before it is read.
  return visit_any(paths_, [&](const auto& paths) {
    spell_handle(paths, state, length, text);
    unsigned best = kFirstLink;
    LinkWalk walk(paths);
    walk.run({text.data(), length}, [&](State reached, std::uint64_t /*id*/) {
      Arc arc = paths.first_arc(reached);
      while (arc != kNoArc && paths.label(arc) < least) arc = paths.next_arc(arc);
      if (arc != kNoArc) best = std::min<unsigned>(best, paths.label(arc));
      return best == least;
    });
    if (work_ != nullptr) work_->spend(kStepsForAWalkStep * (length + walk.steps_taken()));
    text[length] = static_cast<char>(best);
    return best == kFirstLink ? kNoArc : handle_of(paths, {text.data(), length + 1});
  });
}

bool is_within_link_limits(const Dictionary& paths) {
  return paths.size() <= kMostPaths &&
         detail::image_of(paths)->visit([](const auto& layout) { return walks_are_short(layout); });
}

void refuse_linked(const Dictionary& dictionary, std::string_view job) {
  if (!container_of(dictionary).is_linked()) return;
  throw Error(ErrorCode::kUnsupported,
              {printable(container_of(dictionary).name()) +
                   ": the dictionary holds linked stems and endings, not the automaton of its "
                   "words, so it cannot be " +
                   std::string(job) + "; compile its sources again",
               ", without ", RemedySetting::kLinked, ", with more ", RemedySetting::kMemory});
}

}  // namespace minlex
