#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "minlex/word_list.h"

namespace minlex {

// Turns an arbitrary line of text into words: it splits the line at U+0085, U+2028 and U+2029, and
// trims, validates and normalizes each piece. Its errors do not name the line.
class LineCleaner {
 public:
  // `comments` is the prefix of the lines to skip, and must outlive this object.
  explicit LineCleaner(const InputOptions& options, std::string_view comments = {},
                       bool is_libreoffice = false)
      : allows_tabs_(options.as_words),
        allows_controls_(options.as_queries),
        is_libreoffice_(is_libreoffice),
        keeps_models_(options.keeps_models),
        comments_(comments) {}

  // Takes the next word off `line`, or returns nothing if there is none. The word is padded if
  // `line` is, and is valid until the next call.
  std::optional<std::string_view> take_word(std::string_view& line);

 private:
  void refuse_controls(std::string_view word) const;

  bool allows_tabs_;
  bool allows_controls_;
  bool is_libreoffice_;
  bool keeps_models_;
  std::string_view comments_;
  std::string normalized_;
  std::string padded_;
};

}  // namespace minlex
