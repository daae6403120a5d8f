#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "minlex/word_list.h"

namespace minlex {

// Turns a line of any text into words: checks it, splits it at Unicode's own line ends, trims and
// normalizes. Its errors do not name the line.
class LineCleaner {
 public:
  // `comments`, which must outlive it, is what the lines to skip start with.
  explicit LineCleaner(const InputOptions& options, std::string_view comments = {},
                       bool is_libreoffice = false)
      : allows_tabs_(options.as_words),
        allows_controls_(options.as_queries),
        is_libreoffice_(is_libreoffice),
        comments_(comments) {}

  // Takes the next word off `line`. It is padded as `line` is, and valid until the next call.
  std::optional<std::string_view> take_word(std::string_view& line);

 private:
  void refuse_controls(std::string_view word) const;

  bool allows_tabs_;
  bool allows_controls_;
  bool is_libreoffice_;
  std::string_view comments_;
  std::string normalized_;
  std::string padded_;
};

}  // namespace minlex
