#include "cli/ispell/pipe_session.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/internal/flag_terms.h"
#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "cli/framework/output.h"
#include "cli/ispell/personal_list.h"
#include "compiler/input/internal/lines.h"
#include "runtime/spelling/markup/internal/check_document.h"

namespace minlex::cli {

std::string PipeSession::answer(std::string_view line) {
  const std::string_view argument = trim(line.substr(line.empty() ? 0 : 1));
  switch (line.empty() ? '^' : line.front()) {
    case '*':
      add_personal_word(std::string(argument));
      break;
    case '&':
      add_personal_word(Casing().lower(argument));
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
    case '+':
    case '-':
      markup_ = line.front() == '+' ? Markup::kTex : usual_markup_;
      break;
    // These choose a character set and more verbose answers, which make no difference here.
    case '~':
    case '`':
      break;
    default:
      // Aspell's own commands, which start with $$, are ignored too. Any other line is text. A
      // leading ^ needs no stripping, as it is not a letter and the offsets must count it.
      if (!line.starts_with("$$")) return check(line);
  }
  return {};
}

std::string PipeSession::check(std::string_view line) const {
  std::string lines;
  // Offsets count all the characters from the start of the line, as the editor does.
  std::size_t counted = 0;
  std::size_t offset = 0;
  markup::list_words(speller_, line, {markup_}, [&](const markup::Finding& found) {
    if (found.is_right) {
      if (!is_terse_) lines += "*\n";
      return;
    }
    offset += count_characters(line.substr(counted, found.offset - counted));
    counted = found.offset;
    // The editor looks for the word in its own text, so it is given as it is written there.
    const std::string_view word = line.substr(found.offset, found.size);
    std::vector<std::string> guesses = speller_.suggest(found.word);
    std::erase_if(guesses, std::not_fn(can_send_));
    lines += guesses.empty() ? fmt::format("# {} {}\n", word, offset)
                             : fmt::format("& {} {} {}: {}\n", word, guesses.size(), offset,
                                           fmt::join(guesses, ", "));
  });
  return lines + '\n';
}

void PipeSession::add_personal_word(std::string word) {
  if (word.empty()) return;
  speller_.add(word);
  unsaved_.push_back(std::move(word));
}

void PipeSession::save() try {
  if (unsaved_.empty()) return;
  for (const std::string& word : add_to_personal_list(personal_list_, unsaved_)) {
    print_message(
        fmt::format("minlex: {}: {} is not saved, as Aspell would refuse the list; name a plain "
                    "list first with -p",
                    printable(personal_list_), quote(word)));
  }
  unsaved_.clear();
} catch (const Error& error) {
  // A failed save is only reported, so that the editor can go on checking and try again later.
  print_message("minlex: " + what_in_flags(error));
}

}  // namespace minlex::cli
