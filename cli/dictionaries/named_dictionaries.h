#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "cli/commands/dictionary_file.h"
#include "cli/dictionaries/cache.h"
#include "minlex/speller.h"

// Opens the dictionaries that a spelling command names.
namespace minlex::cli {

// Opens the minlex dictionary at a path.
using OpenFile = std::function<Dictionary(const std::string& path)>;

Speller open_speller(std::span<const DictionarySource> sources, const OpenFile& open_file,
                     CacheOptions options = {});

// The options for opening files and bounding searches, for a command that takes DICT[,DICT...].
class NamedDictionaries {
 public:
  static constexpr const char* kHelp = "Dictionaries, by path or by name, such as en_US,de_DE";

  void declare_options(Arguments& arguments) { options_.declare(arguments); }

  std::shared_ptr<const Lexicon> open(std::span<const std::string> names,
                                      const std::filesystem::path& folder,
                                      bool is_standard_input_taken) const;

 private:
  QueryOptions options_;
};

std::unique_ptr<LexiconSource> make_spelling_source();

}  // namespace minlex::cli
