#include "compiler/hunspell/affix_file.h"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <optional>
#include <set>
#include <utility>

#include "base/internal/utf8.h"
#include "compiler/hunspell/directives.h"
#include "compiler/input/internal/lines.h"
#include "runtime/spelling/internal/conversion.h"
#include "runtime/spelling/internal/phonetic_rules.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::hunspell {
namespace {

using spelling::Replacement;
using spelling::Rules;

constexpr auto kTables =
    std::to_array<std::string_view>({"AF", "AM", "BREAK", "CHECKCOMPOUNDPATTERN", "COMPOUNDRULE",
                                     "ICONV", "MAP", "OCONV", "PHONE", "REP"});

// These directives are read elsewhere, do not affect which words are accepted, or are common in
// published dictionaries although only other programs read them.
constexpr auto kHarmless = std::to_array<std::string_view>(
    {"ACCENT",      "AUTHOR",   "COMPOUNDFIRST",  "COPYRIGHT", "EMAIL",         "FLAG",
     "GENERATE",    "HOME",     "HU_KOTOHANGZO",  "LANGCODE",  "LEFTHYPHENMIN", "LEMMA_PRESENT",
     "MAXCPDSUGS",  "MAXDIFF",  "MAXNGRAMSUGS",   "MIDWORD",   "NAME",          "NONGRAMSUGGEST",
     "ONLYMAXDIFF", "ONLYROOT", "RIGHTHYPHENMIN", "SET",       "SUGSWITHDOTS",  "VERSION"});

// ICONV and OCONV mark the edges of a word with "_".
Replacement conversion(std::string from, const std::string& to) {
  const bool at_start = from.size() > 1 && from.starts_with('_');
  const bool at_end = from.size() > (at_start ? 2 : 1) && from.ends_with('_');
  from = from.substr(at_start ? 1 : 0, from.size() - (at_start ? 1 : 0) - (at_end ? 1 : 0));
  Replacement rule{composed(from), to, at_start ? 1U : 0U, at_end ? 1U : 0U};
  std::ranges::replace(rule.from, '_', ' ');
  std::ranges::replace(rule.to, '_', ' ');
  return rule;
}

// Splits the field of a MAP line into its items: single characters, and longer strings in
// parentheses.
std::vector<std::string> related_items(std::string_view text) {
  std::vector<std::string> items;
  while (!text.empty()) {
    const std::size_t end = text.starts_with('(') ? text.find(')') : std::string_view::npos;
    if (end == std::string_view::npos) {
      items.push_back(to_utf8(take_character(text)));
      continue;
    }
    if (end > 1) items.push_back(composed(std::string(text.substr(1, end - 1))));
    text.remove_prefix(end + 1);
  }
  return items;
}

// Returns the fields up to any comment, with one space between them.
std::string_view keep_fields(const SourceFile& file, std::string_view written, TextPool& texts) {
  std::string fields;
  for (auto field = take_field(written); !field.empty() && !field.starts_with('#');
       field = take_field(written))
    fields.append(fields.empty() ? "" : " ").append(file.text(field));
  return texts.keep(fields);
}

class AffixReader {
 public:
  AffixReader(SourceFile& file, Description& description, Notation& notation)
      : file_(file),
        affixes_(description.affixes),
        rules_(description.rules),
        language_(description.language),
        phonetic_rules_(description.phonetic_rules),
        notation_(notation) {}

  void read() {
    // FLAG and IGNORE change how other lines are read, wherever they stand, so they get a pass of
    // their own.
    for_each_directive([&] {
      if (name_ == "FLAG") notation_.flags.set_type(file_, take_field(rest_));
      if (name_ == "IGNORE") removal_ = spelling::removal_of(text("characters"));
    });
    for_each_directive([&] { read_directive(); });
    if (!tables_seen_.contains("BREAK")) rules_.breaks = {{"-"}, {"-", "", 1}, {"-", "", 0, 1}};
    // Hunspell has had this rule only since 1.7.2. A dictionary that limits its compounds itself
    // was tuned without it, and would lose many right words.
    if (affixes_.flags.any_part != kNoFlag && !has_own_limits_ &&
        !rules_.letters_by_frequency.empty())
      rules_.options |= spelling::kNoLongCompoundNearWord;
  }

 private:
  void for_each_directive(const auto& use) {
    // Damaged rules have been published, and a wrong encoding shows in the .dic file too.
    constexpr double kMostUndecoded = 1000;
    file_.for_each_line(
        [&](std::string_view line) {
          rest_ = line;
          name_ = take_field(rest_);
          // A directive's name is made of capitals and underscores. Any other line is a comment,
          // with or without a #.
          const auto is_in_name = [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; };
          if (name_.size() >= 2 && std::ranges::all_of(name_, is_in_name)) use();
        },
        kMostUndecoded);
  }

  std::string_view field(std::string_view what) {
    const std::string_view next = take_field(rest_);
    if (next.empty())
      refuse_line(fmt::format("{} lacks {}; add it, or remove the line", name_, what));
    return next;
  }
  std::string text(std::string_view what) { return file_.text(field(what)); }
  Flag flag() { return notation_.flags.one(file_, field("a flag")); }

  std::uint32_t number() {
    const std::string_view digits = field("a number");
    std::uint32_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
      file_.warn(fmt::format("{} is not a number, so it counts as 0; give {} one from 0 up",
                             quote(digits), name_));
    }
    return value;
  }

  const auto* find_in(const auto& directives) const {
    const auto found =
        std::ranges::find_if(directives, [&](const auto& one) { return one.name == name_; });
    return found == directives.end() ? nullptr : &found->effect;
  }

  void read_directive() {
    const auto* meaning = find_in(kFlagDirectives);
    if (meaning == nullptr) meaning = find_in(kOldFlagDirectives);
    if (name_ == "PFX" || name_ == "SFX") {
      read_affix(name_ == "PFX");
    } else if (meaning != nullptr) {
      affixes_.flags.** meaning = flag();
    } else if (const auto* setting = find_in(kSwitches)) {
      affixes_.** setting = true;
    } else if (const auto* option = find_in(kOptions)) {
      rules_.options |= *option;
    } else if (const auto* characters = find_in(kTexts)) {
      rules_.** characters = file_.text(take_field(rest_));
    } else if (std::ranges::count(kTables, name_) != 0) {
      read_table_line();
    } else if (name_ == "COMPOUNDMIN") {
      has_own_limits_ = true;
      affixes_.shortest_part = number();
    } else if (name_ == "COMPOUNDWORDMAX") {
      has_own_limits_ = true;
      rules_.most_parts = std::max(number(), 1U);
    } else if (name_ == "COMPOUNDSYLLABLE") {
      rules_.most_syllables = number();
      rules_.vowels = file_.text(take_field(rest_));
      if (rules_.vowels.empty()) rules_.vowels = "AEIOUaeiou";
    } else if (name_ == "LANG") {
      read_language();
    } else if (std::ranges::count(kHarmless, name_) == 0) {
      read_unknown();
    }
  }

  // Within a table of affixes, Hunspell does not look at the first field of a line.
  void read_unknown() {
    std::string_view ahead = rest_;
    if (table_ && table_->lines_left != 0 && take_field(ahead) == table_->name) {
      file_.warn(fmt::format("{0} is read as {1}, since it stands in such a table; write {1}",
                             name_, table_->is_prefix ? "PFX" : "SFX"));
      read_affix(table_->is_prefix);
    } else if (unknown_.emplace(name_).second) {
      file_.warn(fmt::format(
          "{} is not honoured, nor does Hunspell 1.7 know it; correct its name or remove it",
          name_));
    }
  }

  void read_language() {
    std::string_view code = take_field(rest_);
    language_ = code;
    code = code.substr(0, code.find_first_of("_-"));
    if (code == "tr" || code == "az" || code == "crh") rules_.options |= spelling::kTurkicCase;
    if (code == "hu") rules_.options |= spelling::kHungarian;
  }

  // The count in a table's first line is often wrong, so it is skipped and every line that follows
  // is read.
  void read_table_line() {
    std::string_view ahead = rest_;
    if (tables_seen_.emplace(name_).second && is_digits(take_field(ahead))) return;
    if (name_ == "AF") {
      notation_.flags.add_alias(file_, take_field(rest_));
    } else if (name_ == "AM") {
      notation_.field_aliases.push_back(keep_fields(file_, rest_, affixes_.texts));
    } else if (name_ == "MAP") {
      rules_.related.push_back(related_items(text("characters")));
    } else if (name_ == "PHONE") {
      read_phonetic_rule();
    } else if (name_ == "COMPOUNDRULE") {
      read_compound_rule(field("a pattern"));
    } else if (name_ == "CHECKCOMPOUNDPATTERN") {
      read_join_pattern();
    } else if (name_ == "BREAK") {
      const std::string pattern = composed(text("a pattern"));
      Replacement rule = spelling::anchored(pattern, "");
      rule.from = pattern.substr(rule.at_start, rule.from.size());
      rules_.breaks.push_back(rule);
    } else {
      read_replacement();
    }
  }

  void read_phonetic_rule() {
    constexpr std::size_t kMostRules = 4096;
    const std::string pattern = composed(file_.text(take_field(rest_)));
    const std::string sound = composed(file_.text(take_field(rest_)));
    if (sound.empty() || !spelling::read_phonetic_rule(pattern, sound))
      return file_.pass_over("this is not a phonetic rule", "write one such as PHONE C(EI)- S");
    if (phonetic_rules_.size() == kMostRules)
      return file_.pass_over("there may be 4,096 phonetic rules", "use fewer");
    phonetic_rules_.emplace_back(pattern, sound);
  }

  void read_replacement() {
    const std::string from = text("a pattern");
    const std::string_view written_to = take_field(rest_);
    const std::string to = composed(file_.text(written_to));
    if (to.empty() && name_ == "REP") return;
    if (to.empty())
      refuse_line(fmt::format("{} lacks a replacement; add it, or remove the line", name_));
    if (name_ == "REP")
      return rules_.replacements.push_back(spelling::anchored(composed(from), to));
    // Korean's thousands of rules only compose or decompose syllables, as normalizing does.
    if (composed(from) == to && from != file_.text(written_to)) return;
    (name_ == "ICONV" ? rules_.input_conversions : rules_.output_conversions)
        .push_back(conversion(from, to));
  }

  // As in Hunspell, a character outside the parentheses of a rule that has any is read as a flag by
  // itself, which is nothing if flags are longer.
  void read_compound_rule(std::string_view pattern) {
    std::vector<RuleStep> steps;
    const bool has_groups = pattern.find('(') != std::string_view::npos;
    bool has_strays = false;
    for (std::string_view rest = pattern; !rest.empty();) {
      if (rest.starts_with('*') || rest.starts_with('?')) {
        if (steps.empty()) {
          return file_.pass_over(fmt::format("{} starts with * or ?", quote(pattern)),
                                 "put a flag before it");
        }
        steps.back().is_optional = 1;
        steps.back().repeats |= rest.starts_with('*') ? 1 : 0;
        rest.remove_prefix(1);
        continue;
      }
      const std::size_t end = has_groups ? rest.find(')') : rest.find_first_of("*?");
      const bool is_group = rest.starts_with('(') && end != std::string_view::npos;
      const std::string_view flags =
          is_group ? rest.substr(1, end - 1) : rest.substr(0, has_groups ? 1 : end);
      has_strays |= has_groups && !is_group;
      for (const Flag one : notation_.flags.in_order(file_, flags)) steps.push_back({one});
      rest.remove_prefix(flags.size() + (is_group ? 2 : 0));
    }
    if (has_strays) {
      file_.warn(fmt::format(
          "a part of {} is outside parentheses, and may be passed over; put each flag in its own",
          quote(pattern)));
    }
    affixes_.compound_rules.push_back(std::move(steps));
  }

  void read_join_pattern() {
    spelling::JoinPattern pattern;
    const auto read_side = [&](std::string& characters, Flag& wanted) {
      const std::string_view side = field("a pattern");
      const std::size_t slash = side.find('/');
      characters = composed(file_.text(side.substr(0, slash)));
      if (slash != std::string_view::npos)
        wanted = notation_.flags.one(file_, side.substr(slash + 1));
    };
    read_side(pattern.end, pattern.end_flag);
    read_side(pattern.begin, pattern.begin_flag);
    if (const std::string_view more = take_field(rest_); !more.starts_with('#')) {
      pattern.replacement = composed(file_.text(more));
    }
    pattern.ends_with_stem = pattern.end == "0" ? 1 : 0;
    if (pattern.ends_with_stem != 0) pattern.end.clear();
    rules_.join_patterns.push_back(std::move(pattern));
  }

  std::string_view condition() {
    const std::string_view written = take_field(rest_);
    if (!file_.is_declared_utf8() || is_well_formed_utf8(written))
      return file_.text(written, scratch_);
    if (!std::exchange(has_stray_bytes_, true))
      file_.warn(
          "this condition and perhaps later ones have bytes that are not UTF-8, which match no "
          "letter; correct them");
    return written;
  }

  // Reads a PFX or SFX line, which is either the header of a table or one of its affixes.
  void read_affix(bool is_prefix) {
    const std::string_view written_name = field("a flag");
    const Flag name = table_ && table_->name == written_name
                          ? table_->flag
                          : notation_.flags.one(file_, written_name);
    const std::string_view first = field("its other fields");
    const std::string_view second = field("its last field");
    const bool is_in_table = table_ && table_->is_prefix == is_prefix && table_->flag == name;
    if ((first == "Y" || first == "N") && is_digits(second) &&
        (!is_in_table || table_->lines_left == 0)) {
      table_ = {is_prefix, written_name, name, first == "Y"};
      std::from_chars(second.data(), second.data() + second.size(), table_->lines_left);
      return;
    }
    if (!is_in_table) {
      refuse_line(fmt::format(
          "this rule is not under its table's first line; put `{} FLAG Y COUNT` above it", name_));
    }
    table_->lines_left -= table_->lines_left != 0 ? 1 : 0;
    const auto unless_zero = [&](std::string_view part) {
      return part == "0" ? "" : affixes_.texts.keep(removal_.apply(file_.text(part, scratch_)));
    };
    const std::size_t slash = second.find('/');
    Affix affix{.strip = unless_zero(first),
                .append = unless_zero(second.substr(0, slash)),
                .condition = affixes_.condition(condition(), is_prefix),
                .flag = name,
                .is_prefix = is_prefix,
                .crosses = table_ && table_->crosses};
    if (!affix.condition->is_well_formed()) {
      return file_.pass_over(
          "the condition " + quote(affix.condition->text()) + " has a [ that is not closed",
          "add the ]");
    }
    if (std::max(affix.append.size(), affix.strip.size()) > kLongestAffix)
      return file_.pass_over(fmt::format("the affix is over {} bytes", kLongestAffix),
                             "shorten it");
    if (slash != std::string_view::npos)
      affix.continuation = notation_.flags.after_slash(file_, second.substr(slash + 1));
    if (notation_.keeps_fields) affix.fields = notation_.fields_of(file_, rest_, affixes_.texts);
    affixes_.affixes.push_back(affix);
  }

  struct Table {
    bool is_prefix = false;
    std::string_view name;  // Its flag, as it is written.
    Flag flag = kNoFlag;
    bool crosses = false;
    std::uint64_t lines_left = 0;
  };

  SourceFile& file_;
  AffixRules& affixes_;
  Rules& rules_;
  std::string& language_;
  TextPairs& phonetic_rules_;
  Notation& notation_;
  std::string scratch_;
  bool has_stray_bytes_ = false;
  bool has_own_limits_ = false;
  spelling::Conversion removal_ = spelling::removal_of("");
  std::string_view name_;
  std::string_view rest_;
  std::optional<Table> table_;
  std::set<std::string_view> tables_seen_;
  std::set<std::string_view> unknown_;
};

}  // namespace

std::string_view Notation::fields_of(const SourceFile& file, std::string_view written,
                                     TextPool& texts) const {
  if (field_aliases.empty()) return keep_fields(file, written, texts);
  const std::string_view digits = take_field(written);
  std::size_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (number != 0 && number <= field_aliases.size()) return field_aliases[number - 1];
  if (keeps_fields && !digits.empty() && !digits.starts_with('#')) {
    file.warn(
        fmt::format("{} is not the number of an AM line, so it gives no tags; use one from 1 to {}",
                    quote(digits), field_aliases.size()));
  }
  return {};
}

void read_affix_file(SourceFile& file, Description& description, Notation& notation) {
  AffixReader(file, description, notation).read();
}

}  // namespace minlex::hunspell
