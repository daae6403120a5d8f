#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>

// Small tools for reading markup, whose syntax is all in ASCII.
namespace minlex::markup {

inline constexpr std::size_t kNone = std::string_view::npos;

constexpr bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_alphanumeric(char c) { return is_ascii_letter(c) || is_ascii_digit(c); }
constexpr bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }
constexpr bool is_one_of(char c, std::string_view bytes) {
  return std::ranges::any_of(bytes, [c](char one) { return one == c; });
}

// Returns the byte at `offset`, or NUL if the text has none there.
constexpr char byte_at(std::string_view text, std::size_t offset) {
  return offset < text.size() ? text[offset] : '\0';
}

// Returns the offset of the first byte from `from` on that fails `test`, or the text's size.
constexpr std::size_t skip_while(std::string_view text, std::size_t from, const auto& test) {
  while (from < text.size() && test(text[from])) ++from;
  return from;
}

constexpr std::size_t end_of_line(std::string_view text, std::size_t from) {
  return skip_while(text, from, [](char c) { return c != '\n' && c != '\r'; });
}

constexpr std::size_t start_of_line(std::string_view text, std::size_t offset) {
  while (offset > 0 && text[offset - 1] != '\n' && text[offset - 1] != '\r') --offset;
  return offset;
}

constexpr std::size_t start_of_next_line(std::string_view text, std::size_t from) {
  const std::size_t end = end_of_line(text, from);
  return std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
}

constexpr std::string_view trimmed(std::string_view text) {
  text.remove_prefix(skip_while(text, 0, is_space));
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

inline std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_ascii_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

// Returns whether `name` is among `names`, each of which has a space on both sides.
constexpr bool is_listed(std::string_view name, std::string_view names) {
  if (name.empty()) return false;
  for (std::size_t at = names.find(name.front(), 1); at != kNone && at + name.size() < names.size();
       at = names.find(name.front(), at + 1)) {
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ' &&
        names.substr(at, name.size()) == name)
      return true;
  }
  return false;
}

// Looks ahead for the marks that close constructs. It remembers where it found each, so that a text
// with any number of unclosed constructs is still read in linear time.
class Lookahead {
 public:
  explicit Lookahead(std::string_view text) : text_(text) {}

  // Returns the offset of `mark` from `from` on, or kNone.
  std::size_t find(std::string_view mark, std::size_t from) {
    auto known = found_.find(mark);
    if (known == found_.end()) known = found_.emplace(mark, Found{}).first;
    if (from < known->second.from || from > known->second.at)
      known->second = {from, text_.find(mark, from)};
    return known->second.at;
  }

  // The same, but the mark must come before the next empty line.
  std::size_t find_in_paragraph(std::string_view mark, std::size_t from) {
    const std::size_t at = find(mark, from);
    return at < end_of_paragraph(from) ? at : kNone;
  }

  std::size_t end_of_paragraph(std::size_t from) {
    if (from >= paragraph_.from && from <= paragraph_.at) return paragraph_.at;
    std::size_t end = start_of_next_line(text_, from);
    while (!is_empty_line(end)) end = start_of_next_line(text_, end);
    paragraph_ = {from, end};
    return end;
  }

 private:
  bool is_empty_line(std::size_t start) const {
    const std::size_t first =
        skip_while(text_, start, [](char c) { return c == ' ' || c == '\t'; });
    return first == text_.size() || is_space(text_[first]);
  }

  struct Found {
    std::size_t from = kNone;
    std::size_t at = kNone;
  };

  std::string_view text_;
  std::map<std::string, Found, std::less<>> found_;
  Found paragraph_;
};

}  // namespace minlex::markup
