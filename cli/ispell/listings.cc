#include "cli/ispell/listings.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/rules.h"
#include "runtime/spelling/internal/split_text.h"
#include "runtime/spelling/markup/internal/check_document.h"

namespace minlex::cli {
namespace {

using Print = std::function<void(std::string_view)>;

// Calls `on_word` for the words as Hunspell has them. Unless the dictionary says otherwise, it cuts
// a word at hyphens even if the whole is right.
void for_each_word(const Speller& speller, std::string_view text, const DocumentOptions& document,
                   const std::function<void(std::string_view word, bool is_right)>& on_word) {
  const bool keeps_hyphens =
      spelling::read_rules(container_of(speller.dictionary())).word_characters.find('-') !=
      std::string::npos;
  markup::list_words(speller, text, document, [&](const markup::Finding& found) {
    std::vector<std::string_view> pieces;
    if (found.is_right && !keeps_hyphens && found.word.find('-') != std::string_view::npos)
      spelling::split_text(found.word, [&](std::string_view piece) { pieces.push_back(piece); });
    if (pieces.empty() || !std::ranges::all_of(pieces, [&](std::string_view piece) {
          return speller.accepts(piece);
        }))
      return on_word(found.word, found.is_right);
    for (const std::string_view piece : pieces) on_word(piece, true);
  });
}

void print_lines(const Speller& speller, std::string_view text, const DocumentOptions& document,
                 const Listing& listing, const Print& print) {
  const bool is_by_first_word = listing.kind == Listing::Kind::kLinesByFirstWord;
  std::size_t start = 0;
  std::size_t end = std::min(text.find('\n'), text.size());
  std::optional<bool> is_right;  // It is unset while the line has no word.
  const auto go_to = [&](std::size_t offset) {
    for (; start < text.size() && end < offset; is_right.reset()) {
      if ((is_right || !is_by_first_word) && is_right.value_or(true) == listing.wants_right)
        print(text.substr(start, end - start));
      start = end + 1;
      end = std::min(text.find('\n', start), text.size());
    }
  };
  markup::list_words(speller, text, document, [&](const markup::Finding& found) {
    go_to(found.offset);
    if (!is_right || (!is_by_first_word && !found.is_right)) is_right = found.is_right;
  });
  go_to(SIZE_MAX);
}

void print_readings(const Speller& speller, std::string_view word, bool has_tags,
                    const Print& print) {
  std::set<std::string> lines;
  for (const Reading& reading : speller.analyze(word)) {
    std::string line = std::string(word) + ' ';
    // The tags of a compound name each of its stems themselves.
    const bool is_compound = reading.tags.starts_with("pa:");
    if (!has_tags || !is_compound) line += (has_tags ? " st:" : "") + reading.lemma;
    if (has_tags && !reading.tags.empty()) line += ' ' + reading.tags;
    lines.insert(line);
  }
  if (lines.empty()) print(word);
  std::ranges::for_each(lines, print);
  print("");
}

}  // namespace

void print_listing(const Speller& speller, std::string_view text, const DocumentOptions& document,
                   const Listing& listing, const Print& print) {
  using Kind = Listing::Kind;
  if (listing.kind == Kind::kLines || listing.kind == Kind::kLinesByFirstWord)
    return print_lines(speller, text, document, listing, print);
  for_each_word(speller, text, document, [&](std::string_view word, bool is_right) {
    if (listing.kind != Kind::kWords)
      return print_readings(speller, word, listing.kind == Kind::kAnalyses, print);
    if (is_right == listing.wants_right) print(listing.prefix + std::string(word));
  });
}

}  // namespace minlex::cli
