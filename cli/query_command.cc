#include "cli/query_command.h"

#include "cli/output.h"
#include "minlex/text.h"
#include "minlex/word_list.h"

namespace minlex::cli {

void QueryCommand::declare(Arguments& arguments) {
  arguments.required("DICT", path_, "The dictionary");
  declare_query(arguments);
  arguments.flag("--no-checksum", skip_checksum_, "Open without reading the whole file");
}

Exit QueryCommand::run() {
  if (path_ == "-" && reads_standard_input()) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input cannot hold both the dictionary and the queries; name a file");
  }
  const OpenOptions options{.verify_checksum = !skip_checksum_};
  return query(Dictionary::open(path_ == "-" ? "/dev/stdin" : path_, options));
}

std::string normalized(const Dictionary& dictionary, std::string_view text) {
  std::string scratch;
  return std::string(normalize_query(dictionary, text, scratch));
}

void QueryWords::declare(Arguments& arguments) {
  arguments.words("WORD", words_, "Words; with none, standard input has one a line");
  arguments.optional("--encoding", encoding_, "Standard input's encoding, if not UTF-8");
}

void QueryWords::for_each(const Dictionary& dictionary,
                          const std::function<void(std::string_view)>& on_word) const {
  if (words_.empty()) {
    read_queries({.encoding = encoding_, .raw = !dictionary.info().is_nfc_text}, on_word);
  } else {
    for (const std::string& word : words_) on_word(normalized(dictionary, word));
  }
}

void read_queries(InputOptions options, const std::function<void(std::string_view)>& on_line) {
  options.as_queries = true;
  read_word_list("-", options, on_line, flush_output);
}

}  // namespace minlex::cli
