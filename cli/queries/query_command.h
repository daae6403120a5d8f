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

  // declare_name() is called before the subcommand declares its own arguments, and
  // declare_options() after.
  virtual void declare_name(Arguments& arguments) = 0;
  virtual void declare_options(Arguments& arguments) = 0;
  // What the source must know about the subcommand.
  struct Needs {
    bool reads_standard_input = false;  // So the dictionary cannot come from there.
    bool may_be_public = false;  // A server answers it for a public dictionary without a token.
  };
  virtual std::shared_ptr<const Lexicon> open(const Needs& needs) = 0;
  // Whether the opened dictionary is known to hold records, and the source has not said so itself.
  virtual bool has_records() const { return false; }
  // Returns what `info` prints about the opened dictionary besides its DictionaryInfo.
  using Counts = std::vector<std::pair<std::string_view, std::uint64_t>>;
  virtual Counts more_facts() const { return {}; }
};

// A subcommand that queries a dictionary, whether that is in a file or on a server.
class QueryCommand : public Command {
 public:
  explicit QueryCommand(std::unique_ptr<LexiconSource> source) : source_(std::move(source)) {}

  void declare(Arguments& arguments) final;
  Exit run() final;

 protected:
  virtual void declare_query(Arguments& arguments) = 0;
  virtual Exit query(const Lexicon& lexicon) = 0;
  virtual bool reads_standard_input() const { return false; }
  virtual bool may_be_public() const { return false; }
  // Any other subcommand sees only the words of a dictionary of records, and says so.
  virtual bool knows_records() const { return false; }
  const LexiconSource& source() const noexcept { return *source_; }

 private:
  std::unique_ptr<LexiconSource> source_;
};

void note_that_records_are_words();

// Returns how many results to ask for. With --limit 0 nothing is printed, but one result is still
// needed, because the exit status tells whether there is any.
inline std::uint64_t enough_to_answer(std::uint64_t limit) {
  return std::max<std::uint64_t>(limit, 1);
}

inline void declare_values(Arguments& arguments, bool& with_values) {
  arguments.flag("--values", with_values, "End each line with a tab and the word's value");
}

using OnBatch = std::function<void(std::span<const std::string_view>)>;

// The words that a subcommand is asked about: its arguments, or else standard input's lines.
class QueryWords {
 public:
  void declare(Arguments& arguments, const std::string& name = "WORD",
               const std::string& plural = "Words");

  bool are_on_standard_input() const noexcept { return words_.empty(); }
  // Returns whether `word` is a blank line of standard input, which does not count as a query. For
  // a raw dictionary it does count, as a query for the empty word.
  bool is_blank_line(const Lexicon& lexicon, std::string_view word) const {
    return word.empty() && words_.empty() && lexicon.info().is_nfc_text;
  }

  // Calls `on_batch` with the words, normalized as the dictionary would store them. They are also
  // printed in that form.
  void for_each_batch(const Lexicon& lexicon, const OnBatch& on_batch) const;

 private:
  std::vector<std::string> words_;
  std::string encoding_;
};

// Calls `on_batch` with a file's lines, in batches. Before waiting for more input, it delivers the
// lines read so far and flushes their answers, and it also delivers them before throwing. An error
// that `check_line` throws gets the line's number added.
void read_queries(const std::string& path, InputOptions options, const OnBatch& on_batch,
                  const std::function<void(std::string_view)>& check_line = {});

}  // namespace minlex::cli
