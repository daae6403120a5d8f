#include "bench/automata/families.h"

#include <algorithm>
#include <fstream>
#include <random>
#include <stdexcept>
#include <vector>

namespace minlex::bench {
namespace {

void generate_words(bool shares_prefixes, std::uint32_t size, const std::string& word_list,
                    const AutomatonSink& sink) {
  std::vector<std::string> words;
  std::ifstream file(word_list);
  for (std::string line; words.size() < size && std::getline(file, line);) words.push_back(line);
  if (words.size() < size) throw std::runtime_error(word_list + " has too few words");
  std::ranges::sort(words);
  sink.add_state();
  std::uint32_t states = 1;
  std::vector<std::uint32_t> path{0};
  std::string_view last;
  for (const std::string& word : words) {
    path.resize(1 + (std::ranges::mismatch(last, word).in1 - last.begin()));
    for (; path.size() <= word.size(); path.push_back(states++)) {
      sink.add_state();
      sink.add_arc(path.back(), static_cast<std::uint8_t>(word[path.size() - 1]), states);
    }
    sink.set_final(path.back());
    if (shares_prefixes) last = word;
  }
}

}  // namespace

void generate(const std::string& family, std::uint32_t size, const std::string& word_list,
              const AutomatonSink& sink) {
  if (family == "chains" || family == "trie")
    return generate_words(family == "trie", size, word_list, sink);
  std::uint32_t states = size;
  if (family != "random") states = family == "family" ? size + 1 : 1U << size;
  for (std::uint32_t state = 0; state < states; ++state) sink.add_state();
  std::mt19937 random(1);
  for (std::uint32_t state = 0; state < states; ++state) {
    for (std::uint32_t letter = 1; letter <= 2; ++letter) {
      if (family == "random")
        sink.add_arc(state, letter, static_cast<std::uint32_t>(random() % states));
      if (family == "window") sink.add_arc(state, letter, ((2 * state) + (letter % 2)) % states);
      if (family == "family" && state < size)
        sink.add_arc(state, letter, state == 0 ? 0 : state + 1);
      if (family == "family" && state == 0 && letter == 1) sink.add_arc(0, letter, 1);
    }
    const bool is_last = family == "family" ? state == size : state >= states / 2;
    if (family == "random" ? random() % 2 == 0 : is_last) sink.set_final(state);
  }
}

}  // namespace minlex::bench
