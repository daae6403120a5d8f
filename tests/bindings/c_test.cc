#include <array>
#include <memory>
#include <thread>

#include "minlex.h"
#include "minlex/compile.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using ::testing::HasSubstr;
using Handle = std::unique_ptr<minlex_dictionary, decltype(&minlex_close)>;

Handle open_in_c(std::span<const std::byte> bytes) {
  minlex_dictionary* opened = nullptr;
  EXPECT_EQ(minlex_open_bytes(bytes.data(), bytes.size(), MINLEX_COPY_TO_MEMORY, &opened),
            MINLEX_OK);
  return {opened, minlex_close};
}

Handle open_weighted(std::string_view table) {
  const TemporaryFolder folder;
  return open_in_c(
      compile({folder.write("list", table)}, folder.path("d"), {.weights = true}).bytes());
}

// Reads and frees the results of `call`, given all its arguments but the last.
Words rows_of(auto call, auto... arguments) {
  minlex_results* results = nullptr;
  EXPECT_EQ(call(arguments..., &results), MINLEX_OK) << minlex_last_error();
  Words rows;
  minlex_result row;
  while (minlex_next(results, &row) == MINLEX_OK) {
    EXPECT_EQ(row.word[row.size], '\0');
    rows.emplace_back(row.word, row.size);
    for (const std::uint64_t number : {row.number, row.line, row.column}) {
      if (number != 0) rows.back() += ':' + std::to_string(number);
    }
  }
  EXPECT_EQ(minlex_next(results, &row), MINLEX_NONE);
  minlex_results_free(results);
  return rows;
}

TEST(CInterface, GivesLemmasModelsAndReasons) {
  const Handle handle =
      open_in_c(Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-affixes.dawg").bytes());
  EXPECT_EQ(rows_of(minlex_forms, handle.get(), "foot", 4, nullptr), (Words{"feet", "foot"}));
  minlex_results* results = nullptr;
  minlex_result row;
  minlex_text text;
  ASSERT_EQ(minlex_analyze(handle.get(), "feet", 4, &results), MINLEX_OK);
  ASSERT_EQ(minlex_next(results, &row), MINLEX_OK);
  ASSERT_EQ(minlex_result_tags(results, &text), MINLEX_OK);
  EXPECT_STREQ(row.word, "foot");
  EXPECT_EQ(std::string(text.data, text.size), "is:plural");
  minlex_results_free(results);
  ASSERT_EQ(minlex_about(handle.get(), "licence", 7, &text), MINLEX_OK);
  EXPECT_EQ(std::string(text.data, text.size), "MIT");
  ASSERT_EQ(minlex_about(handle.get(), "", 0, &text), MINLEX_OK);
  EXPECT_EQ(std::string(text.data, text.size), "en");
  EXPECT_EQ(minlex_about(handle.get(), "author", 6, &text), MINLEX_NONE);

  minlex_speller* speller = nullptr;
  ASSERT_EQ(minlex_speller_new(handle.get(), &speller), MINLEX_OK);
  EXPECT_EQ(minlex_speller_add_like(speller, "goal", 4, "ball", 4), MINLEX_OK);
  EXPECT_EQ(rows_of(minlex_check, speller, "goals goalss", 12), Words{"goalss:6:1:7"});
  EXPECT_THAT(rows_of(minlex_why, speller, "balls", 5), ::testing::Contains(HasSubstr("ball")));
  minlex_speller_free(speller);
}

TEST(CInterface, AnswersAsTheSetDoes) {
  for_each_seed(100, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random_set(random, alphabet, 40, 5);
    const Handle handle = open_in_c(build(words).serialize(random_encoding(random)));
    const std::string probe = random_word(random, alphabet, 3);
    Words extensions;
    Words prefixes;
    for (const std::string& word : words) {
      if (word.starts_with(probe)) extensions.push_back(word);
      if (probe.starts_with(word)) prefixes.push_back(word);
    }
    const minlex_text text{probe.data(), probe.size()};
    std::array found{!words.contains(probe), !words.contains(probe)};
    EXPECT_EQ(minlex_contains(handle.get(), text.data, text.size, found.data()), MINLEX_OK);
    EXPECT_EQ(minlex_contains_many(handle.get(), &text, 1, &found[1]), MINLEX_OK);
    EXPECT_THAT(found, ::testing::Each(words.contains(probe)));
    std::uint64_t count = 0;
    EXPECT_EQ(minlex_count_prefix(handle.get(), text.data, text.size, &count), MINLEX_OK);
    EXPECT_EQ(count, extensions.size());
    EXPECT_EQ(rows_of(minlex_prefix, handle.get(), text.data, text.size, nullptr), extensions);
    EXPECT_EQ(rows_of(minlex_prefixes_of, handle.get(), text.data, text.size), prefixes);
    EXPECT_EQ(rows_of(minlex_range, handle.get(), text.data, text.size, nullptr, 0, nullptr),
              Words(words.lower_bound(probe), words.end()));
    EXPECT_EQ(rows_of(minlex_range, handle.get(), nullptr, 0, text.data, text.size, nullptr),
              Words(words.begin(), words.lower_bound(probe)));
  });
}

TEST(CInterface, SearchesAndNormalizes) {
  const Handle handle = open_weighted("car 5\ncart 9\nCarl 2\nžena 1\n");
  const minlex_dictionary* words = handle.get();
  minlex_info info;
  ASSERT_EQ(minlex_get_info(words, &info), MINLEX_OK);
  EXPECT_EQ(info.words, 4);
  EXPECT_EQ(info.traits, MINLEX_HAS_IDS | MINLEX_HAS_WEIGHTS | MINLEX_IS_TEXT | MINLEX_IS_FINITE);
  const minlex_options first{.limit = 1};
  const minlex_options folded{.flags = MINLEX_IGNORE_CASE};
  const minlex_options near{.distance = 1};
  EXPECT_EQ(rows_of(minlex_prefix, words, "car", 3, &first), Words{"car"});
  EXPECT_EQ(rows_of(minlex_complete, words, "car", 3, &folded),
            (Words{"cart:9", "car:5", "Carl:2"}));
  EXPECT_EQ(rows_of(minlex_fuzzy, words, "cra", 3, &near), Words{"car:1"});
  EXPECT_EQ(rows_of(minlex_grep, words, ".ar.", 4, nullptr), (Words{"Carl", "cart"}));
  EXPECT_EQ(rows_of(minlex_word, words, 3), Words{"žena"});

  const std::string_view decomposed = "z\u030Cena";
  const minlex_text text{decomposed.data(), decomposed.size()};
  bool found = false;
  std::uint64_t number = 0;
  EXPECT_TRUE(minlex_contains_many(words, &text, 1, &found) == MINLEX_OK && found);
  EXPECT_TRUE(minlex_id(words, text.data, text.size, &number) == MINLEX_OK && number == 3);
  EXPECT_TRUE(minlex_weight(words, "cart", 4, &number) == MINLEX_OK && number == 9);
  EXPECT_EQ(minlex_id(words, "ca", 2, &number), MINLEX_NONE);
}

TEST(CInterface, GivesValues) {
  const std::array<std::string_view, 1> values{std::string_view("a\0b", 3)};
  const Handle handle = open_in_c(with_values(make_dictionary({"key"}, {.ids = true}), values));
  minlex_text value;
  ASSERT_EQ(minlex_get(handle.get(), "key", 3, &value), MINLEX_OK);
  EXPECT_EQ(std::string_view(value.data, value.size), values[0]);
  EXPECT_EQ(minlex_get(handle.get(), "ke", 2, &value), MINLEX_NONE);
}

TEST(CInterface, SpellersAndResultsOutliveTheirDictionary) {
  Handle handle = open_weighted("car 5\ncart 9\n");
  minlex_speller* speller = nullptr;
  minlex_results* listing = nullptr;
  ASSERT_EQ(minlex_speller_new(handle.get(), &speller), MINLEX_OK);
  ASSERT_EQ(minlex_grep(handle.get(), "c.*", 3, nullptr, &listing), MINLEX_OK);
  handle.reset();
  minlex_result row;
  EXPECT_TRUE(minlex_next(listing, &row) == MINLEX_OK && std::string_view(row.word) == "car");
  minlex_results_free(listing);

  EXPECT_EQ(minlex_speller_add(speller, "bus", 3), MINLEX_OK);
  EXPECT_EQ(minlex_speller_forbid(speller, "cart", 4), MINLEX_OK);
  bool is_right = false;
  EXPECT_TRUE(minlex_accepts(speller, "BUS", 3, &is_right) == MINLEX_OK && is_right);
  EXPECT_EQ(rows_of(minlex_check, speller, "Car\nbus cart", 12), Words{"cart:8:2:5"});
  EXPECT_EQ(rows_of(minlex_suggest, speller, "Carr", 4, 1), Words{"Car"});
  EXPECT_EQ(minlex_speller_set_costs(speller, "swap x", 6), MINLEX_ERROR_BAD_INPUT);
  minlex_speller_free(speller);
}

TEST(CInterface, ChecksMarkupWithSeveralDictionaries) {
  minlex_speller* speller = nullptr;
  ASSERT_EQ(minlex_speller_new(open_weighted("car 5\n").get(), &speller), MINLEX_OK);
  EXPECT_EQ(minlex_speller_add_dictionary(speller, open_weighted("bus 5\n").get()), MINLEX_OK);
  const std::string_view text = "car `x` bus bus van";
  EXPECT_EQ(rows_of(minlex_check_document, speller, text.data(), text.size(), "auto", "a.md", true),
            (Words{"bus:12:1:13", "van:16:1:17"}));
  minlex_results* results = nullptr;
  for (const char* markup : {"md", static_cast<const char*>(nullptr)})
    EXPECT_EQ(minlex_check_document(speller, "", 0, markup, nullptr, false, &results),
              MINLEX_ERROR_INVALID_ARGUMENT);
  minlex_speller_free(speller);
}

TEST(CInterface, ErrorsAreStatuses) {
  const Handle handle = open_in_c(build({"ab", "ac"}).serialize());
  minlex_dictionary* other = handle.get();
  EXPECT_EQ(minlex_open("/no/such/file", 0, &other), MINLEX_ERROR_IO);
  EXPECT_EQ(other, nullptr);
  std::thread([] {
    EXPECT_STREQ(minlex_last_error(), "");
    EXPECT_EQ(minlex_verify(nullptr), MINLEX_ERROR_INVALID_ARGUMENT);
  }).join();
  EXPECT_THAT(minlex_last_error(), HasSubstr("/no/such/file"));
  EXPECT_EQ(minlex_open_bytes("words", 5, 0, &other), MINLEX_ERROR_NOT_A_DICTIONARY);
  EXPECT_EQ(minlex_open("file", 64, &other), MINLEX_ERROR_INVALID_ARGUMENT);
  EXPECT_EQ(minlex_open(nullptr, 0, nullptr), MINLEX_ERROR_INVALID_ARGUMENT);
  EXPECT_EQ(minlex_contains(handle.get(), "a", 1, nullptr), MINLEX_ERROR_INVALID_ARGUMENT);

  minlex_results* results = nullptr;
  EXPECT_EQ(minlex_word(handle.get(), 0, &results), MINLEX_ERROR_UNSUPPORTED);
  EXPECT_EQ(minlex_grep(handle.get(), "(", 1, nullptr, &results), MINLEX_ERROR_BAD_INPUT);
  const minlex_options folded{.flags = MINLEX_IGNORE_CASE};
  EXPECT_EQ(minlex_grep(handle.get(), "a", 1, &folded, &results), MINLEX_ERROR_INVALID_ARGUMENT);
  const minlex_options tight{.max_work = 1, .distance = 1};
  EXPECT_EQ(minlex_fuzzy(handle.get(), "aa", 2, &tight, &results), MINLEX_ERROR_LIMIT);
}

TEST(CInterface, AFailedListingStaysFailed) {
  const TemporaryFolder folder;
  const Handle handle =
      open_in_c(compile({}, folder.path("d"), {.languages = {.patterns = {"a*b"}}}).bytes());
  minlex_results* results = nullptr;
  ASSERT_EQ(minlex_prefix(handle.get(), nullptr, 0, nullptr, &results), MINLEX_OK);
  minlex_result row;
  for (int i = 0; i < 2; ++i) EXPECT_EQ(minlex_next(results, &row), MINLEX_ERROR_UNSUPPORTED);
  minlex_results_free(results);
}

TEST(CInterface, ItsOptionsCanGrow) {
  const Handle handle = open_weighted("a\t3\nab\t2\nb\t1\n");
  struct {
    minlex_more_options more = MINLEX_MORE_OPTIONS_INIT;
    std::uint64_t from_a_later_release = 0;
  } given;
  const minlex_options* options = &given.more.basic;
  const auto refusal = [&] {
    minlex_results* results = nullptr;
    EXPECT_EQ(minlex_prefix(handle.get(), "", 0, options, &results), MINLEX_ERROR_INVALID_ARGUMENT);
    return std::string(minlex_last_error());
  };

  given.more.textbook = 1;
  EXPECT_EQ(rows_of(minlex_grep, handle.get(), "a+b", 3, options), (Words{"a", "b"}));
  EXPECT_THAT(refusal(), HasSubstr("textbook"));
  given.more.size = offsetof(minlex_more_options, textbook);  // As an earlier release had it.
  given.more.offset = 1;
  EXPECT_EQ(rows_of(minlex_complete, handle.get(), "", 0, options), (Words{"ab:2", "b:1"}));
  EXPECT_THAT(refusal(), HasSubstr("offset"));

  given.more = MINLEX_MORE_OPTIONS_INIT;
  given.more.size = sizeof(given);
  EXPECT_EQ(rows_of(minlex_prefix, handle.get(), "a", 1, options), (Words{"a", "ab"}));
  given.from_a_later_release = 1;
  EXPECT_THAT(refusal(), HasSubstr("upgrade minlex"));
  given.more.size = 0;
  EXPECT_THAT(refusal(), HasSubstr("MINLEX_MORE_OPTIONS_INIT"));
}

TEST(CInterface, CompletesNearestFirstAndDrawsTheAutomaton) {
  const Handle handle = open_weighted("cart\t1\ncurt\t9\n");
  minlex_options options{.flags = MINLEX_NEAREST_FIRST | MINLEX_AUTO_DISTANCE};
  minlex_results* results = nullptr;
  ASSERT_EQ(minlex_complete(handle.get(), "cart", 4, &options, &results), MINLEX_OK);
  Words rows;
  minlex_result row;
  for (std::uint32_t distance = 9; minlex_next(results, &row) == MINLEX_OK;) {
    EXPECT_EQ(minlex_result_distance(results, &distance), MINLEX_OK);
    rows.push_back(row.word + std::to_string(row.number) + std::to_string(distance));
  }
  minlex_results_free(results);
  EXPECT_EQ(rows, (Words{"cart10", "curt91"}));
  EXPECT_EQ(minlex_fuzzy(handle.get(), "cart", 4, &options, &results),
            MINLEX_ERROR_INVALID_ARGUMENT);
  options.distance = 1;
  EXPECT_EQ(minlex_complete(handle.get(), "c", 1, &options, &results),
            MINLEX_ERROR_INVALID_ARGUMENT);
  EXPECT_EQ(rows_of(minlex_around, handle.get(), "ca", 2, 0, 0),
            (Words{":1", "c:1:1", "a:5:1:2", "u:4:1:2"}));
}

TEST(CInterface, SearchesRecords) {
  const Handle handle =
      open_in_c(Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-records.dawg").bytes());
  Words found;
  const minlex_on_hit keep = [](const minlex_hit* hit, void* all) {
    static_cast<Words*>(all)->push_back(
        std::string(hit->record.data) + hit->field.data + hit->name.data +
        std::to_string(hit->distance) +
        std::to_string(hit->highlights[hit->highlight_count - 1].end));
    return true;
  };
  const minlex_condition where{{"country", 7}, {"C7", 2}};
  const minlex_options options{.limit = 5, .flags = MINLEX_AUTO_DISTANCE};
  EXPECT_EQ(minlex_search(handle.get(), "cnetr", 5, &where, 1, &options, keep, &found), MINLEX_OK);
  EXPECT_EQ(found,
            Words{R"({"name":"Central","aliases":"","people":"7","country":"C7"}nameCentral15)"});
  EXPECT_EQ(minlex_search(handle.get(), "cnetr", 5, nullptr, 0, nullptr, keep, &found),
            MINLEX_NONE);
  EXPECT_EQ(minlex_search(handle.get(), "", 0, nullptr, 1, nullptr, keep, &found),
            MINLEX_ERROR_INVALID_ARGUMENT);
}

TEST(CInterface, FindsWordsInsideTexts) {
  const TemporaryFolder folder;
  const Handle handle = open_in_c(
      compile({folder.write("list", "com\tx\nevil.com\ty\n")}, folder.path("d"), {.values = true})
          .bytes());
  const std::string_view text = "a.EVIL.com";
  Words found;
  const auto scan = [&](const minlex_options& options) {
    found.clear();
    const minlex_on_occurrence keep = [](const minlex_occurrence* one, void* all) {
      static_cast<Words*>(all)->push_back(
          std::to_string(one->start) + '-' + std::to_string(one->end) +
          std::string(one->word.data, one->word.size) + std::to_string(one->id) +
          std::string(one->value.data, one->value.size));
      return true;
    };
    return minlex_scan(handle.get(), text.data(), text.size(), &options, keep, &found);
  };
  constexpr std::uint32_t kAll =
      MINLEX_IGNORE_CASE | MINLEX_OVERLAPPING | MINLEX_WITH_IDS | MINLEX_WITH_VALUES;
  EXPECT_EQ(scan({.flags = kAll}), MINLEX_OK);
  EXPECT_EQ(found, (Words{"2-10evil.com1y", "7-10com0x"}));
  EXPECT_EQ(scan({.limit = 1, .flags = kAll}), MINLEX_OK);
  EXPECT_EQ(found.size(), 1);
  EXPECT_EQ(scan({.flags = MINLEX_WHOLE_WORDS}), MINLEX_NONE);
  EXPECT_EQ(scan({.distance = 1}), MINLEX_ERROR_INVALID_ARGUMENT);
  EXPECT_EQ(scan({.flags = MINLEX_LONGEST}), MINLEX_ERROR_INVALID_ARGUMENT);

  const minlex_options longest{.flags = MINLEX_IGNORE_CASE | MINLEX_LONGEST};
  EXPECT_EQ(rows_of(minlex_suffixes_of, handle.get(), text.data(), text.size(), ".", 1, &longest),
            Words{"evil.com"});
  EXPECT_EQ(rows_of(minlex_suffixes_of, handle.get(), "telecom", 7, nullptr, 0, nullptr),
            Words{"com"});
}

}  // namespace
}  // namespace minlex::test
