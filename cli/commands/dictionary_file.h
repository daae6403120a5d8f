#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "cli/queries/query_command.h"

namespace minlex::cli {

// The options for opening a dictionary file.
class FileOptions {
 public:
  void declare(Arguments& arguments);

  // `is_standard_input_taken` says that the command reads something else from standard input, so
  // `path` may not be "-".
  Dictionary open(const std::string& path, bool is_standard_input_taken) const;

 private:
  bool skip_checksum_ = false;
};

// Those, and the bound on a search.
struct QueryOptions {
  void declare(Arguments& arguments);

  FileOptions file;
  std::uint64_t steps = kDefaultSearchSteps;
};

// The DICT argument, which names a dictionary file, and the options for opening that file.
class DictionaryFile {
 public:
  void declare_name(Arguments& arguments);
  void declare_options(Arguments& arguments) { options_.declare(arguments); }

  Dictionary open() const { return options_.open(path_, false); }
  const std::string& path() const noexcept { return path_; }

 private:
  std::string path_;
  FileOptions options_;
};

std::unique_ptr<LexiconSource> make_file_source();

}  // namespace minlex::cli
