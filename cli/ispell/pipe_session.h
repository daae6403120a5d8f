#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/markup.h"
#include "minlex/speller.h"

namespace minlex::cli {

// Speaks the protocol of `ispell -a`, which editors use to talk to a spell checker. Each input line
// is a command or text. Text is answered with one line for each word, and then an empty line.
class PipeSession {
 public:
  // Words that the editor asks to keep are saved to the file `personal_list`. A suggestion is left
  // out unless `can_send` returns true for it.
  PipeSession(const Speller& speller, std::string personal_list,
              std::function<bool(const std::string&)> can_send)
      : speller_(speller),
        personal_list_(std::move(personal_list)),
        can_send_(std::move(can_send)) {}

  // Answers one input line, both in UTF-8. The answer is whole lines, or is empty for a command.
  std::string answer(std::string_view line);
  // The same for a line that is text whatever it starts with.
  std::string check(std::string_view line) const;

  // Sets the markup of the lines, and that which the command "-" returns to.
  void set_markup(Markup markup) noexcept { markup_ = usual_markup_ = markup; }

 private:
  void add_personal_word(std::string word);
  void save();

  Speller speller_;
  std::string personal_list_;
  std::function<bool(const std::string&)> can_send_;
  std::vector<std::string> unsaved_;
  Markup markup_ = Markup::kText;
  Markup usual_markup_ = Markup::kText;
  bool is_terse_ = false;  // In terse mode, correct words get no line.
};

}  // namespace minlex::cli
