#include "tests/support/oracle.h"

#include <algorithm>
#include <map>
#include <optional>

#include "base/internal/flag_terms.h"
#include "minlex/compile.h"
#include "minlex/sorted_builder.h"

namespace minlex::test {
namespace {

template <typename Keep>
Words filter(const WordSet& words, const Keep& keep) {
  Words kept;
  std::ranges::copy_if(words, std::back_inserter(kept), keep);
  return kept;
}

void expect_same_listings(const Dictionary& dictionary, const WordSet& words,
                          const std::string& probe, const std::string& bound) {
  const Words extensions = filter(words, [&](auto& word) { return word.starts_with(probe); });
  EXPECT_EQ(collect(dictionary.with_prefix(probe)), extensions);
  EXPECT_EQ(dictionary.count_with_prefix(probe), extensions.size());
  EXPECT_EQ(collect(dictionary.with_prefix(probe, bound)),
            filter(words, [&](auto& word) { return word.starts_with(probe) && word >= bound; }));
  EXPECT_EQ(collect(dictionary.range(probe)), Words(words.lower_bound(probe), words.end()));
  EXPECT_EQ(collect(dictionary.range(probe, bound)),
            filter(words, [&](auto& word) { return probe <= word && word < bound; }));

  Cursor cursor = dictionary.cursor();
  const bool stepped = cursor.step(probe);
  EXPECT_EQ(stepped, !extensions.empty() || probe.empty());
  EXPECT_EQ(cursor.is_word(), words.contains(stepped ? probe : ""));
}

}  // namespace

void for_each_seed(unsigned count, const std::function<void(Random&)>& test) {
  for (unsigned seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    test(random);
  }
}

std::string random_alphabet(Random& random) {
  std::string letters("\0\1ab\x7F\x80\xFE\xFF", 8);
  std::ranges::shuffle(letters, random);
  return letters.substr(0, 1 + (random() % 5));
}

std::string random_word(Random& random, std::string_view alphabet, std::size_t max_length) {
  std::string word(random() % (max_length + 1), '\0');
  for (char& letter : word) letter = alphabet[random() % alphabet.size()];
  return word;
}

WordSet random_set(Random& random, std::string_view alphabet, std::size_t max_words,
                   std::size_t max_length) {
  WordSet words;
  for (std::size_t left = random() % (max_words + 1); left != 0; --left) {
    words.insert(random_word(random, alphabet, max_length));
  }
  return words;
}

AutomatonSize minimal_size(const WordSet& words) {
  std::map<std::string, WordSet> endings;
  for (const std::string& word : words) {
    for (std::size_t i = 0; i <= word.size(); ++i)
      endings[word.substr(0, i)].insert(word.substr(i));
  }
  std::set<WordSet> states;
  for (const auto& [prefix, state] : endings) states.insert(state);
  AutomatonSize size{states.size(), 0};
  for (const WordSet& state : states) {
    std::set<char> labels;
    for (const std::string& ending : state) {
      if (!ending.empty()) labels.insert(ending.front());
    }
    size.transitions += labels.size();
  }
  return size;
}

Dawg build(const WordSet& words) {
  SortedBuilder builder;
  for (const std::string& word : words) builder.add(word);
  return builder.finish();
}

Dictionary indexed(const Dictionary& dictionary) {
  return Dictionary::from_bytes(with_indexes(dictionary, {true, true}));
}

Dictionary make_dictionary(const WordSet& words, const WriteOptions& options) {
  return Dictionary::from_bytes(build(words).serialize(options));
}

WordSet random_paths(Random& random, std::string_view alphabet, std::size_t max_words) {
  Words pieces(6);
  for (std::string& piece : pieces) piece = random_word(random, alphabet, 24);
  WordSet words;
  for (auto left = random() % max_words; left != 0; --left) {
    std::string word;
    for (auto parts = random() % 5; parts != 0; --parts)
      word.append(random_word(random, alphabet, 2)).append(pieces[random() % pieces.size()]);
    words.insert(word);
  }
  return words;
}

std::vector<WriteOptions> every_encoding() {
  std::vector<WriteOptions> all;
  for (const bool ids : {false, true}) {
    all.insert(all.end(), {{.ids = ids, .tails = false},
                           {.ids = ids, .wide_units = true},
                           {.ids = ids, .tails = true},
                           {.ids = ids, .layout = LayoutKind::kCompact}});
  }
  return all;
}

WriteOptions random_encoding(Random& random) {
  const std::vector<WriteOptions> all = every_encoding();
  return all[random() % all.size()];
}

void expect_same_answers(const Dictionary& dictionary, const WordSet& words,
                         const std::string& probe, const std::string& bound) {
  SCOPED_TRACE("probe " + quote(probe) + ", bound " + quote(bound));
  EXPECT_EQ(dictionary.contains(probe), words.contains(probe));
  const std::array<std::string_view, 2> batch{probe, bound};
  std::array<bool, 2> found{};
  dictionary.contains_many(batch, found);
  EXPECT_EQ(found, (std::array{words.contains(probe), words.contains(bound)}));
  expect_same_listings(dictionary, words, probe, bound);

  const Words prefixes = filter(words, [&](auto& word) { return probe.starts_with(word); });
  EXPECT_EQ(collect(dictionary.prefixes_of(probe)), prefixes);
  EXPECT_EQ(dictionary.longest_prefix_of(probe),
            prefixes.empty() ? std::nullopt : std::optional<std::string_view>(prefixes.back()));

  if (!dictionary.info().has_ids) return;
  const auto next = words.lower_bound(probe);
  const auto position = static_cast<std::uint64_t>(std::distance(words.begin(), next));
  EXPECT_EQ(dictionary.id(probe), words.contains(probe) ? std::optional(position) : std::nullopt);
  EXPECT_EQ(dictionary.word(position), next == words.end() ? std::nullopt : std::optional(*next));
}

void expect_error(const std::function<void()>& action, ErrorCode code, std::string_view text) {
  try {
    action();
    ADD_FAILURE() << "no error; expected one with " << text;
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), code) << error.what();
    EXPECT_THAT(error.what_in(flag_term), ::testing::HasSubstr(std::string(text)));
  }
}

}  // namespace minlex::test
