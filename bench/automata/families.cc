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

void generate_random(std::uint32_t states, const AutomatonSink& sink) {
  std::mt19937 random(1);
  for (std::uint32_t state = 0; state < states; ++state) sink.add_state();
  for (std::uint32_t state = 0; state < states; ++state) {
    for (const std::uint32_t letter : {1, 2})
      sink.add_arc(state, letter, static_cast<std::uint32_t>(random() % states));
    if (random() % 2 == 0) sink.set_final(state);
  }
}

void generate_family(std::uint32_t size, const AutomatonSink& sink) {
  for (std::uint32_t state = 0; state <= size; ++state) sink.add_state();
  sink.add_arc(0, 1, 1);
  for (std::uint32_t state = 0; state < size; ++state) {
    for (const std::uint32_t letter : {1, 2})
      sink.add_arc(state, letter, state == 0 ? 0 : state + 1);
  }
  sink.set_final(size);
}

void generate_window(std::uint32_t states, const AutomatonSink& sink) {
  for (std::uint32_t state = 0; state < states; ++state) sink.add_state();
  for (std::uint32_t state = 0; state < states; ++state) {
    for (const std::uint32_t letter : {1, 2})
      sink.add_arc(state, letter, ((2 * state) + (letter % 2)) % states);
    if (state >= states / 2) sink.set_final(state);
  }
}

}  // namespace

void generate(const std::string& family, std::uint32_t size, const std::string& word_list,
              const AutomatonSink& sink) {
  if (family == "random") return generate_random(size, sink);
  if (family == "family") return generate_family(size, sink);
  if (family == "window") return generate_window(1U << size, sink);
  generate_words(family == "trie", size, word_list, sink);
}

}  // namespace minlex::bench
