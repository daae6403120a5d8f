#pragma once

#include <memory>
#include <string>

#include "cli/queries/query_command.h"

namespace minlex::cli {

// The DICT argument, which names a dictionary file, and the options for opening that file.
class DictionaryFile {
 public:
  void declare_name(Arguments& arguments);
  void declare_options(Arguments& arguments);

  // `is_standard_input_taken` says that the command reads something else from standard input, so
  // DICT may not be "-".
  Dictionary open(bool is_standard_input_taken = false) const;
  const std::string& path() const noexcept { return path_; }

 private:
  std::string path_;
  bool skip_checksum_ = false;
};

std::unique_ptr<LexiconSource> make_file_source();

}  // namespace minlex::cli
