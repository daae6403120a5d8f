#include "runtime/spelling/internal/edit_costs.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/internal/line_ends.h"
#include "minlex/text.h"
#include "runtime/internal/file_parts.h"

namespace minlex::spelling {
namespace {

constexpr std::size_t kMostEdits = 10'000;
constexpr std::size_t kMostEditBytes = 64;

constexpr auto kNamedCosts = std::to_array<NamedCost>({
    {"wrong", &EditCosts::wrong},
    {"missing", &EditCosts::missing},
    {"extra", &EditCosts::extra},
    {"swap", &EditCosts::swap},
    {"far-swap", &EditCosts::far_swap},
    {"moved", &EditCosts::moved},
    {"wrong-vowel", &EditCosts::wrong_vowel},
    {"missing-vowel", &EditCosts::missing_vowel},
    {"extra-vowel", &EditCosts::extra_vowel},
    {"wrong-key", &EditCosts::wrong_key},
    {"extra-key", &EditCosts::extra_key},
    {"missing-double", &EditCosts::missing_double},
    {"extra-double", &EditCosts::extra_double},
    {"missing-mark", &EditCosts::missing_mark},
    {"missing-space", &EditCosts::missing_space},
    {"space-after-leaning", &EditCosts::space_after_leaning},
    {"extra-space", &EditCosts::extra_space},
    {"same-sound", &EditCosts::same_sound},
    {"sound", &EditCosts::sound},
    {"loose-sound", &EditCosts::loose_sound},
    {"rep", &EditCosts::rep},
    {"map", &EditCosts::map},
    {"accent", &EditCosts::accent},
    {"wrong-accent", &EditCosts::wrong_accent},
    {"case", &EditCosts::letter_case},
    {"first-letter", &EditCosts::first_letter},
    {"first-sound", &EditCosts::first_sound},
    {"last-letter", &EditCosts::last_letter},
    {"rare-letter", &EditCosts::rare_letter},
    {"compound", &EditCosts::compound},
    {"rarity", &EditCosts::rarity},
    {"other-sounds", &EditCosts::other_sounds},
    {"by-ear", &EditCosts::by_ear},
    {"by-ear-letter", &EditCosts::by_ear_letter},
    {"uncommon", &EditCosts::uncommon},
    {"derived", &EditCosts::derived},
    {"untyped-mark", &EditCosts::untyped_mark},
    {"margin", &EditCosts::margin},
    {"reach", &EditCosts::reach},
    {"reach-at-start", &EditCosts::reach_at_start},
    {"reach-per-letter", &EditCosts::reach_per_letter},
});

[[noreturn]] void refuse(const std::string& fault) { throw Error(ErrorCode::kBadInput, fault); }

std::vector<std::string_view> fields_before_comment(std::string_view line) {
  std::vector<std::string_view> fields;
  for (;;) {
    const std::string_view field = take_field(line);
    if (field.empty() || field.starts_with('#')) return fields;
    fields.push_back(field);
  }
}

int read_cost(std::string_view text, int least) {
  int cost = -1;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), cost);
  if (result.ptr != text.data() + text.size() || cost < least || cost > kMostCost) {
    refuse(quote(text) + " is not a cost; give a whole number from " + std::to_string(least) +
           " to " + std::to_string(kMostCost));
  }
  return cost;
}

void read_named_cost(std::string_view name, std::string_view value, EditCosts& costs) {
  const auto* const named = std::ranges::find(kNamedCosts, name, &NamedCost::name);
  if (named == kNamedCosts.end()) {
    std::string names;
    for (const NamedCost& known : kNamedCosts) names.append(" ").append(known.name);
    refuse("no cost is named " + quote(name) + "; write TYPED MEANT COST, or use one of" + names);
  }
  costs.*named->cost = read_cost(value, 0);
}

void read_edit(std::string_view typed, std::string_view meant, int cost, EditCosts& costs) {
  if (costs.edits.size() == kMostEdits || std::max(typed.size(), meant.size()) > kMostEditBytes) {
    refuse("there may be 10,000 edits of 64 bytes at most; use fewer or shorter ones");
  }
  Replacement change = anchored(typed, meant == "0" ? "" : meant);
  if (change.from == "0") change.from.clear();
  if (change.from == change.to) refuse("this edit changes nothing; remove it");
  costs.edits.push_back({std::move(change), cost});
}

void read_cost_line(std::string_view line, EditCosts& costs) {
  if (!is_valid_utf8(line)) refuse("this is not UTF-8; save the file as UTF-8");
  std::string scratch;
  const std::vector<std::string_view> fields = fields_before_comment(to_nfc(line, scratch));
  if (fields.size() == 2) {
    read_named_cost(fields[0], fields[1], costs);
  } else if (fields.size() == 3) {
    read_edit(fields[0], fields[1], read_cost(fields[2], 1), costs);
  } else if (!fields.empty()) {
    refuse("cannot read " + quote(line) + "; write NAME COST, or TYPED MEANT COST");
  }
}

}  // namespace

std::span<const NamedCost> named_costs() { return kNamedCosts; }

EditCosts read_costs(std::string_view text, std::string_view name, EditCosts costs) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  for (std::size_t number = 1; !text.empty(); ++number) {
    try {
      read_cost_line(take_line(text), costs);
    } catch (const Error& error) {
      throw Error(ErrorCode::kBadInput,
                  error.message().after(printable(name) + ':' + std::to_string(number) + ": "));
    }
  }
  return costs;
}

EditCosts stored_costs(const Dictionary& dictionary) {
  const Container& file = container_of(dictionary);
  const std::span bytes = file.section(format::kCostsSection).bytes();
  try {
    return read_costs({reinterpret_cast<const char*>(bytes.data()), bytes.size()}, "costs");
  } catch (const Error&) {
    file.from_newer_release("edit costs of another form");
  }
}

std::string write_costs(const EditCosts& costs) {
  std::string text;
  for (const auto& [name, cost] : kNamedCosts) {
    if (costs.*cost != EditCosts().*cost)
      text.append(name).append(" " + std::to_string(costs.*cost) + '\n');
  }
  const auto field = [](std::string part) {
    std::ranges::replace(part, ' ', '_');
    return part.empty() ? "0" : part;
  };
  for (const auto& [change, cost] : costs.edits) {
    text += (change.at_start != 0 ? "^" : "") + field(change.from) +
            (change.at_end != 0 ? "$ " : " ") + field(change.to) + ' ' + std::to_string(cost) +
            '\n';
  }
  return text;
}

}  // namespace minlex::spelling
