#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "minlex/dictionary.h"
#include "minlex/word_list.h"

namespace minlex::cli {

// A subcommand whose first argument is a dictionary to read.
class QueryCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  Exit run() final;

 protected:
  virtual void declare_query(Arguments& arguments) = 0;
  virtual Exit query(const Dictionary& dictionary) = 0;
  virtual bool reads_standard_input() const { return false; }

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

  bool are_on_standard_input() const noexcept { return words_.empty(); }
  // Whether `word` stands for a blank line, which asks nothing.
  bool is_blank_line(const Dictionary& dictionary, std::string_view word) const noexcept {
    return word.empty() && words_.empty() && dictionary.info().is_nfc_text;
  }

  // Gives the words normalized.
  void for_each(const Dictionary& dictionary,
                const std::function<void(std::string_view)>& on_word) const;

 private:
  std::vector<std::string> words_;
  std::string encoding_;
};

// Gives each line of standard input. The answers so far are flushed before each wait for more.
void read_queries(InputOptions options, const std::function<void(std::string_view)>& on_line);

}  // namespace minlex::cli
