#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace minlex::markup {

// A document made ready for the parser, which would read an unclosed comment, script or attribute
// to the end of its input, and gives no offsets for text. All these are views into the document, in
// order.
struct RepairedHtml {
  std::vector<std::string_view> tags;   // Those that are whole, outside code.
  std::vector<std::string_view> texts;  // An empty one stands for code, a comment or a broken tag.
  std::vector<std::string_view> comments;
};

// No tag is longer than this.
inline constexpr std::size_t kLongestTag = 16 << 10;

RepairedHtml repair_html(std::string_view document, bool is_xml);

// If a tag at `offset` opens an element of code, returns the offset after the tag that
// closes it. Otherwise, or if the element is never closed, returns kNone.
// With `is_manual`, the elements of DocBook and DITA count too.
std::size_t end_of_code_element(std::string_view document, std::size_t offset,
                                bool is_manual = false);

}  // namespace minlex::markup
