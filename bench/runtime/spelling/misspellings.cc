#include "bench/runtime/spelling/misspellings.h"

#include <fstream>
#include <sstream>

namespace minlex::bench {

std::vector<KnownMistake> read_mistakes(const std::string& path, Half half,
                                        const Speller& speller) {
  std::vector<KnownMistake> mistakes;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    KnownMistake mistake;
    std::getline(fields, mistake.wrong, '\t');
    for (std::string word; std::getline(fields >> std::ws, word, ',');)
      mistake.right.push_back(word);
    if (line.starts_with('#') || mistake.right.empty() || speller.accepts(mistake.wrong)) continue;
    // By its start, so that the forms of a word stay together too.
    std::uint32_t hash = 0;
    for (const char byte : mistake.right.front().substr(0, 5))
      hash = (hash + static_cast<std::uint8_t>(byte)) * 0x9E3779B1U;
    const auto is_known = [&](const std::string& word) { return speller.check(word).empty(); };
    if ((hash >> 31U == 0) == (half == Half::kTuning) &&
        std::ranges::any_of(mistake.right, is_known)) {
      mistakes.push_back(std::move(mistake));
    }
  }
  if (mistakes.empty()) throw std::runtime_error(path + " has no misspellings");
  return mistakes;
}

}  // namespace minlex::bench
