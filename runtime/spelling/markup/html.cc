// Reads the tags of HTML with libxml2's HTML parser, which recovers from any fault. XML goes the
// same way, because an XML parser gives up at the first.

#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <set>
#include <string>
#include <vector>

#include "runtime/spelling/markup/entities.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/html_repair.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// A word may go on through these elements.
constexpr std::string_view kInlineElements =
    " a span b i u s em strong mark small big font strike abbr dfn cite ins wbr ";
constexpr std::string_view kProseAttributes = " alt title placeholder aria-label ";

std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

// The parser then has nothing to convert, so each value that it gives is as long as in the
// document.
char in_plain_ascii(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > '~' || c == '&' ? 'x' : static_cast<char>(std::max<unsigned char>(byte, ' '));
}

// Goes by the last letters of the attributes' names, which rules out class, href and id.
bool may_hold_prose(std::string_view tag) {
  for (std::size_t at = tag.find('='); at != kNone; at = tag.find('=', at + 1)) {
    if (!is_one_of(tag[at - 1], "sfd")) return true;
  }
  return false;
}

class HtmlFilter {
 public:
  HtmlFilter(std::string_view document, bool is_xml, Prose& prose)
      : document_(document),
        is_xml_(is_xml),
        prose_(prose),
        repaired_(repair_html(document, is_xml)) {}

  void run() {
    [[maybe_unused]] static const bool is_ready = (xmlInitParser(), true);
    for (const std::string_view comment : repaired_.comments) prose_.read_directive(comment);
    // The parser takes quadratic time for deep nesting, so it gets the tags a few at a time.
    for (std::size_t next = 0; next < repaired_.tags.size();) {
      piece_.clear();
      tag_ends_.clear();
      tag_ = first_tag_ = next;
      while (next < repaired_.tags.size() && piece_.size() < kLongestTag)
        add_to_piece(repaired_.tags[next++]);
      std::ranges::transform(piece_, piece_.begin(), in_plain_ascii);
      parse_piece();
    }
    add_texts_before(document_.data() + document_.size());
  }

 private:
  // Attributes take most of the parser's time, so it gets them only where they may hold prose.
  void add_to_piece(std::string_view tag) {
    const std::size_t space = tag.find(' ');
    if (space == kNone || may_hold_prose(tag)) {
      piece_ += tag;
    } else {
      piece_ += tag.substr(0, std::min(space, tag.find('=')));
      piece_ += tag.ends_with("/>") ? "/>" : ">";
    }
    tag_ends_.push_back(piece_.size());
  }

  void parse_piece() {
    const std::unique_ptr<htmlParserCtxt, void (*)(htmlParserCtxt*)> parser(
        htmlCreateMemoryParserCtxt(piece_.data(), static_cast<int>(piece_.size())),
        htmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    parser_ = parser.get();
    htmlCtxtUseOptions(parser_, HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                    HTML_PARSE_NONET | HTML_PARSE_NOIMPLIED |
                                    HTML_PARSE_IGNORE_ENC);
    parser_->userData = this;
    htmlSAXHandler& events = *parser_->sax = {};
    events.startElement = [](void* self, const xmlChar* name, const xmlChar** attributes) {
      guarded(self, [&](HtmlFilter& filter) { filter.open(view_of(name), attributes); });
    };
    events.endElement = [](void* self, const xmlChar* name) {
      guarded(self, [&](HtmlFilter& filter) { filter.close(view_of(name)); });
    };
    htmlParseDocument(parser_);
    if (failure_) std::rethrow_exception(failure_);
  }

  // No exception may pass through the parser.
  static void guarded(void* self, const auto& handle) noexcept {
    auto& filter = *static_cast<HtmlFilter*>(self);
    try {
      if (!filter.failure_) handle(filter);
    } catch (...) {
      filter.failure_ = std::current_exception();
    }
  }

  // Goes to the tag that the parser has just read, and adds the texts before it. Returns false if
  // the parser is in the middle of a tag, as it is when it opens or closes an element that HTML
  // implies.
  bool go_to_tag(bool is_end_tag) {
    const xmlParserInput& input = *parser_->input;
    const std::size_t cursor = input.consumed + static_cast<std::size_t>(input.cur - input.base);
    const std::size_t last_byte = is_end_tag ? cursor - 1 : cursor;
    if (!is_one_of(byte_at(piece_, last_byte), "/>")) return false;
    while (tag_ - first_tag_ + 1 < tag_ends_.size() && tag_ends_[tag_ - first_tag_] <= last_byte)
      ++tag_;
    const std::string_view tag = repaired_.tags[tag_];
    add_texts_before(tag.data());
    read_to_ = tag.data() + tag.size();
    return true;
  }

  void open(std::string_view name, const xmlChar** attributes) {
    if (!go_to_tag(false)) return;
    // Neighbouring links and spans are set apart by their style.
    if (is_xml_ || is_after_end_tag_ || !is_listed(name, kInlineElements)) prose_.interrupt();
    bool describes_page = false;
    for (const xmlChar** pair = attributes; name == "meta" && pair != nullptr && *pair != nullptr;
         pair += 2)
      describes_page =
          describes_page || (view_of(pair[0]) == "name" && view_of(pair[1]) == "description");
    for (; attributes != nullptr && *attributes != nullptr; attributes += 2) {
      const std::string_view attribute = view_of(attributes[0]);
      const bool is_prose =
          is_listed(attribute, kProseAttributes) || (describes_page && attribute == "content");
      if (is_prose && name != "link") add_attribute(attribute, view_of(attributes[1]));
    }
  }

  void add_attribute(std::string_view name, std::string_view value) {
    const std::size_t tag_start = tag_ == first_tag_ ? 0 : tag_ends_[tag_ - first_tag_ - 1];
    const std::string_view tag =
        std::string_view(piece_).substr(tag_start, tag_ends_[tag_ - first_tag_] - tag_start);
    for (std::size_t at = tag.find('='); at != kNone && !value.empty();
         at = tag.find('=', at + 1)) {
      const std::string_view before = trimmed(tag.substr(0, at));
      const std::size_t start = skip_while(tag, at + 1, is_space);
      const std::size_t inside = start + (is_one_of(byte_at(tag, start), "\"'") ? 1 : 0);
      if (before.size() < name.size() ||
          in_lower_case(before.substr(before.size() - name.size())) != name ||
          !tag.substr(inside).starts_with(value))
        continue;
      const std::string_view written = repaired_.tags[tag_].substr(inside, value.size());
      // A generator gives each heading the same tooltip, so a value is checked where it first
      // stands.
      if (!values_.insert(written).second) return;
      prose_.interrupt();
      add_with_entities(written, prose_);
      return prose_.interrupt();
    }
  }

  void close(std::string_view name) {
    if (!go_to_tag(true)) return;
    if (is_xml_ || !is_listed(name, kInlineElements)) prose_.interrupt();
    is_after_end_tag_ = true;
  }

  // The texts come from the document itself, with their offsets, and so whatever the parser drops.
  void add_texts_before(const char* end) {
    for (; next_text_ < repaired_.texts.size(); ++next_text_) {
      const std::string_view text = repaired_.texts[next_text_];
      if (text.data() >= end) return;
      // A word does not go on after an end tag that closes nothing, which the parser does not
      // report, nor with a capital or a digit after any tag.
      const char first = byte_at(text, 0);
      const bool starts_word = first < 'a' && is_alphanumeric(first) && !prose_.text().empty() &&
                               prose_.text().back() >= 'a';
      const bool is_after_code = next_text_ != 0 && repaired_.texts[next_text_ - 1].empty();
      if (starts_word || (text.data() > read_to_ && !is_after_code)) prose_.separate();
      text.empty() ? prose_.skip_inline() : add_with_entities(text, prose_);
      read_to_ = text.data() + text.size();
      is_after_end_tag_ = false;
    }
  }

  std::string_view document_;
  bool is_xml_;
  Prose& prose_;
  RepairedHtml repaired_;
  htmlParserCtxt* parser_ = nullptr;
  std::string piece_;
  std::size_t first_tag_ = 0;               // Of the piece.
  std::vector<std::size_t> tag_ends_;       // In the piece.
  std::size_t tag_ = 0;                     // The current one.
  const char* read_to_ = document_.data();  // The end of the last text or tag.
  std::size_t next_text_ = 0;
  bool is_after_end_tag_ = false;
  std::set<std::string_view> values_;  // Of the attributes.
  std::exception_ptr failure_;
};

}  // namespace

void filter_html(std::string_view text, Prose& prose) { HtmlFilter(text, false, prose).run(); }
void filter_xml(std::string_view text, Prose& prose) { HtmlFilter(text, true, prose).run(); }

}  // namespace minlex::markup
