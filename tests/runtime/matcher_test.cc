#include <algorithm>

#include "minlex/edit_matcher.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/traversal.h"
#include "runtime/spelling/word_tree.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

// A user's own matcher, which can prune nothing.
struct EvenLength {
  using State = bool;
  static State start() { return true; }
  static State step(State is_even, std::uint8_t /*byte*/) { return !is_even; }
  static bool accepts(State is_even) { return is_even; }
  static bool can_match(State /*is_even*/) { return true; }
};

// A user's own graph, with a cycle and a dead end: its words are (ab)*, and c leads nowhere.
struct Alternation {
  static State root() { return 0; }
  static bool is_final(State state) { return state == 0; }
  static Arc first_arc(State state) { return state == 2 ? kNoArc : 'a' + state; }
  static Arc next_arc(Arc arc) { return arc == 'a' ? 'c' : kNoArc; }
  static std::uint8_t label(Arc arc) { return static_cast<std::uint8_t>(arc); }
  static State target(Arc arc) { return arc == 'c' ? 2 : 'b' - arc; }
  static Arc find_arc(State state, std::uint8_t wanted) {
    return first_arc(state) == wanted || (state == 0 && wanted == 'c') ? wanted : kNoArc;
  }
};

template <Graph G, Matcher M>
Words traverse(const G& graph, M matcher, std::string_view from = {}) {
  Traversal<G, M> traversal(graph, std::move(matcher), {}, from);
  Words words;
  for (auto word = traversal.next(); word.data() != nullptr; word = traversal.next())
    words.emplace_back(word);
  return words;
}

TEST(Matchers, CombineAsTheirSetsDoOnAnyGraph) {
  for_each_seed(300, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random_set(random, alphabet, 60, 5);
    const std::string prefix = random_word(random, alphabet, 2);
    const std::string bound = random_word(random, alphabet, 3);
    const std::string from = random_word(random, alphabet, 2);
    const Dictionary dictionary = make_dictionary(words, random_encoding(random));
    spelling::WordTree tree;
    for (const std::string& word : words) tree.add(word);

    const auto expect = [&](const auto& matcher, const auto& is_wanted) {
      Words expected;
      std::copy_if(words.lower_bound(from), words.end(), std::back_inserter(expected), is_wanted);
      EXPECT_EQ(collect(words_matching(dictionary, matcher, {}, from)), expected);
      EXPECT_EQ(traverse(tree, matcher, from), expected);
    };
    using Word = const std::string&;
    expect(both(StartsWith(prefix), WordsBelow(bound)),
           [&](Word w) { return w.starts_with(prefix) && w < bound; });
    expect(either(StartsWith(prefix), except(EvenLength(), WordsBelow(bound))),
           [&](Word w) { return w.starts_with(prefix) || (w.size() % 2 == 0 && w >= bound); });
  });
}

TEST(Matchers, PatternsAndEditsCombine) {
  const Dictionary dictionary = make_dictionary({"bat", "cart", "cat", "cats", "cut", "dog"});
  const GrepPattern pattern(dictionary, ".a.*");
  EXPECT_EQ(collect(words_matching(dictionary, both(EditMatcher("cat", {1}), pattern.matcher()))),
            (Words{"bat", "cart", "cat", "cats"}));
  EXPECT_EQ(collect(words_matching(dictionary, except(EditMatcher("cat", {1}), pattern.matcher()))),
            (Words{"cut"}));
}

TEST(Traversal, DoesNotGoOnAfterAnError) {
  Budget budget(3);
  const WordRange spent =
      words_matching(make_dictionary({"abcdef", "b"}),
                     EditMatcher("", {7}, EditMatcher::Extent::kWholeWord, &budget));
  expect_error([&] { spent.begin(); }, ErrorCode::kLimit, "steps");
  expect_error([&] { spent.begin(); }, ErrorCode::kInvalidArgument, "has failed");
}

TEST(Traversal, RunsOnAGraphWithCyclesAndDeadEnds) {
  const Dictionary any = make_dictionary({});
  EXPECT_EQ(traverse(Alternation(), GrepPattern(any, ".{1,5}").matcher()), (Words{"ab", "abab"}));
  EXPECT_EQ(traverse(Alternation(), GrepPattern(any, ".*x").matcher()), Words());
  expect_error([] { traverse(Alternation(), except(AnyWord(), EvenLength())); },
               ErrorCode::kUnsupported, "no next word");
}

}  // namespace
}  // namespace minlex::test
