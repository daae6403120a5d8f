#pragma once

#include <functional>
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
  // Words that the editor asks to keep are added to `personal_list`. Only suggestions that
  // `can_send` are made.
  PipeSession(const Speller& speller, std::string personal_list,
              std::function<bool(const std::string&)> can_send)
      : speller_(speller),
        personal_list_(std::move(personal_list)),
        can_send_(std::move(can_send)) {}

  // Takes and gives UTF-8. The answer is whole lines, or nothing for a command.
  std::string answer(std::string_view line);

 private:
  std::string check(std::string_view line) const;
  void keep(std::string word);
  void save();

  Speller speller_;
  std::string personal_list_;
  std::function<bool(const std::string&)> can_send_;
  std::vector<std::string> unsaved_;
  bool is_terse_ = false;
};

}  // namespace minlex::cli
