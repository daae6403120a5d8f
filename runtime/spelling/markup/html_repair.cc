#include "runtime/spelling/markup/html_repair.h"

#include <algorithm>
#include <array>

#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

constexpr std::size_t kLongestStartTag = 256;

// The elements that hold code or formulas. Those of XML are DocBook's and DITA's.
constexpr std::string_view kCodeElements = " code pre kbd samp var tt math script style ";
constexpr std::string_view kXmlCodeElements =
    " programlisting screen synopsis literal filename command option function varname classname "
    "computeroutput userinput replaceable parameter envar constant codeblock codeph filepath ";

constexpr auto kMarksOfCode = std::to_array<std::string_view>(
    {R"(spellcheck="false")", R"(class="pre")", R"(class="math")", R"(class="math )"});

std::string name_of_tag(std::string_view text, std::size_t offset) {
  const std::size_t end = skip_while(text.substr(0, offset + 32), offset, [](char c) {
    return is_alphanumeric(c) || is_one_of(c, "-_:.");
  });
  return in_lower_case(text.substr(offset, end - offset));
}

// Returns whether the author has marked an element as no prose, or Sphinx has marked it as code.
bool is_marked_as_code(std::string_view tag) {
  for (std::size_t at = tag.find(' '); at != kNone; at = tag.find(' ', at + 1)) {
    const std::string_view rest = tag.substr(at + 1);
    if (std::ranges::any_of(kMarksOfCode,
                            [&](std::string_view mark) { return rest.starts_with(mark); }))
      return true;
  }
  return false;
}

bool is_docbook_or_dita(std::string_view document) {
  constexpr auto kMarks =
      std::to_array<std::string_view>({"docbook", "<para>", "<simpara>", "DITA", "<shortdesc>"});
  return std::ranges::any_of(kMarks,
                             [&](std::string_view mark) { return document.find(mark) != kNone; });
}

class Repairer {
 public:
  Repairer(std::string_view document, bool is_xml)
      : document_(document),
        is_xml_(is_xml),
        is_manual_(is_xml && is_docbook_or_dita(document)),
        ahead_(document) {}

  RepairedHtml run() && {
    for (std::size_t at = document_.find('<'); at != kNone;)
      at = document_.find('<', read_markup(at));
    cut_text(document_.size(), document_.size());
    return std::move(repaired_);
  }

 private:
  // Reads what starts with the < at `start`, and returns its end.
  std::size_t read_markup(std::size_t start) {
    const std::string_view rest = document_.substr(start);
    if (rest.starts_with("<!--")) {
      const std::size_t end = ahead_.find("-->", start + 2);
      if (end == kNone || ahead_.find("<!--", start + 4) < end) return leave_out(start, start + 4);
      repaired_.comments.push_back(document_.substr(start, end + 3 - start));
      return leave_out(start, end + 3);
    }
    // What a CDATA section holds is text, or else HTML, as in a feed.
    if (rest.starts_with("<![CDATA[")) return leave_out(start, start + 9);
    const char first = byte_at(rest, rest.starts_with("</") ? 2 : 1);
    const bool is_declaration = is_one_of(byte_at(rest, 1), "!?");
    const bool starts_name =
        is_ascii_letter(first) || (is_xml_ && (first == '_' || (first & 0x80) != 0));
    if (!is_declaration && !starts_name) return start + 1;
    const std::size_t end = is_declaration ? kNone : end_of_tag(start);
    if (end == kNone) {
      const std::size_t close = ahead_.find(">", start);
      return close == kNone ? start + 1
                            : leave_out(start, std::min(close + 1, document_.find('<', start + 1)));
    }
    if (const std::size_t after = end_of_code_element(document_, start, is_manual_); after != kNone)
      return leave_out(start, after);
    // The parser would read all the later tags as the text of an unclosed script.
    const bool is_raw = (first | 0x20) == 's' && is_listed(name_of_tag(rest, 1), " script style ");
    return is_raw || end - start > kLongestTag || !is_ascii_letter(first) ? leave_out(start, end)
                                                                          : keep_tag(start, end);
  }

  // Returns the offset after a tag, or kNone if a quote or the tag itself is not closed.
  std::size_t end_of_tag(std::size_t start) {
    for (std::size_t at = start + 1; at < document_.size() && document_[at] != '<'; ++at) {
      if (document_[at] == '>') return at + 1;
      if (document_[at] != '=') continue;
      const std::size_t quote = skip_while(document_, at + 1, is_space);
      if (!is_one_of(byte_at(document_, quote), "\"'")) continue;
      at = document_.find(document_[quote], quote + 1);
      if (at == kNone) return kNone;
      // A value may hold markup, but then it opens a tag before it closes one.
      const std::string_view value = document_.substr(quote, at - quote);
      const std::size_t close = value.find('>');
      if (close != kNone && value.find('<') > close && value.find('<', close) != kNone)
        return kNone;
    }
    return kNone;
  }

  std::size_t keep_tag(std::size_t start, std::size_t end) {
    cut_text(start, end);
    repaired_.tags.push_back(document_.substr(start, end - start));
    return end;
  }

  std::size_t leave_out(std::size_t start, std::size_t end) {
    cut_text(start, end);
    repaired_.texts.push_back(document_.substr(start, 0));
    return end;
  }

  // Ends the current text at some markup, and starts the next after it.
  void cut_text(std::size_t start, std::size_t end) {
    if (start != text_start_)
      repaired_.texts.push_back(document_.substr(text_start_, start - text_start_));
    text_start_ = end;
  }

  std::string_view document_;
  bool is_xml_;
  bool is_manual_;
  Lookahead ahead_;
  RepairedHtml repaired_;
  std::size_t text_start_ = 0;
};

}  // namespace

RepairedHtml repair_html(std::string_view document, bool is_xml) {
  return Repairer(document, is_xml).run();
}

// The search ends at the next tag of the same name, so all the searches for one name take linear
// time.
std::size_t end_of_code_element(std::string_view document, std::size_t offset, bool is_manual) {
  const std::string name = name_of_tag(document, offset + 1);
  const std::string_view start = document.substr(offset, kLongestStartTag);
  const bool is_marked =
      is_listed(name, " span div p ") && is_marked_as_code(start.substr(0, start.find('>')));
  if (!is_marked && !is_listed(name, kCodeElements) &&
      !(is_manual && is_listed(name, kXmlCodeElements)))
    return kNone;
  for (std::size_t at = document.find('<', offset + 1); at != kNone;
       at = document.find('<', at + 1)) {
    const bool is_end_tag = byte_at(document, at + 1) == '/';
    const std::size_t first = at + (is_end_tag ? 2 : 1);
    if ((byte_at(document, first) | 0x20) != name.front() || name_of_tag(document, first) != name)
      continue;
    const std::size_t close = skip_while(document, first + name.size(), is_space);
    return is_end_tag && byte_at(document, close) == '>' ? close + 1 : kNone;
  }
  return kNone;
}

}  // namespace minlex::markup
