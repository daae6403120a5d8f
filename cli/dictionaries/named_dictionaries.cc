#include "cli/dictionaries/named_dictionaries.h"

#include <cassert>

#include "minlex/file_lexicon.h"

namespace minlex::cli {
namespace {

class SpellingSource final : public LexiconSource {
  void declare_name(Arguments& arguments) override {
    arguments.required("DICT", names_, NamedDictionaries::kHelp);
  }
  void declare_options(Arguments& arguments) override { dictionaries_.declare_options(arguments); }

  std::shared_ptr<const Lexicon> open(const Needs& needs) override {
    return dictionaries_.open(split_names(names_), {}, needs.reads_standard_input);
  }

  std::string names_;
  NamedDictionaries dictionaries_;
};

}  // namespace

Speller open_speller(std::span<const DictionarySource> sources, const OpenFile& open_file,
                     CacheOptions options) {
  assert(!sources.empty());
  const auto open = [&](const DictionarySource& source) {
    return source.is_compiled ? open_file(source.files.front()) : open_cached(source, options);
  };
  Speller speller(open(sources.front()));
  options.list_language = speller.dictionary().info().language;
  for (const DictionarySource& source : sources.subspan(1)) speller.add_dictionary(open(source));
  return speller;
}

std::shared_ptr<const Lexicon> NamedDictionaries::open(std::span<const std::string> names,
                                                       const std::filesystem::path& folder,
                                                       bool is_standard_input_taken) const {
  const auto open_file = [&](const std::string& path) {
    Dictionary dictionary = options_.file.open(path, is_standard_input_taken);
    if (dictionary.info().records) note_that_records_are_words();
    return dictionary;
  };
  const auto speller =
      std::make_shared<const Speller>(open_speller(find_dictionaries(names, folder), open_file));
  return std::make_shared<const FileLexicon>(FileLexicon(speller).with_work(options_.steps));
}

std::unique_ptr<LexiconSource> make_spelling_source() { return std::make_unique<SpellingSource>(); }

}  // namespace minlex::cli
