#include <algorithm>
#include <array>
#include <boost/json/parse.hpp>
#include <map>
#include <optional>
#include <set>

#include "compiler/tables/reader/table_reader.h"
#include "minlex/compile.h"
#include "minlex/file_lexicon.h"
#include "minlex/search.h"
#include "minlex/speller.h"
#include "minlex/text.h"
#include "tests/fuzz/targets.h"
#include "tests/support/files.h"

namespace minlex::fuzz {
namespace {

std::string write_input(std::string_view name, std::string_view content) {
  static const test::TemporaryFolder folder;
  return folder.write(name, content);
}

InputOptions input_options(unsigned choice) {
  constexpr std::array kEncodings{"", "latin2", "UTF-16LE", "SHIFT_JIS"};
  return {.encoding = kEncodings[choice & 3U],
          .raw = (choice & 15U) == 4,
          .as_words = (choice & 8U) != 0};
}

std::optional<Dictionary> try_compile(const std::string& path, CompileOptions options) {
  options.threads = 1;
  options.memory = 16 << 20;
  options.limits = {.max_states = 5000, .max_bytes = 4 << 20};
  options.on_warning = [](const std::string& message) {
    require(printable(message) == message, "a warning is one printable line");
  };
  std::optional<Dictionary> compiled;
  succeeds([&] { compiled = compile({path}, "/dev/null", options); });
  if (compiled) require(succeeds([&] { compiled->verify(); }), "a compiled file is sound");
  return compiled;
}

}  // namespace

// The first byte chooses the markup, and for code the language.
void document(std::string_view input) {
  constexpr std::array kNames{"a.txt", "a.md", "a.html", "a.xml", "a.tex",
                              "a.rst", "a.po", "a.cc",   "a.py",  "a.js"};
  static const FileLexicon lexicon(sample_dictionary());
  const DocumentOptions options{Markup::kAuto, kNames.at(take_choice(input) % kNames.size()), true};
  std::optional<std::uint64_t> last;
  succeeds([&] {
    for (const Misspelling& found : lexicon.check({input, 0, options}).misspellings) {
      require(!found.word.empty() && found.end_offset() <= input.size(),
              "a word is inside the document");
      require(!last || found.offset >= *last, "words come in order");
      require(found.source_size != 0 || input.substr(found.offset).starts_with(found.word),
              "a word is where it is said to be");
      last = found.offset;
    }
  });
}

void word_list(std::string_view input) {
  const InputOptions options = input_options(take_choice(input));
  const std::string path = write_input("list", input);
  std::set<std::string> words;
  const bool was_read = succeeds(
      [&] { read_word_list(path, options, [&](std::string_view word) { words.emplace(word); }); });
  const std::optional<Dictionary> compiled = try_compile(path, {.input = options});
  require(was_read == compiled.has_value(), "the reader and the compiler refuse alike");
  if (!compiled) return;
  require(std::ranges::equal(compiled->words(), words), "they find the same words");
  std::string scratch;
  for (const std::string& word : words)
    require(options.raw || (is_valid_utf8(word) && to_nfc(word, scratch) == word), "text is NFC");
}

// Tables of counts, and of values.
void weights(std::string_view input) {
  const InputOptions options = input_options(take_choice(input));
  const std::string path = write_input("table", input);
  if (const auto valued = try_compile(path, {.input = options, .values = true}))
    ask_everything(*valued, true);
  try_compile(path, {.input = options, .weights = true, .values = true});
  try_compile(path, {.input = options, .columns = {"2", "count"}});
  const std::optional<Dictionary> compiled = try_compile(path, {.input = options, .weights = true});
  if (!compiled) return;
  std::map<std::string, table::FixedPoint> sums;
  bool has_fractions = false;
  table::read_table(path, {.input = options, .weights = true}, [&](const table::Entry& entry) {
    sums[std::string(entry.word)] += entry.weight;
    has_fractions = has_fractions || entry.weight % table::kOne != 0;
  });
  require(compiled->size() == sums.size(), "each row gives a word");
  for (const auto& [word, sum] : sums)
    require(has_fractions || compiled->weight(word) == sum / table::kOne, "counts add up");
}

// The parts are a table, and a query.
void record_table(std::string_view input) {
  const unsigned choice = take_choice(input);
  const std::string path = write_input("table", take_part(input));
  const RecordColumns columns =
      (choice & 1U) != 0 ? RecordColumns{{"1", "2"}, {"2"}, "|"} : RecordColumns{};
  const auto compiled = try_compile(path, {.columns = {.weight = (choice & 2U) != 0 ? "3" : ""},
                                           .records = true,
                                           .record_columns = columns});
  if (!compiled) return;
  ask_everything(*compiled, true);
  Budget work(1'000'000);
  succeeds([&] {
    const std::vector<SearchHit> all = search(*compiled, {"", UINT64_MAX}, &work);
    require(all.size() == compiled->info().records, "an empty query gives every row");
    for (const SearchHit& hit : all) {
      require(!search(*compiled, {.query = hit.name, .distance = 0}, &work).empty(),
              "a name finds a row");
      boost::system::error_code error;
      require(boost::json::parse(hit.record, error).is_object(), "a record is a JSON object");
    }
    search(*compiled, {input}, &work);
  });
}

// The parts are the .aff file, the .dic file, and a text to check.
void hunspell(std::string_view input) {
  write_input("language.aff", take_part(input));
  const auto compiled = try_compile(write_input("language.dic", take_part(input)), {});
  if (!compiled) return;
  ask_everything(*compiled, true);
  const Speller speller(*compiled);
  Budget work(100'000);
  succeeds([&] {
    for (const Misspelling& wrong : speller.check(input, &work))
      speller.suggest(wrong.word, 3, &work);
  });
}

// The parts are a file of edit costs, and a text to correct.
void costs(std::string_view input) {
  Speller speller(sample_dictionary());
  if (!succeeds([&] { speller.set_costs(take_part(input), "costs"); })) return;
  Budget work(100'000);
  succeeds([&] {
    for (const Misspelling& wrong : speller.check(input, &work)) {
      const std::vector<std::string> found = speller.suggest(wrong.word, 3, &work);
      require(std::ranges::find(found, wrong.word) == found.end(), "a wrong word is no suggestion");
    }
  });
}

}  // namespace minlex::fuzz
