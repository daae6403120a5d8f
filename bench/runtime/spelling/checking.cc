#include <fmt/format.h>

#include <filesystem>
#include <random>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "bench/runtime/spelling/peers.h"
#include "minlex/speller.h"

namespace minlex::bench {
namespace {

using Random = std::mt19937_64;
constexpr std::size_t kSample = 50'000;

Words sample_of(const auto& words, Random& random) {
  Words sample;
  std::size_t seen = 0;
  for (const std::string_view word : words) {
    const std::size_t place = random() % ++seen;
    if (sample.size() < kSample) {
      sample.emplace_back(word);
    } else if (place < kSample) {
      sample[place] = word;
    }
  }
  return sample;
}

// Our own forms would not show the ones that we lack, so the stems and another list count too.
Words real_words(const Dictionary& dictionary, const HunspellPeer& peer, const std::string& stem,
                 const std::string& more_words, Random& random) {
  Words words = sample_of(dictionary.words(), random);
  for (const std::string& line : sample_of(lines_of(stem + ".dic"), random)) {
    words.push_back(peer.decoded(line.substr(0, line.find_first_of("/ \t"))));
  }
  for (std::string& word : sample_of(lines_of(more_words), random))
    words.push_back(std::move(word));
  std::erase(words, "");
  std::ranges::shuffle(words, random);
  return words;
}

// One random edit, or the ending of another word.
std::string near_miss(const std::string& word, const std::string& other, Random& random) {
  std::u32string text = to_characters(word);
  const std::u32string donor = to_characters(other);
  const std::size_t at = random() % text.size();
  const char32_t letter = donor[random() % donor.size()];
  switch (random() % 5) {
    case 0:
      text.erase(text.size() > 1 ? at : 1, 1);
      break;
    case 1:
      text.insert(at, 1, letter);
      break;
    case 2:
      text[at] = letter;
      break;
    case 3:
      std::swap(text[at], text[std::min(at + 1, text.size() - 1)]);
      break;
    default:
      text += donor.substr(random() % donor.size());
  }
  std::string result;
  for (const char32_t c : text) result += to_utf8(c);
  return result;
}

std::string case_variant(const std::string& word, Random& random) {
  const Casing casing;
  const std::uint64_t kind = random() % 4;
  if (kind == 0) return casing.upper(word);
  if (kind == 1) return casing.lower(word);
  return casing.capitalized(kind == 2 ? word : casing.lower(word));
}

// The same words for both sides.
struct Probes {
  void add(const HunspellPeer& peer, const std::string& word) {
    if (std::string encoded = peer.encoded(word); !encoded.empty()) {
      ours.push_back(word);
      theirs.push_back(std::move(encoded));
    }
  }

  Words ours;
  Words theirs;
};

// The first disagreements go to standard error.
std::string agreement(const Speller& speller, HunspellPeer& peer, const Probes& probes) {
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < probes.ours.size(); ++i) {
    const bool ours = speller.accepts(probes.ours[i]);
    if (ours != peer.accepts(probes.theirs[i]) && ++wrong <= 8) {
      fmt::print(stderr, "only {} accepts {}\n", ours ? "minlex" : "Hunspell", probes.ours[i]);
    }
  }
  return fmt::format("{:.3f}%", 100 - (100.0 * static_cast<double>(wrong) /
                                       static_cast<double>(probes.ours.size())));
}

std::string check_speed(const Speller& speller, HunspellPeer& peer, const Probes& probes) {
  std::ptrdiff_t accepted = 0;
  const std::vector<double> times =
      time_in_turn(3, {[&] {
                         accepted += std::ranges::count_if(
                             probes.ours, [&](const auto& word) { return speller.accepts(word); });
                       },
                       [&] {
                         accepted += std::ranges::count_if(
                             probes.theirs, [&](const auto& word) { return peer.accepts(word); });
                       }});
  if (accepted == 0) throw std::runtime_error("nothing was accepted");
  return fmt::format("{:.0f} ns, {:.0f}x", 1e9 * times[0] / static_cast<double>(probes.ours.size()),
                     times[1] / times[0]);
}

std::string suggest_speed(const Speller& speller, HunspellPeer& peer, const Probes& misses) {
  constexpr std::size_t kWords = 100;
  Probes wrong;
  for (std::size_t i = 0; i < misses.ours.size() && wrong.ours.size() < kWords; ++i) {
    if (!speller.accepts(misses.ours[i])) wrong.add(peer, misses.ours[i]);
  }
  const std::vector<double> times = time_in_turn(1, {[&] {
                                                       for (const std::string& word : wrong.ours)
                                                         speller.suggest(word);
                                                     },
                                                     [&] {
                                                       for (const std::string& word : wrong.theirs)
                                                         peer.suggest(word);
                                                     }});
  return fmt::format("{:.0f} µs, {:.0f}x", 1e6 * times[0] / kWords, times[1] / times[0]);
}

}  // namespace

void compare_checking(const std::string& dawg, const std::string& stem,
                      const std::string& more_words) {
  const Speller speller(Dictionary::open(dawg));
  HunspellPeer peer(stem);
  Random random(1);
  const Words words = real_words(speller.dictionary(), peer, stem, more_words, random);
  Probes real;
  Probes misses;
  Probes variants;
  for (const std::string& word : words) {
    real.add(peer, word);
    misses.add(peer, near_miss(word, words[random() % words.size()], random));
    variants.add(peer, case_variant(word, random));
  }
  fmt::print("| {} |", std::filesystem::path(stem).filename().string());
  for (const Probes* probes : {&real, &misses, &variants})
    fmt::print(" {} |", agreement(speller, peer, *probes));
  for (const Probes* probes : {&real, &misses, &variants})
    fmt::print(" {} |", check_speed(speller, peer, *probes));
  fmt::print(" {} |\n", suggest_speed(speller, peer, misses));
}

}  // namespace minlex::bench
