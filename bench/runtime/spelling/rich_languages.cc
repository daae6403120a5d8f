// The trials of hunspell.py, which gives them their words in a file, one a line.

#include <fmt/format.h>

#include <limits>

#include "bench/runtime/spelling/peers.h"
#include "minlex/speller.h"

namespace minlex::bench {

void compare_speed(const std::string& dawg, const std::string& stem,
                   const std::string& words_file) {
  constexpr std::size_t kMisspellings = 100;
  const Speller speller(Dictionary::open(dawg));
  HunspellPeer peer(stem);
  const Words words = lines_of(words_file);
  Words encoded;
  std::vector<std::size_t> wrong;
  for (const std::string& word : words) {
    encoded.push_back(peer.encoded(word));
    if (wrong.size() < kMisspellings && !speller.accepts(word)) wrong.push_back(encoded.size() - 1);
  }
  std::size_t results = 0;
  const std::vector<double> checks = time_in_turn(3, {[&] {
                                                        for (const std::string& word : words)
                                                          results += speller.accepts(word) ? 1 : 0;
                                                      },
                                                      [&] {
                                                        for (const std::string& word : encoded)
                                                          results += peer.accepts(word) ? 1 : 0;
                                                      }});
  const std::vector<double> suggestions =
      time_in_turn(1, {[&] {
                         for (const std::size_t at : wrong)
                           results += speller.suggest(words[at]).size();
                       },
                       [&] {
                         for (const std::size_t at : wrong)
                           results += peer.suggest(encoded[at]).size();
                       }});
  if (results == 0) throw std::runtime_error("no word is right");
  fmt::print("| {:.0f} ns | {:.0f}x | {:.0f} µs | {:.0f}x |\n",
             checks[0] * 1e9 / static_cast<double>(words.size()), checks[1] / checks[0],
             suggestions[0] * 1e6 / static_cast<double>(wrong.size()),
             suggestions[1] / suggestions[0]);
}

void time_analyzing(const std::string& dawg, const std::string& forms_file) {
  const Speller speller(Dictionary::open(dawg));
  const Words forms = lines_of(forms_file);
  double least = std::numeric_limits<double>::max();
  std::size_t readings = 0;
  for (int round = 0; round < 10; ++round) {
    readings = 0;
    const auto analyze_all = [&] {
      for (const std::string& form : forms) readings += speller.analyze(form).size();
    };
    least = std::min(least, time_in_turn(1, {analyze_all})[0]);
  }
  fmt::print("{} {}\n", readings, least * 1e9 / static_cast<double>(forms.size()));
}

}  // namespace minlex::bench
