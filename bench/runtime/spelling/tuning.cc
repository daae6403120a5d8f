#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "bench/runtime/spelling/misspellings.h"
#include "minlex/fuzzy.h"

namespace minlex::bench {
namespace {

// The lists hold mistakes that many people make, and so few slips of the finger. These are frequent
// words with a letter left out, added, replaced or swapped at random, or without their accents.
std::vector<KnownMistake> random_slips(const Dictionary& weighted) {
  constexpr std::size_t kSlips = 600;
  const Speller speller(weighted);
  const std::vector<Completion> words = complete(weighted, "", {.limit = 10'000});
  std::mt19937 random(1);  // NOLINT(*-random-generator-seed): runs must agree.
  const auto any_word = [&] { return to_characters(words[random() % words.size()].word); };
  std::vector<KnownMistake> slips;
  while (slips.size() < kSlips) {
    const std::u32string word = any_word();
    const std::u32string other = any_word();
    if (word.size() < 4) continue;
    std::u32string typed = word;
    const std::size_t at = 1 + (random() % (word.size() - 1));
    const std::size_t kind = random() % 7;
    if (kind <= 1) typed.erase(at, 1);
    if (kind == 2) typed.insert(at, 1, other[random() % other.size()]);
    if (kind == 3) typed[at] = other[random() % other.size()];
    if (kind == 4) std::swap(typed[at - 1], typed[at]);
    if (kind >= 5)
      std::ranges::transform(word, typed.begin(), [](char32_t c) { return letter(c).bare; });
    if (!speller.accepts(to_utf8(typed))) slips.push_back({to_utf8(typed), {to_utf8(word)}});
  }
  return slips;
}

}  // namespace

void tune_costs(std::span<const std::string> files) {
  constexpr double kShortList = 150;
  constexpr double kWeightOfASlip = 0.15;
  std::vector<spelling::MistakeSample> samples;
  for (; files.size() >= 3; files = files.subspan(3)) {
    const Dictionary plain = Dictionary::open(files[0]);
    const Dictionary weighted = Dictionary::open(files[1]);
    const std::vector<KnownMistake> listed = read_mistakes(files[2], Half::kTuning, Speller(plain));
    // A long list counts for more than a short one, but not in proportion.
    const double weight =
        std::min(1.0, std::pow(static_cast<double>(listed.size()) / kShortList, -0.6));
    const std::vector<KnownMistake> slips = random_slips(weighted);
    for (const Dictionary& dictionary : {plain, weighted}) {
      samples.push_back({dictionary, listed, weight});
      samples.push_back({dictionary, slips, kWeightOfASlip});
    }
  }
  fmt::print("{}", spelling::write_costs(spelling::fit_named_costs(samples, {})));
}

}  // namespace minlex::bench
