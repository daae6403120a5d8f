#include "cli/ispell/personal_list.h"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "compiler/input/internal/aspell_list.h"
#include "compiler/internal/output_file.h"
#include "minlex/text.h"

namespace minlex::cli {
namespace {

std::string with_more_words(std::string text, const std::vector<std::string>& words) {
  if (!is_valid_utf8(text) || text.find('\0') != std::string::npos)
    throw Error(ErrorCode::kBadInput, "save it as plain UTF-8 first");
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  for (const std::string& word : words) text.append(word).push_back('\n');
  return text;
}

}  // namespace

std::vector<std::string> add_to_personal_list(const std::string& path,
                                              std::vector<std::string> words) {
  OutputFile file(path);
  file.create_and_lock();
  const std::ifstream in(path, std::ios::binary);
  if (!in) throw_io_error(path, "read");
  std::ostringstream old;
  old << in.rdbuf();
  std::string text = std::move(old).str();
  std::vector<std::string> left_out;
  try {
    if (const std::optional<AspellHeader> header = read_aspell_header(text)) {
      const auto is_refused = [&](const std::string& word) {
        return !can_aspell_hold(*header, word);
      };
      std::ranges::copy_if(words, std::back_inserter(left_out), is_refused);
      std::erase_if(words, is_refused);
      text = with_more_aspell_words(text, *header, words);
    } else {
      text = with_more_words(std::move(text), words);
    }
  } catch (const Error& error) {
    throw Error(error.code(),
                error.message().after(printable(path) + ": cannot add words to it; "));
  }
  file.replace(std::as_bytes(std::span(text)));
  return left_out;
}

}  // namespace minlex::cli
