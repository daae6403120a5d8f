// Long random histories of a dictionary, beside a std::map.

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "minlex/compile.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/speller.h"
#include "minlex/unsorted_builder.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

unsigned levenshtein(std::string_view a, std::string_view b) {
  std::vector<unsigned> row(b.size() + 1);
  for (unsigned j = 0; j <= b.size(); ++j) row[j] = j;
  for (const char letter : a) {
    unsigned diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const unsigned best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

class History {
 public:
  History(Random& random, LayoutKind layout) : random_(random), layout_(layout) {
    save_and_reopen();
  }

  void go_on() {
    switch (random_() % 12) {
      case 0:
        return update_file();
      case 1:
        return convert_file();
      case 2:
        return edit_in_memory();
      default:
        return ask(some_word());
    }
  }

 private:
  struct Entry {
    std::uint64_t weight = 0;
    std::string value;
  };

  std::string some_word() {
    if (model_.empty() || random_() % 2 == 0)
      return "abc"[random_() % 3] + random_word(random_, "abc", 6);
    return std::next(model_.begin(), static_cast<std::ptrdiff_t>(random_() % model_.size()))->first;
  }

  void edit_in_memory() {
    UnsortedBuilder builder(reopened());
    for (auto left = random_() % 40; left != 0; --left) {
      const std::string word = some_word();
      if (random_() % 3 == 0) {
        EXPECT_EQ(builder.remove(word), model_.erase(word) == 1);
      } else {
        EXPECT_EQ(builder.add(word), model_.try_emplace(word, Entry{random_() % 9, "new"}).second);
      }
      EXPECT_EQ(builder.word_count(), model_.size());
    }
    save_and_reopen(builder);
  }

  void save_and_reopen(const UnsortedBuilder& builder = {}) {
    save(Dictionary::from_bytes(file_of(builder.snapshot())), path_);
    check_file();
  }

  // Adds weights or values. Either way, the other kind must be kept.
  void update_file() {
    const bool are_values = random_() % 2 == 0;
    std::string added;
    std::string removed;
    for (auto left = 1 + (random_() % 20); left != 0; --left) {
      const std::string word = some_word();
      const std::uint64_t number = random_() % 5;
      added += word + '\t' + std::to_string(number) + '\n';
      Entry& entry = model_[word];
      if (are_values) entry.value = std::to_string(number);
      if (!are_values) entry.weight += number;
    }
    for (auto left = random_() % 8; left != 0; --left) {
      const std::string word = some_word();
      removed += word + '\n';
      model_.erase(word);
    }
    update(path_, {.add = {folder_.write("added", added)},
                   .remove = {folder_.write("removed", removed)},
                   .weights = !are_values,
                   .values = are_values,
                   .repeats = Repeats::kLast});
    check_file();
  }

  void convert_file() {
    layout_ = layout_ == LayoutKind::kFast ? LayoutKind::kCompact : LayoutKind::kFast;
    convert(path_, path_, {.layout = layout_});
    check_file();
  }

  std::vector<std::byte> file_of(const Dawg& dawg) const {
    std::vector<std::uint64_t> weights;
    std::vector<std::string_view> values;
    for (const auto& [word, entry] : model_) {
      weights.push_back(entry.weight);
      values.emplace_back(entry.value);
    }
    const auto words = dawg.serialize({.ids = true, .nfc_text = true, .layout = layout_});
    const auto weighted = with_weights(Dictionary::from_bytes(words), weights);
    return with_values(Dictionary::from_bytes(weighted), values);
  }

  Dictionary reopened() const { return Dictionary::open(path_); }

  void check_file() {
    words_.clear();
    for (const auto& [word, entry] : model_) words_.insert(word);
    reopened().verify();
    EXPECT_EQ(reopened().info().states, minimal_size(words_).states);
    EXPECT_TRUE(read_file(path_) == as_text(file_of(build(words_)))) << "history left a trace";
  }

  void ask(const std::string& probe) {
    const Dictionary dictionary = reopened();
    expect_same_answers(dictionary, words_, probe, some_word());
    const auto found = model_.find(probe);
    const bool exists = found != model_.end();
    EXPECT_EQ(dictionary.weight(probe),
              exists ? std::optional(found->second.weight) : std::nullopt);
    EXPECT_EQ(dictionary.get(probe), exists ? std::optional(found->second.value) : std::nullopt);
    EXPECT_EQ(Speller(dictionary).accepts(probe), exists);
    for (std::string suggestion : Speller(dictionary).suggest(probe, 3)) {
      for (char& letter : suggestion) letter |= 0x20;  // To small letters.
      std::istringstream parts(suggestion);
      for (std::string part; parts >> part;)
        EXPECT_TRUE(words_.contains(part)) << part << " for " << probe;
    }
    search(dictionary, probe);
  }

  void search(const Dictionary& dictionary, const std::string& probe) const {
    const std::string prefix = probe.substr(0, 2);
    Words matches;
    std::vector<FuzzyMatch> near;
    std::vector<Completion> heaviest;
    for (const auto& [word, entry] : model_) {
      if (word.ends_with(prefix)) matches.push_back(word);
      if (levenshtein(probe, word) <= 2) near.push_back({word, levenshtein(probe, word)});
      if (word.starts_with(prefix)) heaviest.push_back({word, entry.weight});
    }
    std::ranges::sort(near, {}, [](auto& match) { return std::pair(match.distance, match.word); });
    std::ranges::sort(heaviest, {}, [](auto& next) { return std::pair(~next.weight, next.word); });
    heaviest.resize(std::min<std::size_t>(heaviest.size(), 10));
    EXPECT_EQ(collect(grep(dictionary, ".*" + prefix)), matches);
    EXPECT_EQ(fuzzy(dictionary, probe, {{.distance = 2, .transpositions = false}}), near);
    EXPECT_EQ(complete(dictionary, prefix), heaviest);
  }

  Random& random_;
  LayoutKind layout_;
  TemporaryFolder folder_;
  std::string path_ = folder_.path("words.dawg");
  std::map<std::string, Entry> model_;
  WordSet words_;
};

TEST(Model, AnyHistoryAnswersAsAMapDoes) {
  for (const LayoutKind layout : {LayoutKind::kFast, LayoutKind::kCompact}) {
    for_each_seed(3, [&](Random& random) {
      History history(random, layout);
      for (int step = 0; step < 400 && !::testing::Test::HasFailure(); ++step) history.go_on();
    });
  }
}

}  // namespace
}  // namespace minlex::test
