#include <algorithm>
#include <array>
#include <vector>

#include "minlex/compile.h"
#include "minlex/file_lexicon.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/scanner.h"
#include "minlex/sorted_builder.h"
#include "minlex/speller.h"
#include "tests/fuzz/targets.h"

namespace minlex::fuzz {
namespace {

constexpr std::size_t kMostWords = 80;  // More than a batch needs for its vector code.
constexpr std::uint64_t kSteps = 2'000;

void take_words(const WordRange& range, std::vector<std::string>& words) {
  for (const std::string_view word : range) {
    words.emplace_back(word);
    if (words.size() >= kMostWords || word.size() > 1000) break;
  }
}

void look_up(const Dictionary& dictionary, const std::vector<std::string>& words,
             bool is_verified) {
  const auto agree = [&](bool holds, const char* claim) { require(holds || !is_verified, claim); };
  agree(std::ranges::adjacent_find(words, std::greater_equal()) == words.end(), "words ascend");
  std::array<std::string_view, kMostWords> batch;
  std::array<bool, kMostWords> found{};
  std::ranges::copy(words, batch.begin());
  dictionary.contains_many(batch, found);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    agree(dictionary.contains(word) && found[i], "a listed word is found");
    agree(dictionary.longest_prefix_of(word) == word, "a word is its own longest prefix");
    const bool has_answered = succeeds([&] {
      agree(dictionary.weight(word).has_value(), "a listed word has a weight");
      if (dictionary.info().has_values) agree(dictionary.get(word).has_value(), "it has a value");
      if (!dictionary.info().has_ids) return;
      agree(dictionary.id(word) == i && dictionary.word(i) == word, "ids are positions");
    });
    agree(has_answered, "a verified dictionary answers");
  }
}

void search_near(const Dictionary& dictionary, const std::string& word) {
  const auto run = [](const auto& query) {
    Budget work(kSteps);
    succeeds([&] { query(work); });
  };
  const std::string half = word.substr(0, word.size() / 2);
  std::vector<std::string> found;
  run([&](Budget& work) { dictionary.count_with_prefix(half, work); });
  run([&](Budget&) { take_words(dictionary.range(half, word), found); });
  run([&](Budget& work) { take_words(grep(dictionary, ".*[an].", {.work = &work}), found); });
  run([&](Budget& work) { fuzzy(dictionary, word, {{.distance = 1}, 5, {}, &work}); });
  run([&](Budget& work) { complete(dictionary, half, {5, {.ignore_case = true}, &work}); });
  const FileLexicon lexicon = FileLexicon(dictionary).with_work(4 * kSteps);
  succeeds([&] { lexicon.around({half}); });
  for (const std::string& query :
       {half, std::string(word).append(" ").append(half), std::string()}) {
    std::vector<Condition> where;
    for (const std::string& field : dictionary.info().filter_columns)
      where.push_back({field, "C7"});
    succeeds(
        [&] { lexicon.search({query, 5, query.empty() ? where : std::span<const Condition>()}); });
  }
  const std::string text = word + " SS\u0301" + word + half + std::string(30, 'a');
  for (const bool folds : {false, true}) {
    run([&](Budget& work) {
      Scanner(dictionary).scan({text, {true, folds, folds, folds}}, &work);
    });
    run([&](Budget& work) { suffixes_of(dictionary, text, {"", false, folds}, &work); });
  }
  run([&](Budget& work) {
    const Speller speller(dictionary);
    speller.check(word + word + " SS" + half + '-' + word + ". Žena's", &work);
    speller.suggest(half + 'x', 3, &work);
  });
}

}  // namespace

const Dictionary& sample_dictionary() {
  static const Dictionary sample = [] {
    SortedBuilder builder;
    for (const char* word : {"", "A", "a", "ab", "abc", "b", "ba", "car", "cart", "žena", "😀"})
      builder.add(word);
    const Dictionary words =
        Dictionary::from_bytes(builder.finish().serialize({.ids = true, .nfc_text = true}));
    const Dictionary weighted =
        Dictionary::from_bytes(with_weights(words, std::vector<std::uint64_t>(words.size(), 7)));
    return Dictionary::from_bytes(
        with_values(weighted, std::vector<std::string_view>(words.size(), "value")));
  }();
  return sample;
}

void ask_everything(const Dictionary& dictionary, bool is_verified) {
  std::vector<std::string> words;
  const bool has_listed = succeeds([&] { take_words(dictionary.words(), words); });
  require(has_listed || !is_verified || !dictionary.info().is_finite, "a verified file is listed");
  look_up(dictionary, words, is_verified);
  search_near(dictionary, words.empty() ? "žena" : words[words.size() / 2].substr(0, 40));
}

}  // namespace minlex::fuzz
