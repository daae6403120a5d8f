#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/framework/command.h"
#include "minlex/lexicon.h"
#include "minlex/word_list.h"

namespace minlex::cli {

// The arguments that name a dictionary, in a file or on a server, and how to open it.
class LexiconSource {
 public:
  virtual ~LexiconSource() = default;

  // The positional arguments come before the subcommand's own, and the options after them.
  virtual void declare_name(Arguments& arguments) = 0;
  virtual void declare_options(Arguments& arguments) = 0;
  virtual std::shared_ptr<const Lexicon> open(bool is_standard_input_taken) const = 0;
};

// A subcommand that asks a dictionary, wherever that is.
class QueryCommand : public Command {
 public:
  explicit QueryCommand(std::unique_ptr<LexiconSource> source) : source_(std::move(source)) {}

  void declare(Arguments& arguments) final;
  Exit run() final;

 protected:
  virtual void declare_query(Arguments& arguments) = 0;
  virtual Exit query(const Lexicon& lexicon) = 0;
  virtual bool reads_standard_input() const { return false; }

 private:
  std::unique_ptr<LexiconSource> source_;
};

// With --limit 0 nothing is printed, but the exit status still tells whether there is a result.
inline std::uint64_t enough_to_answer(std::uint64_t limit) {
  return std::max<std::uint64_t>(limit, 1);
}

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

  // Gives the words as the dictionary would store them, which is how they are printed.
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
