#include "compiler/hunspell/stems.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "compiler/input/internal/lines.h"
#include "compiler/support/job_map.h"
#include "runtime/spelling/internal/conversion.h"

namespace minlex::hunspell {
namespace {

constexpr std::size_t kNotThere = std::string_view::npos;

// Returns where the morphological fields of a line start, or kNotThere. A word may contain spaces,
// so they start only at a tab or at a field such as "po:noun".
std::size_t start_of_notes(std::string_view line) {
  const std::size_t tab = line.find('\t');
  for (std::size_t colon = line.find(':', 4); colon < tab; colon = line.find(':', colon + 1)) {
    if (line[colon - 3] == ' ') return colon - 3;
  }
  return tab;
}

// Returns the position of the slash before the flags. A slash that is escaped or comes first
// belongs to the word.
std::size_t find_flag_slash(std::string_view entry) {
  std::size_t slash = entry.find('/', 1);
  while (slash != kNotThere && entry[slash - 1] == '\\') slash = entry.find('/', slash + 1);
  return slash;
}

// Turns the ph: fields of an entry into replacements for suggestions. "ph:wendsay" maps that
// spelling to the word, "ph:prity*" does so without the last letter of either, and "ph:hepi->happi"
// gives both sides.
void add_pronunciations(std::string_view notes, std::string_view word,
                        std::vector<spelling::Replacement>& replacements) {
  while (notes.find("ph:") != kNotThere) {
    const std::string_view field = take_field(notes);
    if (!field.starts_with("ph:")) continue;
    std::string_view from = field.substr(3);
    std::string_view to = word;
    if (const std::size_t arrow = from.find("->"); arrow != kNotThere) {
      to = from.substr(arrow + 2);
      from = from.substr(0, arrow);
    }
    if (from.size() > 1 && from.ends_with('*') && !to.empty()) {
      from.remove_suffix(1);
      take_last_character(from);
      take_last_character(to);
    }
    if (!from.empty() && !to.empty()) {
      replacements.push_back({composed(std::string(from)), composed(std::string(to))});
    }
  }
}

bool needs_stand_in(Shape shape, const Flags& flags, const SpecialFlags& special) {
  return (shape == Shape::kMixed || shape == Shape::kMixedTitle ||
          (shape == Shape::kUpper && !flags.empty())) &&
         !flags.has(special.forbidden);
}

// Tells comments from entries. The format has no comments, but published dictionaries write them in
// several ways, which Hunspell reads as words that nobody types.
class CommentFinder {
 public:
  explicit CommentFinder(const SourceFile& file) : file_(file) {}

  bool is_comment(std::string_view line) { return follows_comment_ = judge(line); }

 private:
  bool judge(std::string_view line) {
    if (line.front() > '/') return false;
    std::string_view rest = line;
    const std::string_view first = take_field(rest);
    const bool has_more = !take_field(rest).empty();
    switch (line.front()) {
      case '\t':
        return true;
      case ' ': {
        // An entry that was indented by mistake is one word, with at most some fields after it.
        const std::string_view entry = line.substr(line.find_first_not_of(' '));
        return follows_comment_ || first.starts_with('#') || first.find(':') == 2 ||
               trim(entry.substr(0, start_of_notes(entry))).find(' ') != kNotThere;
      }
      case '/':
        return first.starts_with("//") || (first == "/" && (has_more || follows_comment_));
      case '#':
        return is_hash_comment(first, has_more);
      default:
        return false;
    }
  }

  bool is_hash_comment(std::string_view first, bool has_more) {
    if (first.size() == 1 || first[1] == '#') return true;
    if (first.find('/') != kNotThere && first.find("//") == kNotThere) return false;
    if (!has_more && !std::exchange(has_warned_, true)) {
      file_.warn(
          "this line and any others that start with # are read as comments; put a slash "
          "after such a word to keep it");
    }
    return true;
  }

  const SourceFile& file_;
  bool follows_comment_ = false;
  bool has_warned_ = false;
};

class StemReader {
 public:
  StemReader(SourceFile& file, Notation& notation, Description& description)
      : file_(file),
        notation_(notation),
        description_(description),
        removal_(spelling::removal_of(description.rules.ignored)) {}

  void read() {
    constexpr double kMostUndecoded = 0.01;
    CommentFinder comments(file_);
    bool is_first = true;
    file_.for_each_line(
        [&](std::string_view line) {
          if (trim(line).empty()) return;
          std::string_view rest = line;
          const bool is_count = is_first && is_digits(take_field(rest));
          if (!is_count && comments.is_comment(line)) return;
          is_first = false;
          if (!is_count) read_entry(line.substr(line.find_first_not_of(' ')));
        },
        kMostUndecoded);
  }

 private:
  void read_entry(std::string_view line) {
    const bool has_blank = std::ranges::any_of(line, [](char c) { return c == ' ' || c == '\t'; });
    if (has_blank) line = line.substr(0, line.find(" # "));
    const std::size_t notes = has_blank ? start_of_notes(line) : kNotThere;
    const std::string_view entry = line.substr(0, notes);
    // Some dictionaries put quotes round a word that has a slash.
    const std::size_t closing = entry.starts_with('"') ? entry.find('"', 1) : kNotThere;
    const bool is_quoted = closing != kNotThere && find_flag_slash(entry) < closing;
    const std::size_t slash = is_quoted ? entry.find('/', closing) : find_flag_slash(entry);
    Stem stem{decode(is_quoted ? entry.substr(1, closing - 1) : entry.substr(0, slash))};
    if (stem.word.empty()) return;
    if (stem.word.size() > kLongestStem) {
      return file_.pass_over(fmt::format("the word is over {} bytes", kLongestStem),
                             "put it in a word list");
    }
    if (slash != kNotThere) {
      const std::string_view flags = entry.substr(slash + 1);
      stem.flags =
          notation_.flags.after_slash(file_, has_blank ? flags.substr(0, flags.find(' ')) : flags);
    }
    if (notes != kNotThere) read_fields(line.substr(notes), stem);
    description_.stems.push_back(stem);
  }

  std::string_view decode(std::string_view written) {
    static const spelling::Conversion unescape({spelling::Replacement{"\\/", "/"}});
    std::string_view word = trim(file_.text(written, scratch_));
    if (!description_.rules.ignored.empty() || word.find('\\') != kNotThere)
      word = scratch_ = removal_.apply(unescape.apply(word));
    return description_.affixes.texts.keep(word);
  }

  void read_fields(std::string_view written, Stem& stem) {
    if (!notation_.keeps_fields && notation_.field_aliases.empty() &&
        written.find("ph:") == kNotThere)
      return;
    const std::string_view fields = notation_.fields_of(file_, written, description_.affixes.texts);
    add_pronunciations(fields, stem.word, description_.rules.replacements);
    if (!notation_.keeps_fields) return;
    if (fields.size() > kLongestStem)
      return file_.warn(fmt::format("the fields are over {} bytes, and are left out; shorten them",
                                    kLongestStem));
    stem.fields = fields;
  }

  SourceFile& file_;
  Notation& notation_;
  Description& description_;
  spelling::Conversion removal_;
  std::string scratch_;
};

}  // namespace

void read_stems(SourceFile& file, Notation& notation, Description& description) {
  StemReader(file, notation, description).read();
}

void complete_stems(Description& description) {
  JobVector<Stem>& stems = description.stems;
  const Casing casing{description.rules.case_rules()};
  // The order of homonyms decides only among special flags. Stand-ins need the stems in title case.
  const bool counts_homonyms =
      std::ranges::any_of(kFlagDirectives, [&](const FlagDirective& directive) {
        return description.affixes.flags.*directive.effect != kNoFlag;
      });
  JobMap<std::string_view, unsigned> counts(counts_homonyms ? stems.size() : 0);
  std::vector<Stem> stand_ins;
  for (std::size_t index = 0; index < stems.size(); ++index) {
    constexpr std::size_t kAhead = 8;
    if (counts_homonyms && index + kAhead < stems.size())
      counts.prefetch(stems[index + kAhead].word);
    Stem& stem = stems[index];
    const Shape shape = shape_of(stem.word);
    const unsigned earlier = counts_homonyms || shape == Shape::kTitle ? counts[stem.word]++ : 0;
    stem.homonym = static_cast<std::uint8_t>(counts_homonyms ? std::min(earlier, 255U) : 0);
    stem.is_mixed = shape == Shape::kMixed;
    if (needs_stand_in(shape, stem.flags, description.affixes.flags)) stand_ins.push_back(stem);
  }
  for (const Stem& stem : stand_ins) {
    const std::string_view title =
        description.affixes.texts.keep(casing.capitalized(casing.lower(stem.word)));
    if (counts.emplace(title, 1).second)
      stems.push_back({.word = title, .flags = stem.flags, .stands_for_capitals = true});
  }
}

}  // namespace minlex::hunspell
