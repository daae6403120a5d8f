#include "compiler/input/internal/line_cleaner.h"

#include "base/internal/utf8.h"
#include "compiler/input/internal/block_reader.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/internal/personal_dictionaries.h"
#include "minlex/unicode.h"

namespace minlex {
namespace {

[[noreturn]] void throw_binary(std::string_view line) {
  throw Error(ErrorCode::kBadInput,
              {"control characters in " + quote(line) +
                   ": this looks like a binary file, or text in another encoding",
               "; name that with ", RemedySetting::kEncoding, ", or compile with ",
               RemedySetting::kRaw, " to keep the bytes"});
}

[[noreturn]] void throw_invalid_utf8(std::string_view line) {
  for (const char byte : line) {
    if (byte >= 0 && byte < '\t') throw_binary(line);
  }
  throw Error(ErrorCode::kBadInput,
              {quote(line) + " is not valid UTF-8", "; name the file's encoding with ",
               RemedySetting::kEncoding, " (such as windows-1252 or windows-1250)"});
}

}  // namespace

std::optional<std::string_view> LineCleaner::take_word(std::string_view& line) {
  while (!line.empty()) {
    const std::string_view trimmed = trim(take_unicode_line(line));
    if (is_comment(trimmed, comments_)) continue;
    if (!is_well_formed_utf8(trimmed)) throw_invalid_utf8(trimmed);
    if (!allows_controls_) refuse_controls(trimmed);
    std::string_view word = trimmed;
    if (is_libreoffice_) {
      padded_ = libreoffice_word(word);
      const std::size_t signs = word.find("==");
      if (keeps_models_ && !padded_.empty() && signs != std::string_view::npos &&
          signs + 2 != word.size())
        padded_ += word.substr(signs);
      word = trim(padded_);
    }
    if (word.empty() || is_chrome_checksum(word)) continue;
    word = to_nfc(word, normalized_);
    if (word.data() == trimmed.data()) return word;
    padded_ = std::string(word).append(kPadding, '\0');
    return std::string_view(padded_).substr(0, word.size());
  }
  return std::nullopt;
}

void LineCleaner::refuse_controls(std::string_view word) const {
  for (std::string_view rest = word; !rest.empty();) {
    const Utf8Character character = decode_utf8(rest);
    rest.remove_prefix(character.length);
    if (!is_control(character.code_point)) continue;
    if (character.code_point != '\t') throw_binary(word);
    if (!allows_tabs_) {
      throw Error(ErrorCode::kBadInput,
                  {"a tab inside " + quote(word) +
                       ": this looks like columns of a table, not one word a line",
                   "; pass ", RemedySetting::kWeights, " for words and counts or ",
                   RemedySetting::kValues, " for words and values, ", RemedySetting::kWordColumn,
                   " for the words alone, ", RemedySetting::kRecords, " for whole rows, or ",
                   RemedySetting::kAsWords, " to take each line as it is"});
    }
  }
}

}  // namespace minlex
