#include <fmt/format.h>

#include "bench/runtime/spelling/misspellings.h"
#include "bench/runtime/spelling/peers.h"

namespace minlex::bench {

void compare_suggesting(const std::string& dawg, const std::string& weighted_dawg,
                        const std::string& stem, const std::string& language,
                        const std::string& misspellings) {
  const Speller plain(Dictionary::open(dawg));
  const Speller weighted(Dictionary::open(weighted_dawg));
  HunspellPeer hunspell(stem);
  const AspellPeer aspell(language);
  std::vector<KnownMistake> mistakes = read_mistakes(misspellings, Half::kReporting, plain);
  // Aspell has a dictionary of its own, and must not lose by that.
  std::erase_if(mistakes, [&](const KnownMistake& mistake) {
    return aspell.accepts(mistake.wrong) ||
           std::ranges::none_of(mistake.right, [&](const std::string& word) {
             return word.find_first_of(" -") != std::string::npos || aspell.accepts(word);
           });
  });
  const auto count = static_cast<double>(mistakes.size());
  const auto report = [&](int rounds, const auto& suggest) {
    std::vector<std::size_t> ranks(mistakes.size());
    const double time = time_in_turn(rounds, {[&] {
                                       for (std::size_t i = 0; i < mistakes.size(); ++i)
                                         ranks[i] = mistakes[i].rank_in(suggest(mistakes[i].wrong));
                                     }})[0];
    const auto share_below = [&](std::size_t places) {
      return 100 *
             static_cast<double>(
                 std::ranges::count_if(ranks, [&](std::size_t rank) { return rank < places; })) /
             count;
    };
    fmt::print(" {:.1f}%, {:.1f}%, {:.0f} µs |", share_below(1), share_below(5),
               1e6 * time / count);
  };
  fmt::print("| {} | {} |", language, count);
  report(5, [&](const std::string& word) { return weighted.suggest(word); });
  report(5, [&](const std::string& word) { return plain.suggest(word); });
  report(1, [&](const std::string& word) {
    Words words = hunspell.suggest(hunspell.encoded(word));
    for (std::string& one : words) one = hunspell.decoded(one);
    return words;
  });
  report(3, [&](const std::string& word) { return aspell.suggest(word); });
  fmt::print("\n");
}

}  // namespace minlex::bench
