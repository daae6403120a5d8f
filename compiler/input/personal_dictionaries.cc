#include "compiler/input/internal/personal_dictionaries.h"

#include "compiler/input/internal/aspell_list.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/lines.h"

namespace minlex {
namespace {

constexpr std::string_view kWordStart = "#LID ";

// Microsoft Word writes "#LID 1033", and some versions add more numbers.
bool is_word_header(std::string_view line) {
  return line.starts_with(kWordStart) &&
         line.find_first_not_of("0123456789 ", kWordStart.size()) == std::string_view::npos;
}

}  // namespace

bool HeaderScanner::is_header(std::string_view line) {
  line = trim(line);
  if (stage_ == Stage::kLibreOfficeFields) {
    if (line == "type: negative") {
      throw StreamFault(
          "this LibreOffice dictionary lists words to reject; use one of type \"positive\"");
    }
    const bool is_last = line == "---";
    if (!is_last && !line.empty() && !line.starts_with('#') &&
        line.find(':') == std::string_view::npos) {
      throw StreamFault("the LibreOffice header has no end; put a line \"---\" before the words");
    }
    if (is_last) stage_ = Stage::kWords;
    return true;
  }
  if (line.empty() && skips_blank_lines_) return true;
  if (line.starts_with("personal_repl-1.1 ")) {
    throw StreamFault("this is Aspell's list of replacements; its words are in the .pws file");
  }
  is_libreoffice_ = line == "OOoUserDict1";
  stage_ = is_libreoffice_ ? Stage::kLibreOfficeFields : Stage::kWords;
  has_header_ = is_libreoffice_ || read_aspell_header(line) || is_word_header(line);
  return has_header_;
}

std::string libreoffice_word(std::string_view entry) {
  if (entry.starts_with('#')) return {};
  entry = entry.substr(0, entry.find("=="));
  std::string word;
  for (std::size_t i = 0; i < entry.size(); ++i) {
    const std::size_t close = entry[i] == '[' ? entry.substr(i, 32).find(']') : std::string::npos;
    if (close != std::string::npos) {
      i += close;
    } else if (entry[i] != '=') {
      word += entry[i];
    }
  }
  return word;
}

}  // namespace minlex
