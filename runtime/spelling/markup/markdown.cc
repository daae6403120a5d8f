// Reads CommonMark with md4c. Tables and task lists need no extension, as their marks are only
// punctuation.

#include <md4c.h>

#include <exception>
#include <functional>
#include <new>
#include <set>
#include <string>
#include <utility>

#include "runtime/spelling/markup/entities.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/html_repair.h"
#include "runtime/spelling/markup/markdown_extensions.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// NOLINTBEGIN(misc-no-recursion): blocks are read again at most kMostDepth deep.
class MarkdownFilter {
 public:
  MarkdownFilter(std::string_view text, Prose& prose, int depth)
      : text_(text), prose_(prose), depth_(depth) {}

  void run(unsigned flags) {
    MD_PARSER parser{};
    parser.flags = flags;
    parser.enter_block = [](MD_BLOCKTYPE type, void* /*detail*/, void* self) {
      return guarded(self, [&](MarkdownFilter& filter) { filter.enter_block(type); });
    };
    parser.leave_block = [](MD_BLOCKTYPE type, void* detail, void* self) {
      return guarded(self, [&](MarkdownFilter& filter) { filter.leave_block(type, detail); });
    };
    parser.enter_span = [](MD_SPANTYPE type, void* /*detail*/, void* self) {
      return guarded(self, [&](MarkdownFilter& filter) { filter.enter_span(type); });
    };
    parser.leave_span = [](MD_SPANTYPE type, void* detail, void* self) {
      return guarded(self, [&](MarkdownFilter& filter) { filter.leave_span(type, detail); });
    };
    parser.text = [](MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* self) {
      return guarded(self, [&](MarkdownFilter& filter) { filter.read_text(type, {text, size}); });
    };
    const int status = md_parse(text_.data(), static_cast<MD_SIZE>(text_.size()), &parser, this);
    if (failure_) std::rethrow_exception(failure_);
    if (status != 0) throw std::bad_alloc();
  }

 private:
  static constexpr int kMostDepth = 8;

  // No exception may pass through the parser.
  static int guarded(void* self, const auto& handle) noexcept {
    auto& filter = *static_cast<MarkdownFilter*>(self);
    try {
      if (!filter.failure_) handle(filter);
    } catch (...) {
      filter.failure_ = std::current_exception();
    }
    return filter.failure_ ? -1 : 0;
  }

  // md4c passes line ends and indentation from strings of its own.
  bool is_in_text(std::string_view part) const {
    return std::greater_equal()(part.data(), text_.data()) &&
           std::less()(part.data(), text_.data() + text_.size());
  }
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }

  void enter_block(MD_BLOCKTYPE type) {
    finish_html();
    prose_.interrupt();
    is_in_raw_block_ = type == MD_BLOCK_CODE || type == MD_BLOCK_HTML;
    starts_paragraph_ = type == MD_BLOCK_P;
  }

  void leave_block(MD_BLOCKTYPE type, const void* detail) {
    if (type == MD_BLOCK_CODE) finish_code(*static_cast<const MD_BLOCK_CODE_DETAIL*>(detail));
    finish_html();
    prose_.interrupt();
    is_in_raw_block_ = false;
  }

  // Some of what CommonMark reads as code is prose, which is then read again.
  void finish_code(const MD_BLOCK_CODE_DETAIL& detail) {
    const std::string_view code = std::exchange(raw_, {});
    if (code.empty()) return;
    const std::size_t start = offset_of(code);
    const std::string_view before = text_.substr(0, start_of_line(text_, start));
    if (detail.fence_char == 0) {
      if (takes_indented_prose(before)) read_again(code, MD_FLAG_NOINDENTEDCODEBLOCKS);
      return;
    }
    const std::string fence(3, detail.fence_char);
    const std::size_t closer =
        skip_while(text_, start + code.size(), [](char c) { return is_space(c) || c == '>'; });
    if (!text_.substr(closer).starts_with(fence) ||
        is_fence_of_prose({detail.lang.text, detail.lang.size}))
      return read_again(code, 0);
    // A fence that names a language closes nothing, so one that is left open runs to the end of the
    // next block.
    const bool is_shortest_fence = byte_at(text_, closer + 3) != detail.fence_char;
    const std::size_t inner = code.find('\n' + fence);
    if (is_shortest_fence && inner != kNone && is_ascii_letter(byte_at(code, inner + 4)))
      read_again(code.substr(0, inner), 0);
  }

  void read_again(std::string_view part, unsigned flags) {
    depth_ == kMostDepth ? prose_.add(part) : MarkdownFilter(part, prose_, depth_ + 1).run(flags);
  }

  void enter_span(MD_SPANTYPE type) {
    finish_html();
    if (type == MD_SPAN_IMG || (type == MD_SPAN_A && is_after_link_)) prose_.interrupt();
  }

  void leave_span(MD_SPANTYPE type, const void* detail) {
    finish_html();
    if (type == MD_SPAN_CODE) prose_.skip_inline();
    if (type == MD_SPAN_A) add_title(static_cast<const MD_SPAN_A_DETAIL*>(detail)->title);
    if (type == MD_SPAN_IMG) {
      add_title(static_cast<const MD_SPAN_IMG_DETAIL*>(detail)->title);
      prose_.interrupt();
    }
    is_after_link_ = type == MD_SPAN_A;
  }

  // md4c copies a title that has entities, which is then looked for after the link's text. Many
  // links may refer to one title.
  void add_title(const MD_ATTRIBUTE& attribute) {
    constexpr std::size_t kLongestAddress = 2048;
    std::string_view title(attribute.text, attribute.size);
    if (title.empty()) return;
    if (!is_in_text(title)) {
      const std::size_t found = text_.substr(read_to_, kLongestAddress).find(title);
      if (found == kNone) return;
      title = text_.substr(read_to_ + found, title.size());
    }
    if (!titles_.insert(title.data()).second) return;
    prose_.interrupt();
    add_with_entities(title, prose_);
    prose_.interrupt();
  }

  void read_text(MD_TEXTTYPE type, std::string_view text) {
    if (type == MD_TEXT_HTML || is_in_raw_block_) return extend_raw(text);
    finish_html();
    is_after_link_ = false;
    if (type == MD_TEXT_CODE) return;
    if (type == MD_TEXT_SOFTBR || !is_in_text(text)) return prose_.separate();
    read_to_ = offset_of(text) + text.size();
    if (std::exchange(starts_paragraph_, false)) {
      const std::size_t end = ahead_.end_of_paragraph(offset_of(text));
      if (read_mdx_code(text_.substr(offset_of(text), end - offset_of(text)), prose_))
        code_end_ = end;
    }
    if (offset_of(text) < code_end_) return;
    type == MD_TEXT_ENTITY ? add_with_entities(text, prose_) : prose_.add(text);
  }

  void extend_raw(std::string_view text) {
    if (!is_in_text(text) || offset_of(text) < code_end_) return;
    const std::size_t start = offset_of(text);
    const std::size_t end =
        is_in_raw_block_
            ? kNone
            : end_of_code_element(text_.substr(0, ahead_.end_of_paragraph(start)), start);
    if (end == kNone) {
      raw_ = {raw_.empty() ? text.data() : raw_.data(), text.data() + text.size()};
      return;
    }
    finish_html();
    prose_.skip_inline();
    code_end_ = end;
  }

  void finish_html() {
    if (!raw_.empty()) filter_html(std::exchange(raw_, {}), prose_);
  }

  std::string_view text_;
  Prose& prose_;
  int depth_;
  Lookahead ahead_{text_};
  std::string_view raw_;  // The code or HTML that has been passed so far.
  bool is_in_raw_block_ = false;
  bool starts_paragraph_ = false;
  bool is_after_link_ = false;
  std::size_t read_to_ = 0;
  std::size_t code_end_ = 0;  // Of the last element such as <code>, or statement of MDX.
  std::set<const char*> titles_;
  std::exception_ptr failure_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void filter_markdown(std::string_view text, Prose& prose) {
  const std::size_t from = prose.text().size();
  MarkdownFilter(read_front_matter(text, prose), prose, 0).run(0);
  erase_extensions(prose, from);
}

}  // namespace minlex::markup
