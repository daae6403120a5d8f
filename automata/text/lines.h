#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "base/internal/line_ends.h"
#include "minlex/error.h"

namespace minlex::automata {

// Splits a text into lines at LF, CR LF or CR, and skips a leading byte-order mark.
class TextLines {
 public:
  TextLines(std::string_view text, std::string_view name) : rest_(text), name_(name) {
    if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);
  }

  // Sets `line` to the next line, without its line end. Returns false at the end of the text.
  bool next(std::string_view& line) {
    if (rest_.empty()) return false;
    line = take_line(rest_);
    ++number_;
    return true;
  }

  std::size_t number() const noexcept { return number_; }

  // Throws kBadInput, with the text's name and the current line's number before `fault`.
  [[noreturn]] void fail(const ErrorMessage& fault) const {
    const std::string line = std::to_string(std::max<std::size_t>(number_, 1));
    throw Error(ErrorCode::kBadInput, fault.after(printable(name_) + ':' + line + ": "));
  }

 private:
  std::string_view rest_;
  std::string_view name_;
  std::size_t number_ = 0;
};

// Removes blanks (spaces, tabs and no-break spaces) from the front of `line`. Returns false if what
// remains is empty or a comment.
inline bool skip_blanks(std::string_view& line) noexcept {
  while (!line.empty() && (line[0] == ' ' || line[0] == '\t' || line.starts_with("\u00A0"))) {
    line.remove_prefix(line[0] == '\xC2' ? 2 : 1);
  }
  return !line.empty() && line[0] != '#';
}

// Removes the text before the next blank, or before any byte of `stops`, from the front of `line`
// and returns it.
inline std::string_view take_token(std::string_view& line, std::string_view stops = {}) noexcept {
  std::size_t size = 0;
  while (size < line.size() && line[size] != ' ' && line[size] != '\t' &&
         stops.find(line[size]) == std::string_view::npos &&
         !line.substr(size).starts_with("\u00A0")) {
    ++size;
  }
  const std::string_view token = line.substr(0, size);
  line.remove_prefix(size);
  return token;
}

}  // namespace minlex::automata
