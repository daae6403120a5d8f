#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/speller.h"

namespace minlex::cli {

// The protocol of `ispell -a`, by which editors talk to a spell checker: one line in, and for a
// line of text one line out for each word, then an empty one.
class PipeSession {
 public:
  // Words that the editor asks to keep are added to `personal_list`.
  PipeSession(const Speller& speller, std::string personal_list)
      : speller_(speller), personal_list_(std::move(personal_list)) {}

  // Takes and gives UTF-8. The answer is whole lines, or nothing for a command.
  std::string answer(std::string_view line);

 private:
  std::string check(std::string_view line) const;
  void keep(std::string word);
  void save();

  Speller speller_;
  std::string personal_list_;
  std::vector<std::string> unsaved_;
  bool is_terse_ = false;
};

}  // namespace minlex::cli
