#include "compiler/hunspell/selection.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <deque>
#include <map>
#include <ranges>
#include <tuple>
#include <utility>

#include "base/internal/utf8.h"
#include "compiler/hunspell/links.h"
#include "compiler/support/job_map.h"

namespace minlex::hunspell {
namespace {

using Number = Paradigms::Number;
using Branch = Store::Branch;

// Stands for the forms that a word gives if its last `cut` bytes are replaced with `text` and the
// words of `node`.
struct Ending {
  // Returns the branch for this ending after the text `kept`.
  Branch after(std::string_view kept, Store& store) const {
    return kept.empty() ? Branch{text, node} : Branch{kept, store.prepend(text, node)};
  }

  std::size_t cut;
  std::string_view text;
  Node node;
};
using Endings = std::vector<Ending>;

// Collects branches by the number of bytes that they cut, and unites those of each cut.
class EndingsBuilder {
 public:
  void add(std::size_t cut, std::string_view text, Node node) {
    if (node != Store::kEmpty) by_cut_[cut].push_back({text, node});
  }
  Endings finish(const auto& unite) {
    Endings endings;
    // A lone text stays a text, because texts are united faster than chains of nodes.
    for (auto& [cut, all] : by_cut_)
      endings.push_back(all.size() == 1 ? Ending{cut, all[0].prefix, all[0].node}
                                        : Ending{cut, {}, unite(all)});
    return endings;
  }

 private:
  std::map<std::size_t, std::vector<Branch>> by_cut_;
};

// Builds the forms of one Selection. Stems and affixes that the selection cannot tell apart have
// the same "kind". Each table and each set of second suffixes has two memos. The first is keyed by
// the kinds of what comes before it. The second is keyed by the values that those give its own
// kinds, which are often the same, and only a miss in both builds any endings.
class SelectionBuilder {
 public:
  SelectionBuilder(const AffixRules& affixes, const Paradigms& paradigms, Store& store,
                   const Selection& selection, Node contested, bool links)
      : affixes_(affixes),
        paradigms_(paradigms),
        store_(store),
        selection_(selection),
        contested_(contested),
        links_(links),
        tested_flags_(selection.more_flags),
        rule_kinds_(paradigms.rules.size()),
        set_samples_(paradigms.rule_sets.size()),
        table_samples_(paradigms.tables.size()),
        latest_(paradigms.tables.size()) {
    for (const FlagDirective& directive : kFlagDirectives)
      tested_flags_.push_back(affixes.flags.*directive.effect);
    std::erase(tested_flags_, kNoFlag);
  }

  Node run() {
    choose_paradigms();
    if (chosen_.empty()) return Store::kEmpty;
    JobVector<Branch> forms;
    for (const auto& [key, group] : prefix_groups()) add_prefixed(group, forms);
    add_stems(nullptr, contested_, forms);
    return unite(forms);
  }

 private:
  using Numbers = std::vector<Number>;
  struct Chosen {
    const Paradigms::Paradigm* paradigm;
    Number stem_kind;
  };
  // A derivation up to its suffixes, and a number that is equal for those that take them alike.
  struct Context {
    Derivation derivation;
    Number kind;
  };
  static constexpr Number kAlone = 0;  // In a sample, the rule set of no second suffix.

  bool builds_claims() const noexcept { return contested_ != Store::kEmpty; }
  const Affix* affix_of(Number rule) const { return paradigms_.rules[rule].affix; }
  Node unite(std::span<Branch> branches) {
    return links_ ? link_together(store_, branches) : store_.unite(branches);
  }

  // Numbers the distinct combinations of some flags and other facts, from 1.
  Number kind_of(const Flags& flags, std::uint64_t facts) {
    if (tested_flags_.empty())
      return kinds_.try_emplace({{}, facts}, kinds_.size() + 1).first->second;
    const auto [entry, is_new] = kinds_by_set_.try_emplace({flags.number(), facts});
    if (!is_new) return entry->second;
    std::vector<Flag> kept;
    std::ranges::copy_if(tested_flags_, std::back_inserter(kept),
                         [&](Flag flag) { return flags.has(flag); });
    return entry->second =
               kinds_.try_emplace({std::move(kept), facts}, kinds_.size() + 1).first->second;
  }
  Number kind_of_rule(Number rule) {
    if (rule_kinds_[rule] != 0) return rule_kinds_[rule];
    const Affix& affix = *affix_of(rule);
    const std::uint64_t detail = selection_.detail_of ? selection_.detail_of(affix) : 0;
    return rule_kinds_[rule] =
               kind_of(affix.continuation, (detail << 32U) | (affix.append.empty() ? 4U : 0U) |
                                               (affix.crosses ? 3U : 1U));
  }

  void choose_paradigms() {
    for (const Paradigms::Paradigm& paradigm : paradigms_.all) {
      const Stem& model = *paradigm.model;
      const std::uint64_t facts =
          (builds_claims() ? model.homonym * 4U : 0U) | (model.stands_for_capitals ? 2U : 0U);
      if (selection_.wants(model)) chosen_.push_back({&paradigm, kind_of(model.flags, facts)});
    }
  }

  // Groups the prefixes that have the same flag, continuation and kind. The flags of prefixes that
  // a suffix can give a stem are tested from now on.
  std::map<std::tuple<Flag, Number, Number>, Numbers> prefix_groups() {
    absl::flat_hash_set<Number> seen;
    for (const Affix& affix : affixes_.affixes) {
      if (affixes_.stacks(affix) && seen.insert(affix.continuation.number()).second)
        continued_flags_.insert(affix.continuation.begin(), affix.continuation.end());
    }
    for (const Affix& affix : affixes_.affixes) {
      if (!affixes_.stacks(affix) && continued_flags_.contains(affix.flag) &&
          std::ranges::count(tested_flags_, affix.flag) == 0)
        tested_flags_.push_back(affix.flag);
    }
    std::map<std::tuple<Flag, Number, Number>, Numbers> groups;
    for (Number rule = 0; rule < paradigms_.rules.size(); ++rule) {
      const Affix& affix = *affix_of(rule);
      if (affixes_.stacks(affix)) continue;
      groups[{affix.flag, affix.continuation.number(), kind_of_rule(rule)}].push_back(rule);
      has_enablers_ = has_enablers_ || !affix.continuation.empty();
    }
    return groups;
  }

  void add_prefixed(const Numbers& group, JobVector<Branch>& forms) {
    JobVector<Branch> stems;
    std::size_t characters_read = 0;
    for (const Number number : group) {
      const Paradigms::Rule& rule = paradigms_.rules[number];
      characters_read =
          std::max({characters_read, rule.affix->condition->size(), count_characters(rule.strip)});
      stems.push_back({rule.strip, store_.follow(contested_, rule.append)});
    }
    const Node contested = store_.unite(stems);
    stems.clear();
    add_stems(&group.front(), contested, stems);
    Node unprefixed = unite(stems);
    if (links_) unprefixed = unlinked_at_start(store_, unprefixed, characters_read);
    JobMap<const Condition*, Node> fitting;
    for (const Number number : group) {
      const Paradigms::Rule& rule = paradigms_.rules[number];
      const Condition& condition = *rule.affix->condition;
      const auto [entry, is_new] = fitting.try_emplace(&condition);
      if (is_new) {
        entry->second =
            starting_like(store_, unprefixed, condition.size(),
                          [&](std::size_t at, char32_t c) { return condition.allows(at, c); });
      }
      Node rest = store_.follow(entry->second, rule.strip);
      if (!affixes_.may_strip_all || rule.append.empty())
        rest = store_.make(Store::kNoValue, store_.edges(rest));
      if (builds_claims()) {
        rest = store_.map_values(store_.intersect(rest, store_.follow(contested_, rule.append)),
                                 [&](Value claim) { return later(claim, number, Role::kSingle); });
      }
      forms.push_back({rule.append, rest});
    }
  }

  // Adds each stem with the endings that it has after the prefix, or without one if that is null.
  // For claims, it leaves out the stems that no form in `contested` starts with.
  void add_stems(const Number* prefix, Node contested, JobVector<Branch>& branches) {
    const Affix* const single = prefix != nullptr ? affix_of(*prefix) : nullptr;
    const Number prefix_kind = prefix != nullptr ? kind_of_rule(*prefix) : 0;
    // The prefix's own flag matters to the suffixes only if one of them names it.
    const Flag named =
        single != nullptr && continued_flags_.contains(single->flag) ? single->flag : kNoFlag;
    std::vector<Branch> parts;
    for (const Chosen& chosen : chosen_) {
      const Paradigms::Paradigm* const paradigm = chosen.paradigm;
      const Derivation start{.stem = paradigm->model, .single = single};
      const bool owns_prefix = single != nullptr && start.stem->flags.has(single->flag);
      if (single != nullptr && !owns_prefix && named == kNoFlag) continue;
      const auto is_wanted = [&](std::string_view core) {
        return !builds_claims() || store_.follow(contested, core) != Store::kEmpty;
      };
      if (std::ranges::none_of(paradigm->cores, is_wanted)) continue;
      parts.assign({{paradigm->tail, store_.make(value_of(start))}});
      const auto context_if = [&](bool owns_suffix) {
        const auto facts =
            std::tuple(chosen.stem_kind, prefix_kind, named, owns_prefix, owns_suffix);
        return Context{start, contexts_.try_emplace(facts, contexts_.size()).first->second};
      };
      const Context own = context_if(true);
      for (const Number table : paradigm->tables) {
        const Flag flag = paradigms_.tables[table].flag;
        const bool owns_suffix = !has_enablers_ || start.stem->flags.has(flag);
        if (!owns_suffix && !(owns_prefix && single->continuation.has(flag))) continue;
        for (const Ending& ending : latest_endings(owns_suffix ? own : context_if(false), table))
          parts.push_back(
              ending.after(paradigm->tail.substr(0, paradigm->tail.size() - ending.cut), store_));
      }
      const Node endings = unite(parts);
      if (endings == Store::kEmpty) continue;
      for (const std::string_view core : paradigm->cores | std::views::filter(is_wanted))
        branches.push_back({core, endings});
    }
  }

  // Returns the derivation's class, or its claim before the lengths of its affixes are added.
  Value value_of(const Derivation& derivation) const {
    const std::optional<Claim> claim =
        is_licensed(derivation) ? selection_.claim_of(derivation) : std::nullopt;
    if (!claim) return Store::kNoValue;
    const Value order = (Value{claim->rank} << 32U) | derivation.stem->homonym;
    return (builds_claims() ? kClaim | (order << 16U) : 0) | claim->form_class;
  }

  // The same for a derivation with the suffix `inner`, and with `outer` unless that is null.
  Value value_of(const Context& context, Number inner, const Number* outer) {
    const auto [entry, is_new] = values_.try_emplace(
        {context.kind, kind_of_rule(inner), outer != nullptr ? kind_of_rule(*outer) : 0});
    if (!is_new) return entry->second;
    Derivation derivation = context.derivation;
    derivation.inner = affix_of(inner);
    derivation.outer = outer != nullptr ? affix_of(*outer) : nullptr;
    return entry->second = value_of(derivation);
  }

  // Adds an affix's term to the order of a claim. Other values stay as they are.
  Value later(Value value, Number rule, Role role) const {
    if (!builds_claims() || value == Store::kNoValue) return value;
    return value + (Value{order_term(affix_of(rule), role)} << 16U);
  }

  // Returns a number that is equal for the suffixes that give second suffixes the same values.
  std::uint64_t kind_of_inner(Number rule) {
    return later(0, rule, Role::kInner) + (std::uint64_t{kind_of_rule(rule)} << 32U);
  }

  Number keep(EndingsBuilder& builder) {
    endings_.push_back(builder.finish([&](std::span<Branch> all) { return unite(all); }));
    return static_cast<Number>(endings_.size() - 1);
  }

  // Returns one suffix of each kind in a table, with each set of second suffixes that follows it.
  const std::vector<std::pair<Number, Number>>& samples_of_table(Number table) {
    if (!table_samples_[table].empty()) return table_samples_[table];
    absl::flat_hash_set<std::pair<std::uint64_t, Number>> seen;
    for (const Paradigms::Table::Inner& inner : paradigms_.tables[table].inner) {
      const auto add = [&](Number set) {
        if (seen.emplace(kind_of_inner(inner.rule), set).second)
          table_samples_[table].emplace_back(inner.rule, set);
      };
      add(kAlone);
      std::ranges::for_each(inner.outer_sets, add);
    }
    return table_samples_[table];
  }

  const Numbers& samples_of_set(Number set) {
    if (!set_samples_[set].empty()) return set_samples_[set];
    absl::flat_hash_set<Number> seen;
    std::ranges::copy_if(paradigms_.rule_sets[set], std::back_inserter(set_samples_[set]),
                         [&](Number rule) { return seen.insert(kind_of_rule(rule)).second; });
    return set_samples_[set];
  }

  // Most tables are used in one context, so the latest is kept beside the table.
  const Endings& latest_endings(const Context& context, Number table) {
    auto& [kind, endings] = latest_[table];
    if (endings == nullptr || kind != context.kind)
      endings = &endings_[endings_of_table(context, table)];
    kind = context.kind;
    return *endings;
  }

  Number endings_of_table(const Context& context, Number table) {
    const auto [entry, is_new] = table_by_context_.try_emplace({context.kind, table});
    if (!is_new) return entry->second;
    std::vector<Value> outcome{table};
    for (const auto& [inner, set] : samples_of_table(table)) {
      outcome.push_back(set == kAlone ? value_of(context, inner, nullptr)
                                      : endings_after(context, inner, set));
    }
    const auto [built, is_first] = table_by_outcome_.try_emplace(std::move(outcome));
    if (!is_first) return entry->second = built->second;
    EndingsBuilder endings;
    for (const auto& [inner, outer_sets] : paradigms_.tables[table].inner) {
      const Paradigms::Rule& rule = paradigms_.rules[inner];
      endings.add(rule.strip.size(), rule.append,
                  store_.make(later(value_of(context, inner, nullptr), inner, Role::kInner)));
      for (const Number set : outer_sets) {
        for (const Ending& ending : endings_[endings_after(context, inner, set)]) {
          const std::size_t kept = rule.append.size() - std::min(ending.cut, rule.append.size());
          const Branch branch = ending.after(rule.append.substr(0, kept), store_);
          endings.add(rule.strip.size() + ending.cut + kept - rule.append.size(), branch.prefix,
                      branch.node);
        }
      }
    }
    return entry->second = built->second = keep(endings);
  }

  // Returns the endings that a set of second suffixes gives the form with the suffix `inner`.
  Number endings_after(const Context& context, Number inner, Number set) {
    const auto [entry, is_new] =
        set_by_context_.try_emplace({context.kind, kind_of_inner(inner), set});
    if (!is_new) return entry->second;
    std::vector<Value> outcome{set};
    const auto value_with = [&](const Number& outer) {
      return later(value_of(context, inner, &outer), inner, Role::kInner);
    };
    for (const Number outer : samples_of_set(set)) outcome.push_back(value_with(outer));
    const auto [built, is_first] = set_by_outcome_.try_emplace(std::move(outcome));
    if (!is_first) return entry->second = built->second;
    EndingsBuilder endings;
    for (const Number outer : paradigms_.rule_sets[set]) {
      const Paradigms::Rule& rule = paradigms_.rules[outer];
      endings.add(rule.strip.size(), rule.append,
                  store_.make(later(value_with(outer), outer, Role::kOuter)));
    }
    return entry->second = built->second = keep(endings);
  }

  const AffixRules& affixes_;
  const Paradigms& paradigms_;
  Store& store_;
  const Selection& selection_;
  Node contested_;
  bool links_;
  std::vector<Flag> tested_flags_;
  JobVector<Chosen> chosen_;
  absl::flat_hash_set<Flag> continued_flags_;  // Those in the continuation of any suffix.
  JobMap<std::pair<std::vector<Flag>, std::uint64_t>, Number> kinds_;
  JobMap<std::pair<Number, std::uint64_t>, Number> kinds_by_set_;
  Numbers rule_kinds_;  // By rule, or 0 if it is not known yet.
  std::vector<Numbers> set_samples_;
  std::vector<std::vector<std::pair<Number, Number>>> table_samples_;
  std::vector<std::pair<Number, const Endings*>> latest_;
  bool has_enablers_ = false;  // Whether any prefix has a continuation.
  JobMap<std::tuple<Number, Number, Flag, bool, bool>, Number> contexts_;
  JobMap<std::tuple<Number, Number, Number>, Value> values_;
  // The four memos hold positions in `endings_`.
  std::deque<Endings> endings_;
  JobMap<std::pair<Number, Number>, Number> table_by_context_;
  JobMap<std::vector<Value>, Number> table_by_outcome_;
  JobMap<std::tuple<Number, std::uint64_t, Number>, Number> set_by_context_;
  JobMap<std::vector<Value>, Number> set_by_outcome_;
};

}  // namespace

Node build_selection(const Selection& selection, const AffixRules& affixes,
                     const Paradigms& paradigms, Store& store, Node contested) {
  return SelectionBuilder(affixes, paradigms, store, selection, contested, false).run();
}

Node link_selection(const Selection& selection, const AffixRules& affixes,
                    const Paradigms& paradigms, Store& store) {
  return SelectionBuilder(affixes, paradigms, store, selection, Store::kEmpty, true).run();
}

}  // namespace minlex::hunspell
