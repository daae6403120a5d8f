#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/framework/command.h"
#include "cli/queries/lexicon.h"
#include "minlex/word_list.h"

namespace minlex::cli {

// A subcommand that asks a dictionary, wherever that is.
class QueryCommand : public Command {
 public:
  explicit QueryCommand(std::unique_ptr<Lexicon> lexicon) : lexicon_(std::move(lexicon)) {}

  void declare(Arguments& arguments) final;
  Exit run() final;

 protected:
  virtual void declare_query(Arguments& arguments) = 0;
  virtual Exit query(const Lexicon& lexicon) = 0;
  virtual bool reads_standard_input() const { return false; }

 private:
  std::unique_ptr<Lexicon> lexicon_;
};

// `text` as the dictionary would store it.
std::string normalized(const Lexicon& lexicon, std::string_view text);

using OnBatch = std::function<void(std::span<const std::string_view>)>;

// The words that a subcommand is asked about: its arguments, or else standard input's lines.
class QueryWords {
 public:
  void declare(Arguments& arguments);

  bool are_on_standard_input() const noexcept { return words_.empty(); }
  // Whether `word` stands for a blank line, which asks nothing.
  bool is_blank_line(const Lexicon& lexicon, std::string_view word) const {
    return word.empty() && words_.empty() && lexicon.info().is_nfc_text;
  }

  // Gives the words normalized.
  void for_each_batch(const Lexicon& lexicon, const OnBatch& on_batch) const;

 private:
  std::vector<std::string> words_;
  std::string encoding_;
};

// Gives a file's lines in batches. Those read so far are given, and their answers flushed,
// before each wait for more and before an error. What `check_line` throws gets the line's number.
void read_queries(const std::string& path, InputOptions options, const OnBatch& on_batch,
                  const std::function<void(std::string_view)>& check_line = {});

}  // namespace minlex::cli
