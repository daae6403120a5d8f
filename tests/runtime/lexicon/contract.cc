#include "tests/runtime/lexicon/contract.h"

#include <algorithm>
#include <array>

#include "minlex/compile.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

struct Spellings {
  std::string composed;
  std::string decomposed;
};

Spellings random_spellings(Random& random, std::size_t max_length) {
  Spellings word;
  for (const char letter : random_word(random, "abz", max_length)) {
    word.composed += letter == 'z' ? "ž" : std::string(1, letter);
    word.decomposed += letter == 'z' ? "z\u030C" : std::string(1, letter);
  }
  return word;
}

Words words_where(const Entries& entries, const auto& is_wanted) {
  Words words;
  for (const auto& [word, weight] : entries) {
    if (is_wanted(word)) words.push_back(word);
  }
  return words;
}

template <typename Row>
std::vector<Row> first_of(std::vector<Row> rows, std::uint64_t limit) {
  if (limit < rows.size()) rows.resize(limit);
  return rows;
}

// Reads pages until the request's limit or the last one. `ask` gives a page's rows and its token.
template <typename Request>
auto all_pages(Request request, const auto& ask) {
  auto [rows, token] = ask(request);
  for (const std::uint64_t limit = request.limit; !token.empty() && rows.size() < limit;) {
    const std::string last_token = token;
    request.page_token = last_token;
    request.limit = limit - rows.size();
    auto page = ask(request);
    rows.insert(rows.end(), page.first.begin(), page.first.end());
    token = page.second;
  }
  return std::pair(rows, token);
}

// The listing must give the first words up to its limit, and then a token for exactly the rest.
template <typename Request>
void expect_listing(const Lexicon& lexicon, WordListing (Lexicon::*list)(const Request&) const,
                    Request request, const Words& expected) {
  const auto ask = [&](const Request& page) {
    const WordListing listing = (lexicon.*list)(page);
    Words words;
    for (const std::string_view word : listing) {
      words.emplace_back(word);
      EXPECT_EQ(listing.value(), page.with_values ? words.back() + words.back() : "");
    }
    return std::pair(words, listing.next_page_token());
  };
  request.with_values = expected.size() % 2 == 1;
  auto [words, token] = all_pages(request, ask);
  EXPECT_EQ(words, first_of(expected, request.limit));
  if (request.limit == 0) return;
  EXPECT_EQ(token.empty(), words.size() == expected.size());
  if (token.empty()) return;
  request.page_token = token;
  request.limit = kNoLimit;
  for (const std::string& word : all_pages(request, ask).first) words.push_back(word);
  EXPECT_EQ(words, expected);
}

// Levenshtein's distance, where ž is one letter.
unsigned letter_distance(std::string a, std::string b) {
  std::erase(a, "ž"[0]);
  std::erase(b, "ž"[0]);
  std::vector<unsigned> row(b.size() + 1);
  for (unsigned j = 0; j < row.size(); ++j) row[j] = j;
  for (const char letter : a) {
    unsigned diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const unsigned replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

void expect_lookups(const Lexicon& lexicon, const Entries& entries, const Spellings& word) {
  const auto entry = entries.find(word.composed);
  const bool is_there = entry != entries.end();
  const std::array<std::string_view, 2> asked{word.decomposed, "missing"};
  const ContainsResult contained = lexicon.contains({asked});
  EXPECT_EQ(std::pair(contained.found[0], contained.found[1]), std::pair(is_there, false));
  const std::array<std::uint64_t, 2> ids{
      static_cast<std::uint64_t>(std::distance(entries.begin(), entry)), entries.size()};
  const auto if_there = [&](auto answer) {
    return is_there ? std::optional(answer) : std::nullopt;
  };
  EXPECT_THAT(lexicon.id({asked}).ids, ElementsAre(if_there(ids[0]), std::nullopt));
  EXPECT_THAT(lexicon.word({ids}).words, ElementsAre(if_there(word.composed), std::nullopt));
  const std::string value = word.composed + word.composed;
  const GetResult got = lexicon.get({asked});
  EXPECT_THAT(got.values, ElementsAre(if_there(std::string_view(value)), std::nullopt));
}

void expect_similar(const Lexicon& lexicon, const Entries& entries, const Spellings& word,
                    std::uint64_t limit, std::uint64_t offset) {
  std::vector<FuzzyMatch> near;
  std::vector<Completion> heavy;
  for (const auto& [stored, weight] : entries) {
    const unsigned distance = letter_distance(stored, word.composed);
    if (distance <= 1) near.push_back({stored, distance});
    if (stored.starts_with(word.composed)) heavy.push_back({stored, weight});
  }
  std::ranges::sort(near, {},
                    [](const FuzzyMatch& one) { return std::pair(one.distance, one.word); });
  std::ranges::sort(heavy, {},
                    [](const Completion& one) { return std::pair(~one.weight, one.word); });
  heavy.erase(heavy.begin(),
              heavy.begin() + static_cast<std::ptrdiff_t>(std::min(offset, heavy.size())));

  const auto find = [&](const FuzzyRequest& request) {
    const FuzzyResult result = lexicon.fuzzy(request);
    return std::pair(result.matches, result.next_page_token);
  };
  FuzzyRequest fuzzy{word.decomposed, {1, false}, limit};
  auto [matches, token] = all_pages(fuzzy, find);
  EXPECT_EQ(matches, first_of(near, limit));
  if (limit != 0 && limit < near.size()) {
    fuzzy.page_token = token;
    fuzzy.limit = kNoLimit;
    for (const FuzzyMatch& match : all_pages(fuzzy, find).first) matches.push_back(match);
    EXPECT_EQ(matches, near);
  }

  const auto complete = [&](CompleteRequest request) {
    request.offset = request.page_token.empty() ? offset : 0;
    const CompleteResult result = lexicon.complete(request);
    return std::pair(result.completions, result.next_page_token);
  };
  EXPECT_EQ(all_pages(CompleteRequest{word.decomposed, {}, limit}, complete).first,
            first_of(heavy, limit));
}

// The distance of a completion is the least of its prefixes'.
void expect_nearest_first(const Lexicon& lexicon, const Entries& entries, const Spellings& prefix,
                          std::uint64_t limit, std::optional<unsigned> distance) {
  using Row = std::tuple<unsigned, std::uint64_t, std::string, std::string>;
  const unsigned allowed = distance.value_or(letter_distance(prefix.composed, "") < 4 ? 0 : 1);
  std::vector<Row> expected;
  for (const auto& [word, weight] : entries) {
    unsigned least = letter_distance(prefix.composed, "");
    for (std::size_t size = 1; size <= word.size(); ++size)
      least = std::min(least, letter_distance(prefix.composed, word.substr(0, size)));
    if (least <= allowed) expected.emplace_back(least, ~weight, word, word + word);
  }
  std::ranges::sort(expected);
  const auto ask = [&](const CompleteRequest& page) {
    const CompleteResult result = lexicon.complete(page);
    EXPECT_TRUE(limit == 0 || result.allowed_distance == allowed);
    std::vector<Row> rows;
    rows.reserve(result.completions.size());
    for (const auto& [word, weight] : result.completions)
      rows.emplace_back(result.distances.at(rows.size()), ~weight, word,
                        result.values.at(rows.size()));
    return std::pair(rows, result.next_page_token);
  };
  const CompleteRequest request{.prefix = prefix.decomposed,
                                .tolerance = {distance.value_or(0), false},
                                .limit = limit,
                                .nearest_first = true,
                                .auto_distance = !distance,
                                .with_values = true};
  EXPECT_EQ(all_pages(request, ask).first, first_of(expected, limit));

  const FuzzyResult near =
      lexicon.fuzzy({.word = prefix.decomposed, .auto_distance = true, .with_values = true});
  EXPECT_EQ(near.allowed_distance, letter_distance(prefix.composed, "") < 4 ? 0 : 1);
  ASSERT_EQ(near.values.size(), near.matches.size());
  for (std::size_t i = 0; i < near.matches.size(); ++i)
    EXPECT_EQ(near.values[i], near.matches[i].word + near.matches[i].word);
}

// Each state is reached by some text, which tells what its arcs must be.
void expect_arcs_around(const Lexicon& lexicon, const Entries& entries, const Spellings& word) {
  const auto is_prefix = [&](const std::string& text) {
    return !words_where(entries, [&](const auto& w) { return w.starts_with(text); }).empty();
  };
  const std::vector<NearbyArc> arcs = lexicon.around({word.decomposed, 1}).arcs;
  Words texts{""};
  std::string path;
  for (const NearbyArc& arc : arcs) {
    const std::string text = texts.at(arc.source) + arc.label;
    if (arc.target == texts.size()) texts.push_back(text);
    if (arc.is_on_path) path += arc.label;
    EXPECT_TRUE(text.empty() || is_prefix(text)) << text;
    EXPECT_EQ(arc.is_final, entries.contains(text)) << text;
    const auto is_unlisted = [&](const std::string& letter) {
      return is_prefix(text + letter) && std::ranges::none_of(arcs, [&](const NearbyArc& next) {
               return next.source == arc.target && next.label == letter;
             });
    };
    EXPECT_EQ(arc.has_more, std::ranges::any_of(Words{"a", "b", "ž"}, is_unlisted)) << text;
  }
  EXPECT_TRUE(word.composed.starts_with(path));
  EXPECT_TRUE(path == word.composed || !is_prefix(word.composed.substr(0, path.size() + 1)));
}

void expect_scanning(const Lexicon& lexicon, const Entries& entries, const Spellings& text) {
  // Decomposing ž adds one byte.
  const auto typed_offset = [&](std::size_t offset) {
    return offset +
           static_cast<std::size_t>(std::ranges::count(text.composed.substr(0, offset), '\xC5'));
  };
  std::vector<Found> expected;
  Words suffixes;
  for (std::size_t start = 0; start <= text.composed.size(); ++start) {
    const std::string rest = text.composed.substr(start);
    for (const auto& [word, weight] : entries) {
      if (!word.empty() && rest.starts_with(word))
        expected.emplace_back(typed_offset(start), typed_offset(start + word.size()), word);
      if (rest == word) suffixes.insert(suffixes.begin(), word);
    }
  }
  ScanRequest request{text.decomposed, {.overlapping = true}};
  EXPECT_EQ(lexicon.scan(request).count, expected.size());

  std::vector<Found> found;
  request.wants_ids = request.wants_values = true;
  request.on_batch = [&](const OccurrenceBatch& batch) {
    for (std::size_t i = 0; i < batch.occurrences.size(); ++i) {
      const std::string word(batch.occurrences[i].word);
      EXPECT_EQ(batch.ids[i], std::distance(entries.begin(), entries.find(word)));
      EXPECT_EQ(batch.values[i], word + word);
    }
    return collect_into(found)(batch);
  };
  for (ScanResult page{.is_stopped = true}; page.is_stopped; request.from_offset = page.scanned_to)
    page = lexicon.scan(request);
  EXPECT_EQ(found, expected);
  const std::array<std::string_view, 2> texts{text.decomposed, text.composed};
  EXPECT_THAT(lexicon.suffixes_of({texts}).suffixes, ElementsAre(suffixes, suffixes));
}

}  // namespace

std::function<bool(const OccurrenceBatch&)> collect_into(std::vector<Found>& found) {
  return [&found](const OccurrenceBatch& batch) {
    for (const auto& [start, end, word] : batch.occurrences) found.emplace_back(start, end, word);
    return true;
  };
}

Entries random_entries(Random& random) {
  Entries entries;
  for (std::size_t count = random() % 60; count != 0; --count)
    entries[random_spellings(random, 4).composed] = random() % 5;
  return entries;
}

Dictionary dictionary_of(const Entries& entries, const WriteOptions& encoding) {
  WordSet words;
  std::vector<std::uint64_t> weights;
  Words values;
  for (const auto& [word, weight] : entries) {
    words.insert(word);
    weights.push_back(weight);
    values.push_back(word + word);
  }
  WriteOptions options = encoding;
  options.ids = options.nfc_text = true;
  const Dictionary weighted =
      Dictionary::from_bytes(with_weights(make_dictionary(words, options), weights));
  return Dictionary::from_bytes(
      with_values(weighted, std::vector<std::string_view>(values.begin(), values.end())));
}

void expect_lexicon_answers(const Lexicon& lexicon, const Entries& entries, Random& random) {
  constexpr std::array<std::uint64_t, 5> kLimits{0, 1, 2, 7, kNoLimit};
  const std::uint64_t limit = kLimits[random() % kLimits.size()];
  const Spellings word = random_spellings(random, 3);
  const Spellings bound = random_spellings(random, 3);
  SCOPED_TRACE(word.composed + ", " + bound.composed + ", limit " + std::to_string(limit));
  expect_lookups(lexicon, entries, word);
  expect_similar(lexicon, entries, word, limit, random() % 3);
  expect_nearest_first(lexicon, entries, random_spellings(random, 5), limit,
                       random() % 3 == 0 ? std::nullopt : std::optional<unsigned>(random() % 3));
  expect_arcs_around(lexicon, entries, word);
  expect_scanning(lexicon, entries, random_spellings(random, 30));

  const Words longer =
      words_where(entries, [&](const auto& w) { return w.starts_with(word.composed); });
  const Words shorter =
      words_where(entries, [&](const auto& w) { return word.composed.starts_with(w); });
  const std::string pattern = word.decomposed + ".*";
  EXPECT_EQ(lexicon.count({word.decomposed}).count, longer.size());
  expect_listing(lexicon, &Lexicon::prefix, {word.decomposed, {}, limit}, longer);
  expect_listing(lexicon, &Lexicon::grep, {pattern, false, limit}, longer);
  expect_listing(lexicon, &Lexicon::prefixes_of, {word.decomposed, false, limit}, shorter);
  expect_listing(lexicon, &Lexicon::prefixes_of, {word.decomposed, true, limit},
                 shorter.empty() ? Words() : Words{shorter.back()});
  expect_listing(lexicon, &Lexicon::range, {word.decomposed, bound.decomposed, limit},
                 words_where(entries, [&](const auto& w) {
                   return w >= word.composed && w < bound.composed;
                 }));
}

Dictionary endless_dictionary() {
  const TemporaryFolder folder;
  return compile({}, folder.path("d"), {.languages = {.patterns = {"a+"}}});
}

void expect_endless_listings(const Lexicon& lexicon) {
  expect_error([&] { lexicon.prefix({.must_end = true}).begin(); }, ErrorCode::kUnsupported,
               "set a limit");
  EXPECT_EQ(collect(lexicon.prefix({.limit = 2, .must_end = true})), (Words{"a", "aa"}));
  EXPECT_EQ(*lexicon.prefix({"aa"}).begin(), "aa");
  EXPECT_EQ(*lexicon.range({"aa"}).begin(), "aa");
  EXPECT_EQ(*lexicon.grep({"aa+"}).begin(), "aa");
}

void expect_lexicon_spells(const Lexicon& lexicon) {
  const std::array<std::string_view, 3> words{"Car", "zena", "bus"};
  const auto personal =
      lexicon.with_preferences({.added = {"bus"}})->with_preferences({.forbidden = {"car"}});
  EXPECT_THAT(lexicon.check_words({words}).are_right, ElementsAre(true, false, false));
  EXPECT_THAT(personal->check_words({words}).are_right, ElementsAre(false, false, true));
  EXPECT_THAT(lexicon.check({"zena car\nbus", 1}).misspellings,
              ElementsAre(Misspelling{"bus", 9, 2, 1}));
  EXPECT_THAT(
      lexicon.check({"xx `x` car car\nb**u**s", 1, {Markup::kAuto, "a.md", true}}).misspellings,
      ElementsAre(Misspelling{"car", 11, 1, 12, 0, true}, Misspelling{"bus", 15, 2, 1, 7}));
  EXPECT_THAT(lexicon.check({"# minlex:off\nbus"}).misspellings, IsEmpty());
  EXPECT_THAT(lexicon.suggest({words, 1}).corrections[1].suggestions, ElementsAre("žena"));
  const Correction unasked = lexicon.suggest({words, 0}).corrections[1];
  EXPECT_FALSE(unasked.is_right);
  EXPECT_THAT(unasked.suggestions, IsEmpty());
  EXPECT_TRUE(lexicon.why({"car"}).is_right);
  EXPECT_FALSE(personal->why({"car"}).is_right);
  expect_error([&] { lexicon.analyze({words}); }, ErrorCode::kUnsupported, "no analyses");
}

Dictionary analyzed_dictionary() {
  const TemporaryFolder folder;
  const std::string table =
      folder.write("table", "am\tbe\t1\nare\tbe\t2\nare\tare\tN\nis\tbe\t3\nwas\tbe\t4\n");
  return compile({table}, folder.path("d"), {.analyses = true});
}

void expect_lexicon_analyzes(const Lexicon& lexicon) {
  const std::array<std::string_view, 3> words{"are", "ar", "Is"};
  EXPECT_THAT(lexicon.analyze({words}).readings,
              ElementsAre(ElementsAre(Reading{"are", "N"}, Reading{"be", "2"}), IsEmpty(),
                          ElementsAre(Reading{"be", "3"})));
  const auto ask = [&](const FormsRequest& page) {
    const FormsResult result = lexicon.forms(page);
    return std::pair(result.forms, result.next_page_token);
  };
  EXPECT_THAT(all_pages(FormsRequest{"be"}, ask).first,
              ElementsAre(Form{"am", "1"}, Form{"are", "2"}, Form{"is", "3"}, Form{"was", "4"}));
  EXPECT_THAT(all_pages(FormsRequest{"be", 1}, ask).first, ElementsAre(Form{"am", "1"}));
}

}  // namespace minlex::test
