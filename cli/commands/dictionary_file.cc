#include "cli/commands/dictionary_file.h"

#include <filesystem>
#include <utility>

#include "base/system/internal/standard_input.h"
#include "minlex/file_lexicon.h"

namespace minlex::cli {
namespace {

class FileArguments final : public LexiconSource {
  void declare_name(Arguments& arguments) override { file_.declare_name(arguments); }
  void declare_options(Arguments& arguments) override { options_.declare(arguments); }

  std::shared_ptr<const Lexicon> open(const Needs& needs) override {
    const Dictionary dictionary = options_.file.open(file_.path(), needs.reads_standard_input);
    has_records_ = dictionary.info().records.has_value();
    return std::make_shared<const FileLexicon>(FileLexicon(dictionary).with_work(options_.steps));
  }
  bool has_records() const override { return has_records_; }

  DictionaryFile file_;
  QueryOptions options_;
  bool has_records_ = false;
};

}  // namespace

void DictionaryFile::declare_name(Arguments& arguments) {
  arguments.required("DICT", path_, "The dictionary");
}

void QueryOptions::declare(Arguments& arguments) {
  file.declare(arguments);
  arguments.number("--max-work", steps, "For a search, in steps (default: 1000000000)");
}

void FileOptions::declare(Arguments& arguments) {
  arguments.flag("--no-checksum", skip_checksum_, "Open without reading the whole file");
}

Dictionary FileOptions::open(const std::string& path, bool is_standard_input_taken) const {
  if (path == "-" && is_standard_input_taken) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input cannot hold both the dictionary and the queries; name a file");
  }
  // A command that reads its queries from standard input may run for long, and the file may be
  // overwritten meanwhile, so it works on a copy in memory. A large file is still mapped, because
  // copying it would slow a pipeline too much.
  constexpr std::uintmax_t kLargestCopy = 64 << 20;
  std::error_code error;
  const bool copies = is_standard_input_taken && !skip_checksum_ &&
                      std::filesystem::file_size(path, error) <= kLargestCopy;
  return Dictionary::open(path_to_read(path),
                          {.verify_checksum = !skip_checksum_, .copy_to_memory = copies});
}

std::unique_ptr<LexiconSource> make_file_source() { return std::make_unique<FileArguments>(); }

}  // namespace minlex::cli
