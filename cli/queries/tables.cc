// The subcommands that look up ids and values.

#include <cassert>

#include "cli/framework/output.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

class IdCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print each word's id: its position in byte order, from 0",
                       "The dictionary must be compiled with --ids. A missing word gets an empty\n"
                       "line, so that answers stay in step with questions, and exit status 1.");
    words_.declare(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<std::optional<std::uint64_t>> ids = lexicon.id({words}).ids;
      assert(ids.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<std::uint64_t>& id = ids[i];
        print_line(id ? std::to_string(*id) : "");
        all_found = all_found && (id || words_.is_blank_line(lexicon, words[i]));
      }
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
};

class WordCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the word with each id",
                       "The dictionary must be compiled with --ids. An id past the last word gets\n"
                       "an empty line and exit status 1.");
    arguments.words("ID", ids_, "Ids; with none, standard input has one a line");
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    const auto answer = [&](std::span<const std::string_view> lines) {
      std::vector<std::uint64_t> ids;
      for (const std::string_view line : lines) ids.push_back(read_id(line));
      const std::vector<std::optional<std::string>> words = lexicon.word({ids}).words;
      assert(words.size() == lines.size());
      for (std::size_t i = 0; i < lines.size(); ++i) {
        print_line(words[i].value_or(""));
        all_found = all_found && (words[i] || lines[i].empty());
      }
    };
    if (ids_.empty()) {
      read_queries("-", {}, answer, [&](std::string_view line) { read_id(line); });
    } else {
      answer(std::vector<std::string_view>(ids_.begin(), ids_.end()));
    }
    return yes_if(all_found);
  }

  // Parses an id. A blank input line becomes an id that no word has, so it gets a blank answer.
  std::uint64_t read_id(std::string_view text) const {
    if (text.empty() && ids_.empty()) return UINT64_MAX;
    if (const std::optional<std::uint64_t> id = parse_number(text)) return *id;
    throw Error(ErrorCode::kBadInput, quote(text) + " is not an id; give a whole number from 0 up");
  }

  bool reads_standard_input() const override { return ids_.empty(); }

  std::vector<std::string> ids_;
};

class GetCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print each word's value",
        "The dictionary must be compiled with --values. A missing word gets an empty\n"
        "line, so that answers stay in step with questions, and exit status 1.");
    words_.declare(arguments);
    arguments.flag("--with-words", has_words_,
                   "Instead, print each word that is found, a tab and its value");
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const GetResult result = lexicon.get({words});
      assert(result.values.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<std::string_view>& value = result.values[i];
        if (!has_words_) print_line(value.value_or(""));
        if (has_words_ && value) print_line(words[i], *value);
        all_found = all_found && (value || words_.is_blank_line(lexicon, words[i]));
      }
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
  bool has_words_ = false;
};

}  // namespace

void add_tables(const QueryCommands& commands) {
  commands.add<IdCommand>("id");
  commands.add<WordCommand>("word");
  commands.add<GetCommand>("get");
}

}  // namespace minlex::cli
