#include "tests/runtime/search/record_oracle.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "tests/support/files.h"

namespace minlex::test {
namespace {

using FoldedWords = std::vector<std::u32string>;

// Each folded letter, and four ways to write it.
using Ways = std::array<std::string_view, 4>;
constexpr auto kKnownLetters =
    std::to_array<std::pair<char32_t, Ways>>({{'a', {"a", "A", "á", "a\u0301"}},
                                              {'b', {"b", "b", "B", "ｂ"}},
                                              {'e', {"e", "e", "E", "É"}},
                                              {U'ж', {"ж", "ж", "Ж", "Ӂ"}},
                                              {'1', {"1", "1", "１", "¹"}},
                                              {U'京', {"京", "京", "京", "京"}},
                                              {U'か', {"か", "カ", "ガ", "ｶ"}}});
constexpr Ways kSeparators{" ", "-", ", ", "’"};
constexpr unsigned kFar = 100;

bool is_lone(char32_t letter) { return letter >= 0x3000; }

SpeltText spell(const FoldedWords& words, Random& random) {
  const auto any_of = [&](const Ways& choices) { return choices[random() % choices.size()]; };
  SpeltText text;
  for (const std::u32string& word : words) {
    if (word.empty()) continue;
    if (!text.words.empty()) text.written += any_of(kSeparators);
    text.words.push_back(word);
    for (const char32_t letter : word)
      text.written += any_of(
          std::ranges::find(kKnownLetters, letter, [](auto& one) { return one.first; })->second);
  }
  if (text.words.empty() || random() % 8 == 0) text.written += '.';
  return text;
}

FoldedWords words_of_name(const SpeltText& name) {
  FoldedWords words;
  for (const std::u32string& word : name.words) {
    for (std::size_t at = 0; at < word.size(); ++at) {
      if (at == 0 || is_lone(word[at]) || is_lone(word[at - 1])) words.emplace_back();
      words.back() += word[at];
    }
  }
  return words;
}

std::u32string joined(std::span<const std::u32string> words) {
  std::u32string letters;
  for (const std::u32string& word : words) letters += word;
  return letters;
}

// Judges names for one query.
class Judge {
 public:
  explicit Judge(const SpeltText& query)
      : words_(query.words),
        letters_(joined(words_)),
        has_lone_(std::ranges::any_of(letters_, is_lone)) {}

  std::size_t length() const { return letters_.size(); }

  // Returns the typos, and 0 for the whole name, 1 for its start or 2 for another match.
  std::pair<unsigned, int> judge(const FoldedWords& name) const {
    std::pair best(start_distance(letters_, joined(name)), 1);
    if (!name.empty()) best = std::min(best, {distances(letters_, joined(name)).back(), 0});
    for (std::size_t word = 1; word < name.size(); ++word)
      best = std::min(best, {start_distance(letters_, joined(std::span(name).subspan(word))), 2});
    if (words_.size() > 1 && words_.size() <= 8)
      best = std::min(best, {in_any_order(name, 0, 0), 2});
    return best;
  }

  // The same for the matches that are looked for first: the exact ones, and those in which each
  // word of the query stands for one word of the name.
  std::pair<unsigned, int> judge_at_first(const FoldedWords& name) const {
    const std::pair<unsigned, int> fully = judge(name);
    if (fully.first == 0) return fully;
    std::pair best(words_.size() <= 8 ? in_any_order(name, 0, 0, 1) : kFar, 2);
    for (std::size_t first = 0; first + words_.size() <= name.size(); ++first) {
      unsigned typos = 0;
      for (std::size_t word = 0; word + 1 < words_.size(); ++word)
        typos += distances(words_[word], name[first + word]).back();
      const std::vector<unsigned> last = distances(words_.back(), name[first + words_.size() - 1]);
      best = std::min(best, {typos + std::ranges::min(last), first == 0 ? 1 : 2});
      if (name.size() == words_.size()) best = std::min(best, {typos + last.back(), 0});
    }
    return best;
  }

 private:
  // The optimal string alignment distance from `typed` to each prefix of `text`.
  std::vector<unsigned> distances(const std::u32string& typed, const std::u32string& text) const {
    std::vector table(typed.size() + 1, std::vector<unsigned>(text.size() + 1, kFar));
    table[0][0] = 0;
    for (std::size_t i = 0; i <= typed.size(); ++i) {
      for (std::size_t j = 0; j <= text.size(); ++j) {
        unsigned& cell = table[i][j];
        const unsigned missed = j != 0 && is_lone(text[j - 1]) && !has_lone_ ? kFar : 1;
        if (i != 0) cell = std::min(cell, table[i - 1][j] + 1);
        if (j != 0) cell = std::min(cell, table[i][j - 1] + missed);
        if (i != 0 && j != 0)
          cell = std::min(cell, table[i - 1][j - 1] + (typed[i - 1] == text[j - 1] ? 0 : missed));
        if (i > 1 && j > 1 && typed[i - 1] == text[j - 2] && typed[i - 2] == text[j - 1])
          cell = std::min(cell, table[i - 2][j - 2] + 1);
      }
    }
    return table.back();
  }

  unsigned start_distance(const std::u32string& typed, const std::u32string& text) const {
    return std::ranges::min(distances(typed, text));
  }

  // Tries the query's word at each run of the name's words that `used` has no bit for.
  // NOLINTNEXTLINE(misc-no-recursion): once for each word.
  unsigned in_any_order(const FoldedWords& name, std::size_t word, std::uint64_t used,
                        std::size_t longest_run = SIZE_MAX) const {
    if (word == words_.size()) return 0;
    unsigned best = kFar;
    for (std::size_t begin = 0; begin < name.size(); ++begin) {
      std::uint64_t taken = used;
      for (std::size_t end = begin;
           end < name.size() && end - begin < longest_run && (used >> end & 1U) == 0; ++end) {
        taken |= std::uint64_t{1} << end;
        const std::u32string run = joined(std::span(name).subspan(begin, end + 1 - begin));
        const unsigned typos = word + 1 == words_.size() ? start_distance(words_[word], run)
                                                         : distances(words_[word], run).back();
        if (typos <= kMaxSearchDistance && typos < best)
          best = std::min(best, typos + in_any_order(name, word + 1, taken, longest_run));
      }
    }
    return best;
  }

  FoldedWords words_;
  std::u32string letters_;
  bool has_lone_;
};

std::string json_list(const Words& texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "\"" : ", \"") + text + '"';
  return '[' + list + ']';
}

}  // namespace

RecordOracle::RecordOracle(Random& random, std::size_t most_rows)
    : letters_(2 + (random() % (kKnownLetters.size() - 1))), rows_(random() % (most_rows + 1)) {
  const std::size_t longest_word = 1 + (random() % 6);
  for (OracleRow& row : rows_) {
    for (std::size_t names = random() % 4 == 0 ? 3 : 1; names != 0; --names) {
      FoldedWords words(random() % 40 == 0 ? 0 : 1 + (random() % 3));
      for (std::u32string& word : words) {
        for (std::size_t size = 1 + (random() % longest_word); size != 0; --size)
          word += kKnownLetters[random() % letters_].first;
      }
      row.names.push_back(spell(words, random));
    }
    row.weight = static_cast<unsigned>(random() % 20);
    for (const char* tag : {"x", "xy", "rare"}) {
      if (random() % (tag[0] == 'r' ? 30 : 3) == 0) row.tags.emplace_back(tag);
    }
  }
}

Dictionary RecordOracle::compile(LayoutKind layout) const {
  std::string table = rows_.empty() ? "id,name,aliases,weight,tags\n" : "";
  for (const OracleRow& row : rows_) {
    Words aliases;
    for (const SpeltText& alias : std::span(row.names).subspan(1)) aliases.push_back(alias.written);
    table += R"({"id": )" + std::to_string(&row - rows_.data()) + R"(, "aliases": )" +
             json_list(aliases) + R"(, "name": ")" + row.names.front().written +
             R"(", "weight": )" + std::to_string(row.weight) + R"(, "tags": )" +
             json_list(row.tags) + "}\n";
  }
  const TemporaryFolder folder;
  return minlex::compile({folder.write("table", table)}, folder.path("d"),
                         {.layout = layout,
                          .columns = {.weight = "weight"},
                          .records = true,
                          .record_columns = {{"name", "aliases"}, {"tags"}}});
}

SpeltText RecordOracle::random_query(Random& random) const {
  FoldedWords words =
      rows_.empty() ? FoldedWords{U"ab"} : rows_[random() % rows_.size()].names.back().words;
  if (random() % 3 == 0) std::ranges::shuffle(words, random);
  std::u32string text;
  for (const std::u32string& word : words) text += word + (random() % 5 == 0 ? U"" : U" ");
  for (std::size_t edits = random() % 3; edits != 0 && !text.empty(); --edits) {
    const std::size_t at = random() % text.size();
    const char32_t letter = random() % 6 == 0 ? ' ' : kKnownLetters[random() % letters_].first;
    if (random() % 4 == 0) {
      std::swap(text[at], text[std::min(at + 1, text.size() - 1)]);
    } else {
      text.replace(at, random() % 2, random() % 2, letter);
    }
  }
  if (random() % 2 == 0) text.resize(random() % (text.size() + 1));
  words.assign(1, {});
  for (const char32_t letter : text)
    letter == ' ' ? void(words.emplace_back()) : void(words.back() += letter);
  return spell(words, random);
}

std::vector<OracleHit> RecordOracle::rank(const SpeltText& query, std::optional<unsigned> distance,
                                          const Words& tags) const {
  const Judge judge(query);
  std::vector<std::tuple<std::pair<unsigned, int>, unsigned, std::size_t, std::size_t>> ranks;
  const auto has_near_match_by = [&](auto judge_name) {
    ranks.clear();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t name = 0; name < rows_[row].names.size(); ++name) {
        ranks.emplace_back((judge.*judge_name)(words_of_name(rows_[row].names[name])),
                           ~rows_[row].weight, row, name);
      }
    }
    std::ranges::sort(ranks);
    return !ranks.empty() && std::get<0>(ranks.front()).first <= 1;
  };
  const bool has_one_typo_match = has_near_match_by(&Judge::judge);
  const bool has_exact_match = has_one_typo_match && std::get<0>(ranks.front()).first == 0;
  if (!distance) {
    const bool tries_words = judge.length() >= 4 && (has_exact_match || query.words.size() > 1);
    if (tries_words && !has_near_match_by(&Judge::judge_at_first)) has_near_match_by(&Judge::judge);
    distance = (judge.length() >= (has_exact_match ? 4 : 3) ? 1 : 0) +
               (judge.length() >= 8 && !has_one_typo_match ? 1 : 0);
  }

  std::vector<OracleHit> hits;
  std::vector<bool> is_listed(rows_.size());
  for (const auto& [fit, lightness, row, name] : ranks) {
    const bool has_tag = std::ranges::find_first_of(rows_[row].tags, tags) != rows_[row].tags.end();
    if (fit.first > *distance || is_listed[row] || (!tags.empty() && !has_tag)) continue;
    is_listed[row] = true;
    hits.push_back({row, rows_[row].names[name].written, fit.first});
  }
  return hits;
}

void RecordOracle::expect_same_hits(
    const std::function<std::vector<SearchHit>(const SearchRequest&)>& search,
    Random& random) const {
  constexpr std::array<std::uint64_t, 6> kHitLimits{0, 1, 3, 10, 70, UINT64_MAX};
  const std::array<Words, 5> filters{Words{}, {}, {"x"}, {"rare"}, {"xy", "rare"}};
  const SpeltText query = random_query(random);
  const Words& tags = filters[random() % filters.size()];
  std::vector<Condition> where;
  for (const std::string& tag : tags) where.push_back({"tags", tag});
  SearchRequest request{query.written, kHitLimits[random() % kHitLimits.size()], where};
  if (random() % 3 == 0) request.distance = static_cast<unsigned>(random() % 3);
  request.offset = random() % 4 == 0 ? 2 : 0;
  SCOPED_TRACE("'" + query.written + "', limit " + std::to_string(request.limit) + ", distance " +
               ::testing::PrintToString(request.distance));

  std::vector<OracleHit> expected = rank(query, request.distance, tags);
  expected.erase(expected.begin(),
                 expected.begin() +
                     std::min<int>(request.offset == 0 ? 0 : 2, static_cast<int>(expected.size())));
  if (request.limit < expected.size()) expected.resize(request.limit);
  std::vector<OracleHit> found;
  for (const SearchHit& hit : search(request)) {
    found.push_back({std::stoul(field_of(hit.record, "id").value_or("")), hit.name, hit.distance});
    EXPECT_THAT(field_of(hit.record, hit.field).value_or(""), ::testing::HasSubstr(hit.name));
    EXPECT_TRUE(!hit.highlights.empty() || joined(query.words).size() <= hit.distance) << hit.name;
    std::uint32_t last_end = 0;
    for (const auto [start, end] : hit.highlights)
      EXPECT_TRUE(std::exchange(last_end, end) <= start && start < end && end <= hit.name.size());
  }
  ASSERT_EQ(found, expected);
}

}  // namespace minlex::test
