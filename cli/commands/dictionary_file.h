#pragma once

#include <memory>
#include <string>

#include "cli/queries/query_command.h"

namespace minlex::cli {

// The argument DICT, and how to open it.
class DictionaryFile {
 public:
  void declare_name(Arguments& arguments);
  void declare_options(Arguments& arguments);

  Dictionary open(bool is_standard_input_taken = false) const;
  const std::string& path() const noexcept { return path_; }

 private:
  std::string path_;
  bool skip_checksum_ = false;
};

std::unique_ptr<LexiconSource> make_file_source();

}  // namespace minlex::cli
