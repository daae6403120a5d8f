#include "cli/ispell/pipe_session.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "cli/output.h"
#include "compiler/input/lines.h"
#include "compiler/output/output_file.h"
#include "minlex/text.h"
#include "runtime/messages.h"
#include "runtime/spelling/letters.h"
#include "runtime/text/text_position.h"

namespace minlex::cli {

std::string PipeSession::answer(std::string_view line) {
  const std::string_view argument = trim(line.substr(line.empty() ? 0 : 1));
  switch (line.empty() ? '^' : line.front()) {
    case '*':
      keep(std::string(argument));
      break;
    case '&':
      keep(spelling::Casing().lower(argument));
      break;
    case '@':
      speller_.add(argument);
      break;
    case '#':
      save();
      break;
    case '!':
    case '%':
      is_terse_ = line.front() == '!';
      break;
    // These choose a markup language, which makes no difference here.
    case '+':
    case '-':
    case '~':
    case '`':
      break;
    default:
      // So are Aspell's own commands. A leading ^ is no letter, and counts in the offsets.
      if (!line.starts_with("$$")) return check(line);
  }
  return {};
}

std::string PipeSession::check(std::string_view line) const {
  std::string lines;
  TextPosition position(line);
  speller_.check(line, [&](std::string_view word, bool is_right) {
    if (is_right) {
      if (!is_terse_) lines += "*\n";
      return;
    }
    const std::uint64_t offset =
        position.locate(static_cast<std::size_t>(word.data() - line.data()), word.size()).column -
        1;
    std::vector<std::string> guesses = speller_.suggest(word);
    std::erase_if(guesses, std::not_fn(can_send_));
    lines += guesses.empty() ? fmt::format("# {} {}\n", word, offset)
                             : fmt::format("& {} {} {}: {}\n", word, guesses.size(), offset,
                                           fmt::join(guesses, ", "));
  });
  return lines + '\n';
}

void PipeSession::keep(std::string word) {
  if (word.empty()) return;
  speller_.add(word);
  unsaved_.push_back(std::move(word));
}

// Adds to what the file holds by now, which another editor may have changed.
void PipeSession::save() try {
  if (unsaved_.empty()) return;
  OutputFile file(personal_list_);
  file.lock();
  std::ostringstream old;
  if (std::filesystem::exists(personal_list_)) {
    const std::ifstream in(personal_list_, std::ios::binary);
    if (!in) throw_io_error(personal_list_, "read");
    old << in.rdbuf();
  }
  std::string text = std::move(old).str();
  if (!is_valid_utf8(text) || text.find('\0') != std::string::npos) {
    throw Error(ErrorCode::kBadInput, printable(personal_list_) +
                                          ": cannot add words to it; save it as plain UTF-8 first");
  }
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  for (const std::string& word : unsaved_) text.append(word).push_back('\n');
  file.replace(std::as_bytes(std::span(text)));
  unsaved_.clear();
} catch (const Error& error) {
  // The editor can go on checking, and ask again.
  print_message(std::string("minlex: ") + error.what());
}

}  // namespace minlex::cli
