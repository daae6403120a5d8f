#include "compiler/input/personal_dictionaries.h"

#include <sstream>

#include "compiler/input/byte_source.h"
#include "compiler/input/lines.h"

namespace minlex {
namespace {

constexpr std::string_view kAspellStart = "personal_ws-1.1 ";
constexpr std::string_view kWordStart = "#LID ";

// Word writes "#LID 1033", in some versions with more numbers after it.
bool is_word_header(std::string_view line) {
  return line.starts_with(kWordStart) &&
         line.find_first_not_of("0123456789 ", kWordStart.size()) == std::string_view::npos;
}

}  // namespace

std::string aspell_encoding(std::string_view text) {
  if (!text.starts_with(kAspellStart)) return {};
  std::istringstream fields{std::string(take_line(text).substr(kAspellStart.size()))};
  std::string language;
  std::string count;
  std::string encoding;
  fields >> language >> count >> encoding;
  return encoding;
}

bool HeaderScanner::is_header(std::string_view line) {
  line = trim(line);
  if (stage_ == Stage::kLibreOfficeFields) {
    if (line == "type: negative") {
      throw StreamFault(
          "this LibreOffice dictionary lists words to reject; use one of type \"positive\"");
    }
    const bool is_last = line == "---";
    if (!is_last && !line.empty() && line.find(':') == std::string_view::npos) {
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
  has_header_ = is_libreoffice_ || line.starts_with(kAspellStart) || is_word_header(line);
  return has_header_;
}

std::string strip_hyphenation_marks(std::string_view entry) {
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
