#include "runtime/spelling/internal/stored_morphology.h"

#include <algorithm>
#include <unordered_map>

#include "base/internal/line_ends.h"
#include "base/internal/utf8.h"
#include "runtime/spelling/record_codec.h"

namespace minlex {
namespace {

// Its texts are positions in StoredAffixes::texts, and its continuation one in `flag_sets`.
struct StoredAffix {
  std::uint32_t kind = 0;  // 1 for a prefix, plus 2 if it crosses.
  std::uint32_t flag = 0;
  std::uint32_t strip = 0;
  std::uint32_t append = 0;
  std::uint32_t condition = 0;
  std::uint32_t fields = 0;
  std::uint32_t continuation = 0;
};

struct StoredAffixes {
  std::uint32_t switches = 0;  // A bit for each of kStoredSwitches.
  std::uint32_t flag_type = 0;
  std::uint32_t shortest_part = 0;
  std::vector<std::uint32_t> special_flags;  // In the order of kFlagDirectives.
  std::vector<std::vector<hunspell::RuleStep>> compound_rules;
  std::vector<std::string> texts;
  std::vector<StoredAffix> affixes;
  std::vector<std::vector<std::uint32_t>> flag_sets;
};

constexpr std::array kStoredSwitches{
    &hunspell::AffixRules::stacks_prefixes,        &hunspell::AffixRules::may_strip_all,
    &hunspell::AffixRules::parts_stack_suffixes,   &hunspell::AffixRules::forbids_rare,
    &hunspell::AffixRules::suffixes_add_syllables, &hunspell::AffixRules::is_decomposed};

// Writes six bits to a byte, low bits first. The last byte is from 0x40, and the others from 0x80.
void append_digits(std::size_t number, std::string& bytes) {
  for (; number >= 64; number /= 64) bytes += static_cast<char>(0x80U | (number % 64));
  bytes += static_cast<char>(0x40U | number);
}

bool take_digits(std::string_view& bytes, std::size_t& number) {
  number = 0;
  for (unsigned shift = 0; shift <= 30 && !bytes.empty(); shift += 6) {
    const auto byte = static_cast<std::uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    number |= (byte % std::size_t{64}) << shift;
    if (byte < 0x80) return true;
  }
  return false;
}

}  // namespace

namespace spelling {

template <>
struct RecordFields<hunspell::RuleStep> {
  static void list(auto& step, auto& pass) {
    pass.since(0, step.flag, step.is_optional, step.repeats);
  }
};

template <>
struct RecordFields<StoredAffix> {
  static void list(auto& affix, auto& pass) {
    pass.since(0, affix.kind, affix.flag, affix.strip, affix.append, affix.condition, affix.fields,
               affix.continuation);
  }
};

template <>
struct RecordFields<StoredAffixes> {
  static void list(auto& all, auto& pass) {
    pass.since(0, all.switches, all.flag_type, all.shortest_part, all.special_flags,
               all.compound_rules, all.texts, all.affixes, all.flag_sets);
  }
};

template <>
struct RecordFields<ReadingTables> {
  static void list(auto& tables, auto& pass) { pass.since(0, tables.tags, tables.prefixes); }
};

// The tags are front coded: a byte says how much of the text before it each one repeats.
std::vector<std::byte> serialize(const ReadingTables& tables) {
  ReadingTables coded = tables;
  for (std::size_t index = 0; index < tables.tags.size(); ++index) {
    const std::string_view tags = tables.tags[index];
    const std::string_view before = index == 0 ? std::string_view() : tables.tags[index - 1];
    const auto shared = static_cast<std::size_t>(
        std::ranges::mismatch(tags, before.substr(0, UINT8_MAX)).in1 - tags.begin());
    coded.tags[index].replace(0, shared, 1, static_cast<char>(shared));
  }
  return write_record(coded, 0, Numbers::kVariable);
}

ReadingTables read_reading_tables(const Container& file) {
  auto tables = read_record<ReadingTables>(file, file.section(format::kTagsSection).bytes(), 0,
                                           Numbers::kVariable);
  std::string_view before;
  for (std::string& tags : tables.tags) {
    if (tags.empty() || static_cast<std::uint8_t>(tags[0]) > before.size())
      file.damaged("a text of tags repeats more than there is");
    before = tags.replace(0, 1, before.substr(0, static_cast<std::uint8_t>(tags[0])));
  }
  return tables;
}

// As in Morfologik's prefix encoding, the start of the form is cut if more of the lemma then
// follows.
CodedReading CodedReading::of(std::string_view form, std::string_view lemma, std::size_t tags) {
  constexpr std::size_t kLongestPrefix = 8;
  const auto shared_from = [&](std::size_t start) {
    return static_cast<std::size_t>(std::ranges::mismatch(form.substr(start), lemma).in2 -
                                    lemma.begin());
  };
  std::size_t front = 0;
  std::size_t shared = shared_from(0);
  for (std::size_t start = 1; start <= kLongestPrefix && start < form.size(); ++start) {
    if (is_utf8_continuation(form[start]) ||
        shared_from(start) < std::max<std::size_t>(shared + 1, 2))
      continue;
    front = start;
    shared = shared_from(start);
  }
  return {front, form.size() - front - shared, lemma.substr(shared), tags};
}

void CodedReading::append_to(std::string& bytes) const {
  append_digits((2 * back) + (front != 0 ? 1 : 0), bytes);
  if (front != 0) append_digits(front, bytes);
  bytes.append(added).push_back('\0');
  append_digits(tags, bytes);
}

bool CodedReading::take(std::string_view& bytes) {
  front = 0;
  if (!take_digits(bytes, back) || (back % 2 != 0 && !take_digits(bytes, front))) return false;
  back /= 2;
  added = bytes.substr(0, bytes.find('\0'));
  bytes.remove_prefix(std::min(bytes.size(), added.size() + 1));
  return take_digits(bytes, tags);
}

}  // namespace spelling

namespace hunspell {

std::vector<std::byte> serialize(const AffixRules& affixes) {
  StoredAffixes stored{.flag_type = static_cast<std::uint32_t>(affixes.flag_type),
                       .shortest_part = affixes.shortest_part,
                       .compound_rules = affixes.compound_rules};
  for (std::size_t bit = 0; bit < kStoredSwitches.size(); ++bit)
    stored.switches |= (affixes.*kStoredSwitches[bit] ? 1U : 0U) << bit;
  for (const FlagDirective& directive : kFlagDirectives)
    stored.special_flags.push_back(affixes.flags.*directive.effect);
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  const auto number_of = [&](std::string_view text) {
    const auto [entry, is_new] = numbers.try_emplace(text, stored.texts.size());
    if (is_new) stored.texts.emplace_back(text);
    return entry->second;
  };
  for (const Affix& affix : affixes.affixes) {
    stored.affixes.push_back({(affix.is_prefix ? 1U : 0U) + (affix.crosses ? 2U : 0U), affix.flag,
                              number_of(affix.strip), number_of(affix.append),
                              number_of(affix.condition->text()), number_of(affix.fields),
                              affix.continuation.number()});
  }
  for (const Flags& flags : affixes.flag_sets.all())
    stored.flag_sets.emplace_back(flags.begin(), flags.end());
  return spelling::write_record(stored, 0, spelling::Numbers::kVariable);
}

AffixRules read_affixes(const Container& file) {
  auto stored = spelling::read_record<StoredAffixes>(
      file, file.section(format::kAffixesSection).bytes(), 0, spelling::Numbers::kVariable);
  if (stored.switches >> kStoredSwitches.size() != 0 ||
      stored.flag_type > static_cast<std::uint32_t>(FlagType::kUtf8) ||
      stored.special_flags.size() != kFlagDirectives.size())
    file.from_newer_release("affix rules of another kind");
  AffixRules affixes{.flag_type = static_cast<FlagType>(stored.flag_type),
                     .compound_rules = std::move(stored.compound_rules),
                     .shortest_part = stored.shortest_part};
  for (std::size_t bit = 0; bit < kStoredSwitches.size(); ++bit)
    affixes.*kStoredSwitches[bit] = ((stored.switches >> bit) & 1U) != 0;
  for (std::size_t row = 0; row < kFlagDirectives.size(); ++row)
    affixes.flags.*kFlagDirectives[row].effect = stored.special_flags[row];
  for (std::size_t number = 0; number < stored.flag_sets.size(); ++number) {
    if (affixes.flag_sets.add(std::move(stored.flag_sets[number])).number() != number)
      file.damaged("a set of flags is stored twice");
  }
  std::vector<std::string_view> texts;
  texts.reserve(stored.texts.size());
  for (const std::string& text : stored.texts) texts.push_back(affixes.texts.keep(text));
  const auto at = [&](const auto& items, std::uint32_t number) {
    if (number >= items.size()) file.damaged("an affix names a text or flags that are not there");
    return items[number];
  };
  affixes.affixes.reserve(stored.affixes.size());
  for (const StoredAffix& one : stored.affixes) {
    const bool is_prefix = (one.kind & 1U) != 0;
    affixes.affixes.push_back({at(texts, one.strip), at(texts, one.append), at(texts, one.fields),
                               affixes.condition(at(texts, one.condition), is_prefix),
                               at(affixes.flag_sets.all(), one.continuation), one.flag, is_prefix,
                               (one.kind & 2U) != 0});
  }
  return affixes;
}

std::string entry_of(const Stem& stem) {
  std::string entry{kEndOfStem};
  append_digits(stem.homonym, entry);
  append_digits(stem.flags.number(), entry);
  return entry.append(stem.fields);
}

Stem stem_of(std::string_view entry, const AffixRules& affixes, const Container& file) {
  const std::string_view word = entry.substr(0, entry.find(kEndOfStem));
  entry.remove_prefix(std::min(entry.size(), word.size() + 1));
  std::size_t homonym = 0;
  std::size_t flags = 0;
  if (word.empty() || !take_digits(entry, homonym) || !take_digits(entry, flags) ||
      flags >= affixes.flag_sets.all().size())
    file.damaged("a stem has no set of flags");
  return {word, affixes.flag_sets.all()[flags], entry, static_cast<std::uint8_t>(homonym)};
}

std::string_view field_named(std::string_view fields, std::string_view name) {
  for (std::string_view field = take_field(fields); !field.empty(); field = take_field(fields)) {
    if (field.starts_with(name)) return field.substr(name.size());
  }
  return {};
}

}  // namespace hunspell
}  // namespace minlex
