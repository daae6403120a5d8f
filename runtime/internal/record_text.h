#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// Reads a record, which is a JSON object that the compiler has written: it has no blanks between
// its members, and its strings escape only quotes, backslashes and control characters. Any other
// text is safe to read, but gives meaningless results.
namespace minlex {

// Removes a string, a number, a literal, an array or an object from the start of `text`, together
// with the mark after it, and returns it as it is written.
std::string_view take_json_token(std::string_view& text) noexcept;

// Returns a string's own text, an empty text for null, and any other value as it is written. The
// result is a view of `value` or of `scratch`.
std::string_view text_of_json(std::string_view value, std::string& scratch);

// Returns the member's value as it is written, or an empty view if the record has no such member.
std::string_view json_member(std::string_view record, std::string_view title);

// Calls `use` with the text of a value, or with that of each item if it is an array.
void for_each_json_text(std::string_view value, const auto& use) {
  std::string scratch;
  if (!value.starts_with('[')) return use(text_of_json(value, scratch));
  for (value.remove_prefix(1); value.size() > 1;)
    use(text_of_json(take_json_token(value), scratch));
}

// Calls `use` with each name in a value. Each text is cut at `separator`, unless that is empty.
// Names lose the spaces around them, and empty ones are left out.
void for_each_name(std::string_view value, std::string_view separator, const auto& use) {
  for_each_json_text(value, [&](std::string_view rest) {
    while (!rest.empty()) {
      std::string_view name = separator.empty() ? rest : rest.substr(0, rest.find(separator));
      rest.remove_prefix(std::min(rest.size(), name.size() + separator.size()));
      while (name.starts_with(' ')) name.remove_prefix(1);
      while (name.ends_with(' ')) name.remove_suffix(1);
      if (!name.empty()) use(name);
    }
  });
}

}  // namespace minlex
