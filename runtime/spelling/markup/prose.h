#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::markup {

// Bytes of a document.
struct Range {
  std::size_t start = 0;
  std::size_t end = 0;
};

// The prose of a document as one plain text, which knows where each of its bytes came from. A
// filter appends to it. Every `span` below is a view into the document.
class Prose {
 public:
  explicit Prose(std::string_view source) : source_(source) {}

  std::string_view source() const noexcept { return source_; }
  const std::string& text() const noexcept { return text_; }

  // Unless something separates them, two additions may form one word.
  void add(std::string_view span);
  // Adds `text`, which `span` stands for, as an entity or an escape does.
  void add_decoded(std::string_view text, std::string_view span);
  // Ends the word.
  void separate();
  // Ends the word, and any phrase.
  void interrupt();
  // The same for code or a formula inside a sentence. It takes an ending that follows with it, as
  // in `grep`ing.
  void skip_inline();

  // Replaces bytes of text() with characters that are in no word.
  void erase(std::size_t start, std::size_t end);

  // Obeys a comment such as "minlex:off". `span` has or lacks the marks around the comment.
  // Returns whether it was such a directive.
  bool read_directive(std::string_view span);

  // Returns where a part of text() came from.
  Range source_of(std::string_view part) const;
  // Returns whether the directives have turned off the checking of this word.
  bool is_exempt(std::string_view word, std::size_t source_offset) const;

 private:
  // Text from `start` on, up to the next span, came from `source`.
  struct Span {
    std::size_t start = 0;
    Range source;
    bool is_verbatim = false;
  };

  std::size_t offset_of(std::string_view span) const noexcept {
    return static_cast<std::size_t>(span.data() - source_.data());
  }
  Range line_around(std::size_t offset);
  void exempt_words(std::string_view list);

  std::string_view source_;
  std::string text_;
  std::vector<Span> spans_;
  bool is_after_inline_ = false;
  std::vector<Range> off_;           // In order. The last may be open, and end with the document.
  std::vector<Range> exempt_lines_;  // In order.
  Range last_line_;
  std::set<std::string, std::less<>> exempt_words_;
};

}  // namespace minlex::markup
