#include "cli/queries/query_command.h"

#include <utility>

#include "cli/framework/output.h"
#include "minlex/text.h"

namespace minlex::cli {
namespace {

void deliver_batch(const std::vector<std::string>& words, const OnBatch& on_batch) {
  if (!words.empty()) on_batch(std::vector<std::string_view>(words.begin(), words.end()));
}

}  // namespace

void QueryCommand::declare(Arguments& arguments) {
  source_->declare_name(arguments);
  declare_query(arguments);
  source_->declare_options(arguments);
}

Exit QueryCommand::run() {
  const std::shared_ptr<const Lexicon> lexicon =
      source_->open({reads_standard_input(), may_be_public()});
  if (source_->has_records() && !knows_records()) note_that_records_are_words();
  return query(*lexicon);
}

void note_that_records_are_words() {
  print_message(
      "minlex: note: this asks about the words of the records' names, in lower case and without "
      "accents; `search` finds the rows");
}

void QueryWords::declare(Arguments& arguments, const std::string& name, const std::string& plural) {
  arguments.words(name, words_, plural + "; with none, standard input has one a line");
  arguments.optional("--encoding", encoding_, "Standard input's encoding, if not UTF-8");
}

void QueryWords::for_each_batch(const Lexicon& lexicon, const OnBatch& on_batch) const {
  if (words_.empty()) {
    return read_queries("-", {.encoding = encoding_, .raw = !lexicon.info().is_nfc_text}, on_batch);
  }
  std::vector<std::string> words = words_;
  std::string scratch;
  for (std::string& word : words)
    word = std::string(normalize_query(lexicon.info(), word, scratch));
  deliver_batch(words, on_batch);
}

void read_queries(const std::string& path, InputOptions options, const OnBatch& on_batch,
                  const std::function<void(std::string_view)>& check_line) {
  constexpr std::size_t kBatch = 4096;
  options.as_queries = true;
  std::vector<std::string> lines;
  const auto answer = [&] { deliver_batch(std::exchange(lines, {}), on_batch); };
  const auto add = [&](std::string_view line) {
    if (check_line) check_line(line);
    lines.emplace_back(line);
    if (lines.size() == kBatch) answer();
  };
  try {
    read_word_list(path, options, add, [&] {
      answer();
      flush_output();
    });
  } catch (const Error&) {
    answer();
    throw;
  }
}

}  // namespace minlex::cli
