#include <fmt/format.h>

#include "bench/runtime/spelling/misspellings.h"
#include "bench/runtime/spelling/peers.h"

namespace minlex::bench {

void compare_suggesting(const std::string& dawg, const std::string& weighted_dawg,
                        const std::string& stem, const std::string& misspellings) {
  const Speller plain(Dictionary::open(dawg));
  const Speller weighted(Dictionary::open(weighted_dawg));
  HunspellPeer hunspell(stem);
  const AspellPeer aspell;
  std::vector<KnownMistake> mistakes = read_mistakes(misspellings, Half::kReporting, plain);
  // Aspell has a dictionary of its own, and must not lose by that.
  std::erase_if(mistakes, [&](const KnownMistake& mistake) {
    return aspell.accepts(mistake.wrong) ||
           std::ranges::none_of(mistake.right, [&](const std::string& word) {
             return word.find_first_of(" -") != std::string::npos || aspell.accepts(word);
           });
  });
  const auto count = static_cast<double>(mistakes.size());
  const auto report = [&](std::string_view name, int rounds, const auto& suggest) {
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
    fmt::print("| {} | {} | {:.1f}% | {:.1f}% | {:.1f} µs |\n", name, count, share_below(1),
               share_below(5), 1e6 * time / count);
  };
  report("minlex, with frequencies", 5,
         [&](const std::string& word) { return weighted.suggest(word); });
  report("minlex, without", 5, [&](const std::string& word) { return plain.suggest(word); });
  report("Aspell", 3, [&](const std::string& word) { return aspell.suggest(word); });
  report("Hunspell", 1, [&](const std::string& word) { return hunspell.suggest(word); });
}

}  // namespace minlex::bench
