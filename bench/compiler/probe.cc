// Prints the nanoseconds a lookup of a list's first million words takes, singly and in a batch.
// Usage: minlex-probe DICT LIST

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <valarray>

#include "minlex/dictionary.h"

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("run this through `scripts/bench --scale`");
  const auto dictionary = minlex::Dictionary::open(argv[1]);
  std::ifstream file(argv[2]);
  std::vector<std::string> lines;
  for (std::string line; lines.size() < 1'000'000 && std::getline(file, line);)
    lines.push_back(line);
  const std::vector<std::string_view> words(lines.begin(), lines.end());
  std::valarray<bool> found(words.size() + 1);
  const auto print_time = [&](const auto& look_up_all) {
    std::chrono::duration<double, std::nano> best = std::chrono::hours(1);
    for (int round = 0; round < 3; ++round) {
      found = false;
      const auto start = std::chrono::steady_clock::now();
      look_up_all();
      best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
      if (std::ranges::count(found, true) != std::ssize(words))
        throw std::runtime_error("a word is missing");
    }
    std::cout << best.count() / static_cast<double>(words.size()) << '\n';
  };
  print_time([&] {
    for (std::size_t i = 0; i < words.size(); ++i) found[i] = dictionary.contains(words[i]);
  });
  print_time([&] { dictionary.contains_many(words, {&found[0], words.size()}); });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
