#include "runtime/spelling/markup/prose.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/text/internal/letters.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

bool is_in_any(const std::vector<Range>& ranges, std::size_t offset) {
  const auto after = std::ranges::upper_bound(ranges, offset, {}, &Range::start);
  return after != ranges.begin() && offset < std::prev(after)->end;
}

}  // namespace

void Prose::add(std::string_view span) {
  if (span.empty()) return;
  if (std::exchange(is_after_inline_, false)) {
    const std::size_t end =
        skip_while(span, 0, [](char c) { return is_ascii_letter(c) || (c & 0x80) != 0; });
    if (is_listed(span.substr(0, end), " s es d ed er ers ing st nd rd th "))
      span.remove_prefix(end);
  }
  assert(offset_of(span) + span.size() <= source_.size());
  spans_.push_back({text_.size(), {offset_of(span), offset_of(span) + span.size()}, true});
  text_ += span;
}

void Prose::add_decoded(std::string_view text, std::string_view span) {
  is_after_inline_ = false;
  spans_.push_back({text_.size(), {offset_of(span), offset_of(span) + span.size()}, false});
  text_ += text;
}

void Prose::separate() {
  is_after_inline_ = false;
  text_ += ' ';
}

void Prose::interrupt() {
  is_after_inline_ = false;
  if (!text_.ends_with("\n\n")) text_ += "\n\n";
}

void Prose::skip_inline() {
  interrupt();
  is_after_inline_ = true;
}

void Prose::erase(std::size_t start, std::size_t end) {
  text_.replace(start, end - start, end - start, '|');
}

Range Prose::line_around(std::size_t offset) {
  if (offset < last_line_.start || offset >= last_line_.end)
    last_line_ = {start_of_line(source_, offset), start_of_next_line(source_, offset)};
  return last_line_;
}

void Prose::exempt_words(std::string_view list) {
  while (!list.empty()) {
    const std::size_t end = skip_while(list, 0, [](char c) { return !is_space(c) && c != ','; });
    std::string_view word = list.substr(0, end);
    for (const std::string_view closer : {"-->", "*/"})
      word.remove_suffix(word.ends_with(closer) ? closer.size() : 0);
    exempt_words_.insert(Casing().lower(word));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
}

bool Prose::read_directive(std::string_view span) {
  constexpr std::string_view kPrefix = "minlex:";
  std::string_view rest =
      span.substr(skip_while(span, 0, [](char c) { return !is_alphanumeric(c); }));
  if (!rest.starts_with(kPrefix)) return false;
  rest.remove_prefix(kPrefix.size());
  rest = trimmed(rest);
  std::string_view name =
      rest.substr(0, skip_while(rest, 0, [](char c) { return is_ascii_letter(c) || c == '-'; }));
  while (name.ends_with('-')) name.remove_suffix(1);
  const std::size_t offset = offset_of(span);
  const bool is_off = !off_.empty() && off_.back().end == source_.size();
  const auto exempt = [&](Range line) {
    if (exempt_lines_.empty() || exempt_lines_.back().start < line.start)
      exempt_lines_.push_back(line);
  };
  if (name == "off") {
    if (!is_off) off_.push_back({offset, source_.size()});
  } else if (name == "on") {
    if (is_off) off_.back().end = offset;
  } else if (name == "ignore-line") {
    exempt(line_around(offset));
  } else if (name == "ignore-next-line") {
    const std::size_t next = line_around(offset + span.size() - 1).end;
    if (exempt_lines_.empty() || exempt_lines_.back().start < next)
      exempt({next, start_of_next_line(source_, next)});
  } else if (name == "words") {
    exempt_words(rest.substr(name.size()));
  } else {
    // This may be a misspelt "on", which must not leave the rest unchecked.
    if (is_off && !name.empty()) off_.back().end = offset;
    return false;
  }
  return true;
}

Range Prose::source_of(std::string_view part) const {
  assert(!part.empty());
  const auto source_of_byte = [&](const char* byte) -> Range {
    const auto offset = static_cast<std::size_t>(byte - text_.data());
    const Span& span = *std::prev(std::ranges::upper_bound(spans_, offset, {}, &Span::start));
    const std::size_t at = span.source.start + (offset - span.start);
    return span.is_verbatim ? Range{at, at + 1} : span.source;
  };
  const Range first = source_of_byte(&part.front());
  return {first.start, std::max(first.end, source_of_byte(&part.back()).end)};
}

bool Prose::is_exempt(std::string_view word, std::size_t source_offset) const {
  return is_in_any(off_, source_offset) || is_in_any(exempt_lines_, source_offset) ||
         (!exempt_words_.empty() && exempt_words_.contains(Casing().lower(word)));
}

}  // namespace minlex::markup
