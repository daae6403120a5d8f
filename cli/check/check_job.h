#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/check/file_walk.h"
#include "cli/check/project.h"
#include "cli/check/report.h"
#include "cli/framework/command.h"

namespace minlex::cli {

// The subcommand `check`, apart from the arguments that name its dictionaries, which are files or
// are on a server.
class CheckJob {
 public:
  void declare(Arguments& arguments);

  std::vector<std::string>& paths() noexcept { return paths_; }
  bool reads_standard_input() const;
  // Call it only after the arguments are parsed.
  Projects& projects();

  Exit run(const OpenLexicon& open_lexicon);

 private:
  struct Outcome;

  void refuse_contradictions() const;
  Exit check_words(const std::vector<FileToCheck>& files) const;
  Exit check_documents(const std::vector<FileToCheck>& files) const;
  Outcome check_document(const FileToCheck& file) const;
  static void add_suggestions(const Lexicon& lexicon, std::vector<Fault>& faults);

  std::vector<std::string> paths_;
  ProjectOptions options_;
  std::optional<Projects> projects_;
  std::string encoding_;
  std::string format_;
  bool has_one_a_line_ = false;
  bool suggests_ = false;
  bool lists_unique_words_ = false;
  std::uint64_t threads_ = 0;
};

}  // namespace minlex::cli
