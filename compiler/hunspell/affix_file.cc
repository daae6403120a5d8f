#include "compiler/hunspell/affix_file.h"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <optional>
#include <set>
#include <utility>

#include "base/internal/utf8.h"
#include "compiler/input/internal/lines.h"
#include "runtime/spelling/internal/conversion.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::hunspell {
namespace {

using spelling::Replacement;
using spelling::Rules;

template <typename Effect>
struct Directive {
  std::string_view name;
  Effect effect;
};

constexpr auto kFlagDirectives = std::to_array<Directive<Flag SpecialFlags::*>>({
    {"FORBIDDENWORD", &SpecialFlags::forbidden},
    {"NEEDAFFIX", &SpecialFlags::needs_affix},
    {"PSEUDOROOT", &SpecialFlags::needs_affix},
    {"CIRCUMFIX", &SpecialFlags::circumfix},
    {"KEEPCASE", &SpecialFlags::keeps_case},
    {"NOSUGGEST", &SpecialFlags::not_suggested},
    {"SUBSTANDARD", &SpecialFlags::substandard},
    {"WARN", &SpecialFlags::rare},
    {"ONLYINCOMPOUND", &SpecialFlags::only_in_compound},
    {"COMPOUNDFLAG", &SpecialFlags::any_part},
    {"COMPOUNDBEGIN", &SpecialFlags::first_part},
    {"COMPOUNDMIDDLE", &SpecialFlags::middle_part},
    {"COMPOUNDEND", &SpecialFlags::last_part},
    {"COMPOUNDLAST", &SpecialFlags::last_part},
    {"COMPOUNDPERMITFLAG", &SpecialFlags::permitted_inside},
    {"COMPOUNDFORBIDFLAG", &SpecialFlags::never_a_part},
    {"COMPOUNDROOT", &SpecialFlags::is_compound},
    {"FORCEUCASE", &SpecialFlags::forces_capital},
});

constexpr auto kSwitches = std::to_array<Directive<bool AffixFile::*>>({
    {"COMPLEXPREFIXES", &AffixFile::stacks_prefixes},
    {"FULLSTRIP", &AffixFile::may_strip_all},
    {"COMPOUNDMORESUFFIXES", &AffixFile::parts_stack_suffixes},
    {"FORBIDWARN", &AffixFile::forbids_rare},
});

constexpr auto kOptions = std::to_array<Directive<std::uint32_t>>({
    {"CHECKSHARPS", spelling::kSharpS},
    {"NOSPLITSUGS", spelling::kNoSplitSuggestions},
    {"CHECKCOMPOUNDCASE", spelling::kNoCapitalAtJoin},
    {"CHECKCOMPOUNDTRIPLE", spelling::kNoTripleAtJoin},
    {"SIMPLIFIEDTRIPLE", spelling::kSimplifiedTriple},
    {"CHECKCOMPOUNDDUP", spelling::kNoRepeatedPart},
    {"CHECKCOMPOUNDREP", spelling::kNoCompoundNearWord},
});

constexpr auto kTexts = std::to_array<Directive<std::string Rules::*>>({
    {"IGNORE", &Rules::ignored},
    {"WORDCHARS", &Rules::word_characters},
    {"TRY", &Rules::letters_by_frequency},
    {"KEY", &Rules::keyboard},
});

constexpr auto kTables = std::to_array<std::string_view>(
    {"AF", "BREAK", "CHECKCOMPOUNDPATTERN", "COMPOUNDRULE", "ICONV", "MAP", "OCONV", "REP"});

// These directives are read elsewhere, or do not affect which words are accepted.
constexpr auto kPassedOver = std::to_array<std::string_view>(
    {"AM", "FLAG", "HOME", "LEMMA_PRESENT", "MAXCPDSUGS", "MAXDIFF", "MAXNGRAMSUGS", "NAME",
     "NONGRAMSUGGEST", "ONLYMAXDIFF", "PHONE", "SET", "SUGSWITHDOTS", "VERSION"});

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

class AffixReader {
 public:
  explicit AffixReader(SourceFile& file) : file_(file) {}

  AffixFile read() {
    // FLAG and IGNORE change how other lines are read, wherever they stand, so they get a pass of
    // their own.
    for_each_directive([&] {
      if (name_ == "FLAG") result_.syntax.set_type(field("a type"));
      if (name_ == "IGNORE") removal_ = spelling::removal_of(text("characters"));
    });
    for_each_directive([&] { read_directive(); });
    if (!tables_seen_.contains("BREAK"))
      result_.rules.breaks = {{"-"}, {"-", "", 1}, {"-", "", 0, 1}};
    const SpecialFlags& flags = result_.flags;
    if (flags.any_part != kNoFlag && result_.rules.most_parts != 2) {
      for_each_directive([&] {
        if (name_ != "TRY") return;
        file_.warn(
            "TRY is not honoured for COMPOUNDFLAG: as in Hunspell 1.7.1, but not in later "
            "versions, a compound of three words is accepted even if it is one typo from a simple "
            "word");
      });
    }
    return std::move(result_);
  }

 private:
  void for_each_directive(const auto& use) {
    file_.for_each_line([&](std::string_view line) {
      rest_ = line;
      name_ = take_field(rest_);
      // A directive's name is made of capitals and underscores. Any other line is a comment, with
      // or without a #.
      const auto is_in_name = [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; };
      if (name_.size() >= 2 && std::ranges::all_of(name_, is_in_name)) use();
    });
  }

  std::string_view field(std::string_view what) {
    const std::string_view next = take_field(rest_);
    if (next.empty())
      refuse_line(fmt::format("{} lacks {}; add it, or remove the line", name_, what));
    return next;
  }
  std::string text(std::string_view what) { return file_.text(field(what)); }
  Flag flag() { return result_.syntax.one(file_, field("a flag")); }

  std::uint32_t number() {
    const std::string_view digits = field("a number");
    std::uint32_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
      refuse_line(fmt::format("{} is not a number; give {} one from 0 up", quote(digits), name_));
    }
    return value;
  }

  const auto* find_in(const auto& directives) const {
    const auto found =
        std::ranges::find_if(directives, [&](const auto& one) { return one.name == name_; });
    return found == directives.end() ? nullptr : &found->effect;
  }

  void read_directive() {
    Rules& rules = result_.rules;
    if (name_ == "PFX" || name_ == "SFX") {
      read_affix();
    } else if (const auto* meaning = find_in(kFlagDirectives)) {
      result_.flags.** meaning = flag();
    } else if (const auto* setting = find_in(kSwitches)) {
      result_.** setting = true;
    } else if (const auto* option = find_in(kOptions)) {
      rules.options |= *option;
    } else if (const auto* characters = find_in(kTexts)) {
      rules.** characters = file_.text(take_field(rest_));
    } else if (std::ranges::count(kTables, name_) != 0) {
      read_table_line();
    } else if (name_ == "COMPOUNDMIN") {
      result_.shortest_part = number();
    } else if (name_ == "COMPOUNDWORDMAX") {
      rules.most_parts = std::max(number(), 1U);
    } else if (name_ == "COMPOUNDSYLLABLE") {
      rules.most_syllables = number();
      rules.vowels = file_.text(take_field(rest_));
      if (rules.vowels.empty()) rules.vowels = "AEIOUaeiou";
    } else if (name_ == "LANG") {
      read_language();
    } else if (std::ranges::count(kPassedOver, name_) == 0 && unknown_.emplace(name_).second) {
      file_.warn(fmt::format(
          "{} is not honoured, so some words may be judged otherwise than by Hunspell", name_));
    }
  }

  void read_language() {
    std::string_view code = take_field(rest_);
    code = code.substr(0, code.find_first_of("_-"));
    if (code == "tr" || code == "az" || code == "crh")
      result_.rules.options |= spelling::kTurkicCase;
    if (code == "hu") {
      file_.warn(
          "LANG hu is not honoured: Hungarian's own rules for hyphens and for counting the parts "
          "of compounds do not apply");
    }
  }

  // The count in a table's first line is often wrong, so it is skipped and every line that follows
  // is read.
  void read_table_line() {
    std::string_view ahead = rest_;
    if (tables_seen_.emplace(name_).second && is_digits(take_field(ahead))) return;
    Rules& rules = result_.rules;
    if (name_ == "AF") {
      result_.syntax.add_alias(file_, take_field(rest_));
    } else if (name_ == "MAP") {
      rules.related.push_back(related_items(text("characters")));
    } else if (name_ == "COMPOUNDRULE") {
      read_compound_rule(field("a pattern"));
    } else if (name_ == "CHECKCOMPOUNDPATTERN") {
      read_join_pattern();
    } else if (name_ == "BREAK") {
      const std::string pattern = composed(text("a pattern"));
      Replacement rule = spelling::anchored(pattern, "");
      rule.from = pattern.substr(rule.at_start, rule.from.size());
      rules.breaks.push_back(rule);
    } else {
      read_replacement();
    }
  }

  void read_replacement() {
    const std::string from = text("a pattern");
    const std::string to = composed(file_.text(take_field(rest_)));
    if (to.empty() && name_ == "REP") return;
    if (to.empty())
      refuse_line(fmt::format("{} lacks a replacement; add it, or remove the line", name_));
    Rules& rules = result_.rules;
    if (name_ == "REP") return rules.replacements.push_back(spelling::anchored(composed(from), to));
    (name_ == "ICONV" ? rules.input_conversions : rules.output_conversions)
        .push_back(conversion(from, to));
  }

  void read_compound_rule(std::string_view pattern) {
    std::vector<RuleStep> steps;
    const bool has_groups = pattern.find('(') != std::string_view::npos;
    for (std::string_view rest = pattern; !rest.empty();) {
      const std::size_t end = has_groups ? rest.find(')') : rest.find_first_of("*?");
      if (rest.starts_with('*') || rest.starts_with('?')) {
        if (steps.empty())
          refuse_line(fmt::format("{} starts with * or ?; put a flag before it", quote(pattern)));
        steps.back().is_optional = true;
        steps.back().repeats = rest.starts_with('*');
        rest.remove_prefix(1);
        continue;
      }
      if (has_groups && (!rest.starts_with('(') || end == std::string_view::npos)) {
        refuse_line(
            fmt::format("cannot read {}; put each flag in its own parentheses", quote(pattern)));
      }
      const std::string_view flags = has_groups ? rest.substr(1, end - 1) : rest.substr(0, end);
      for (const Flag one : result_.syntax.in_order(file_, flags)) steps.push_back({one});
      rest.remove_prefix(flags.size() + (has_groups ? 2 : 0));
    }
    result_.compound_rules.push_back(std::move(steps));
  }

  void read_join_pattern() {
    spelling::JoinPattern pattern;
    const auto read_side = [&](std::string& characters, Flag& wanted) {
      const std::string_view side = field("a pattern");
      const std::size_t slash = side.find('/');
      characters = composed(file_.text(side.substr(0, slash)));
      if (slash != std::string_view::npos)
        wanted = result_.syntax.one(file_, side.substr(slash + 1));
    };
    read_side(pattern.end, pattern.end_flag);
    read_side(pattern.begin, pattern.begin_flag);
    if (const std::string_view more = take_field(rest_); !more.starts_with('#')) {
      pattern.replacement = composed(file_.text(more));
    }
    pattern.ends_with_stem = pattern.end == "0" ? 1 : 0;
    if (pattern.ends_with_stem != 0) pattern.end.clear();
    result_.rules.join_patterns.push_back(std::move(pattern));
  }

  // Reads a PFX or SFX line, which is either the header of a table or one of its affixes.
  void read_affix() {
    const bool is_prefix = name_ == "PFX";
    const Flag name = flag();
    const std::string_view first = field("its other fields");
    const std::string_view second = field("its last field");
    const bool is_in_table = table_ && table_->is_prefix == is_prefix && table_->flag == name;
    if ((first == "Y" || first == "N") && is_digits(second) &&
        (!is_in_table || table_->lines_left == 0)) {
      table_ = {is_prefix, name, first == "Y"};
      std::from_chars(second.data(), second.data() + second.size(), table_->lines_left);
      return;
    }
    if (!is_in_table) {
      refuse_line(fmt::format(
          "this rule is not under its table's first line; put `{} FLAG Y COUNT` above it", name_));
    }
    table_->lines_left -= table_->lines_left != 0 ? 1 : 0;
    const auto unless_zero = [&](std::string_view part) {
      return part == "0" ? "" : removal_.apply(file_.text(part));
    };
    const std::size_t slash = second.find('/');
    Affix affix(is_prefix, unless_zero(first), unless_zero(second.substr(0, slash)),
                file_.text(take_field(rest_)));
    affix.flag = name;
    affix.crosses = table_->crosses;
    if (slash != std::string_view::npos) {
      affix.continuation = result_.syntax.after_slash(file_, second.substr(slash + 1));
    }
    result_.affixes.push_back(std::move(affix));
  }

  struct Table {
    bool is_prefix = false;
    Flag flag = kNoFlag;
    bool crosses = false;
    std::uint64_t lines_left = 0;
  };

  SourceFile& file_;
  AffixFile result_;
  spelling::Conversion removal_ = spelling::removal_of("");
  std::string_view name_;
  std::string_view rest_;
  std::optional<Table> table_;
  std::set<std::string_view> tables_seen_;
  std::set<std::string_view> unknown_;
};

}  // namespace

AffixFile read_affix_file(SourceFile& file) { return AffixReader(file).read(); }

}  // namespace minlex::hunspell
