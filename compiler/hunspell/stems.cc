#include "compiler/hunspell/stems.h"

#include <absl/container/flat_hash_set.h>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "compiler/input/internal/lines.h"
#include "compiler/support/limits.h"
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
void add_pronunciations(std::string_view notes, const SourceFile& file, std::string_view word,
                        std::vector<spelling::Replacement>& replacements) {
  while (notes.find("ph:") != kNotThere) {
    const std::string_view field = take_field(notes);
    if (!field.starts_with("ph:")) continue;
    const std::string text = file.text(field.substr(3));
    std::string_view from = text;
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

// Adds a capitalized stand-in for each stem in mixed case, and for each stem in capitals that has
// flags, unless the stem is forbidden or the capitalized word is a stem already.
void add_stand_ins(std::vector<Stem>& stems, const AffixFile& affixes) {
  const Casing casing{affixes.rules.has(spelling::kTurkicCase)};
  absl::flat_hash_set<std::string> titles;
  std::vector<Stem> stand_ins;
  for (const Stem& stem : stems) {
    const Shape shape = shape_of(stem.word);
    if (shape == Shape::kTitle) titles.insert(stem.word);
    const bool needs_one = shape == Shape::kMixed || shape == Shape::kMixedTitle ||
                           (shape == Shape::kUpper && !stem.flags.empty());
    if (needs_one && !stem.flags.has(affixes.flags.forbidden)) {
      stand_ins.push_back({casing.capitalized(casing.lower(stem.word)), stem.flags, true});
    }
  }
  for (Stem& stand_in : stand_ins) {
    if (titles.insert(stand_in.word).second) stems.push_back(std::move(stand_in));
  }
}

}  // namespace

std::vector<Stem> read_stems(SourceFile& file, AffixFile& affixes) {
  const spelling::Conversion removal = spelling::removal_of(affixes.rules.ignored);
  const spelling::Conversion unescape({spelling::Replacement{"\\/", "/"}});
  std::vector<Stem> stems;
  bool is_first = true;
  file.for_each_line([&](std::string_view line) {
    if (trim(line).empty()) return;
    if (std::string_view count = line;
        std::exchange(is_first, false) && is_digits(take_field(count)))
      return;
    if (line.starts_with('\t') || line.starts_with("# ")) return;
    line.remove_prefix(line.find_first_not_of(' '));
    const std::size_t notes = start_of_notes(line);
    const std::string_view entry = line.substr(0, notes);
    const std::size_t slash = find_flag_slash(entry);
    Stem stem{removal.apply(unescape.apply(trim(file.text(entry.substr(0, slash)))))};
    if (stem.word.empty()) return;
    check_word_length(stem.word);
    if (slash != kNotThere) {
      std::string_view flags = entry.substr(slash + 1);
      stem.flags = affixes.syntax.after_slash(file, flags.substr(0, flags.find(' ')));
    }
    if (notes != kNotThere)
      add_pronunciations(line.substr(notes), file, stem.word, affixes.rules.replacements);
    stems.push_back(std::move(stem));
  });
  add_stand_ins(stems, affixes);
  return stems;
}

}  // namespace minlex::hunspell
