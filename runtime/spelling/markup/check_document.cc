#include "runtime/spelling/markup/internal/check_document.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "runtime/spelling/internal/typography.h"
#include "runtime/spelling/markup/code_syntax.h"
#include "runtime/spelling/markup/escapes.h"
#include "runtime/spelling/markup/filters.h"
#include "runtime/spelling/markup/internal/file_types.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

constexpr std::uint64_t kStepsToFilterAByte = 4;

// Plain text has no comments, so a directive counts if it starts its line or follows a sign that
// starts a comment in some language.
void read_plain_directives(std::string_view text, Prose& prose) {
  for (std::size_t at = text.find("minlex:"); at != kNone; at = text.find("minlex:", at + 1)) {
    std::size_t before = at;
    while (before > 0 && text[before - 1] == ' ') --before;
    if (before != 0 && !is_one_of(text[before - 1], "\n\r#%;/-*")) continue;
    const std::size_t end = end_of_line(text, at);
    const std::string_view line = text.substr(at, end - at);
    const std::string_view rest = line.substr(std::min(line.find(' '), line.size()));
    const bool stands_alone =
        line.starts_with("minlex:words ") || std::ranges::none_of(rest, is_alphanumeric);
    if (stands_alone && prose.read_directive(line)) prose.erase(at, end);
    at = end;
  }
}

void filter(Markup markup, std::string_view file_name, Prose& prose) {
  std::string_view text = prose.source();
  if (markup != Markup::kText && text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  switch (markup) {
    case Markup::kText:
    case Markup::kAuto:
      prose.add(text);
      return read_plain_directives(text, prose);
    case Markup::kMarkdown:
      filter_markdown(text, prose);
      return erase_templates(prose, 0);
    case Markup::kHtml:
      filter_html(text, prose);
      return erase_templates(prose, 0);
    case Markup::kXml:
      return filter_xml(text, prose);
    case Markup::kTex:
      return filter_tex(text, prose);
    case Markup::kRst:
      return filter_rst(text, prose);
    case Markup::kPo:
      return filter_po(text, file_name.ends_with(".pot"), prose);
    case Markup::kCode: {
      const CodeSyntax* syntax = syntax_of_file(file_name, text);
      return filter_code(text, syntax != nullptr ? *syntax : common_syntax(), prose);
    }
  }
}

// Returns whether `word` repeats `previous`, with only blanks and at most one line end between
// them.
bool is_doubled(std::string_view previous, std::string_view word) {
  if (previous.size() != word.size() || is_digit(first_character(word))) return false;
  const std::string_view gap(previous.data() + previous.size(), word.data());
  return !gap.empty() && Casing().lower(previous) == Casing().lower(word) &&
         std::ranges::count(gap, '\n') <= 1 &&
         std::ranges::all_of(to_characters(gap), spelling::is_blank);
}

// `is_wanted` is asked about each right word.
void find_words(const Speller& speller, std::string_view document, const DocumentOptions& options,
                const auto& is_wanted, const std::function<void(const Finding&)>& report,
                Budget& work) {
  const Markup markup = options.markup == Markup::kAuto
                            ? markup_of_file(options.file_name, document)
                            : options.markup;
  TextKind kind = TextKind::kPlain;
  if (markup != Markup::kText) {
    if (document.size() > kMaxDocumentBytes)
      throw Error(
          ErrorCode::kLimit,
          "a document with markup may have 256 MiB at most; split it, or check it as plain text");
    work.spend(kStepsToFilterAByte * document.size());
    kind = markup == Markup::kCode ? TextKind::kSourceCode : TextKind::kDocument;
  }
  Prose prose(document);
  filter(markup, options.file_name, prose);

  std::vector<Finding> findings;
  const auto on_word = [&](std::string_view word, bool is_right) {
    if (is_right && !is_wanted(word)) return;
    const Range range = prose.source_of(word);
    if (prose.is_exempt(word, range.start)) return;
    const Finding finding{word, range.start, range.end - range.start, is_right};
    // Only a link's title in Markdown can come out of order.
    markup == Markup::kMarkdown ? findings.push_back(finding) : report(finding);
  };
  speller.check(prose.text(), kind, on_word, &work);
  std::ranges::sort(findings, {}, &Finding::offset);
  for (const Finding& finding : findings) report(finding);
}

}  // namespace

void check_document(const Speller& speller, std::string_view document,
                    const DocumentOptions& options,
                    const std::function<void(const Finding&)>& report, Budget& work) {
  std::string_view previous;
  const auto is_fault = [&](std::string_view word) {
    return options.finds_doubled_words && is_doubled(std::exchange(previous, word), word);
  };
  find_words(speller, document, options, is_fault, report, work);
}

void list_words(const Speller& speller, std::string_view document, const DocumentOptions& options,
                const std::function<void(const Finding&)>& report) {
  Budget unlimited;
  find_words(
      speller, document, options, [](std::string_view /*word*/) { return true; }, report,
      unlimited);
}

}  // namespace minlex::markup
