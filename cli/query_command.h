#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "minlex/dictionary.h"

namespace minlex::cli {

// A subcommand whose first argument is a dictionary to read.
class QueryCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  Exit run() final;

 protected:
  virtual void declare_query(Arguments& arguments) = 0;
  virtual Exit query(const Dictionary& dictionary) = 0;

  const std::string& path() const noexcept { return path_; }

 private:
  std::string path_;
  bool skip_checksum_ = false;
};

// `text` as the dictionary would store it.
std::string normalized(const Dictionary& dictionary, std::string_view text);

// The words that a subcommand is asked about: its arguments, or else standard input's lines.
class QueryWords {
 public:
  void declare(Arguments& arguments);

  // Gives the words normalized. The answers so far are flushed before each wait for input.
  void for_each(const Dictionary& dictionary,
                const std::function<void(std::string_view)>& on_word) const;

 private:
  std::vector<std::string> words_;
  std::string encoding_;
};

// Whether a list of words stands for standard input: it is empty, or just "-".
bool means_standard_input(const std::vector<std::string>& words);

}  // namespace minlex::cli
