#include "compiler/hunspell/paradigms.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>

#include "base/internal/utf8.h"
#include "compiler/support/job_map.h"

namespace minlex::hunspell {
namespace {

using Number = Paradigms::Number;
using Numbers = std::vector<Number>;

// Remembers the results of a function that reads only the end of a word, in a trie of reversed ends
// for each key.
class EndCache {
 public:
  // `compute(read)` returns the result, and raises `read` to the number of last bytes that it
  // depends on. So does this function.
  Number get(std::uint64_t key, std::string_view word, std::size_t& read, const auto& compute) {
    Number node = child(roots_, key);
    std::size_t depth = 0;
    const auto descend = [&] {
      const auto byte = static_cast<std::uint8_t>(word[word.size() - ++depth]);
      node = child(children_, (std::uint64_t{node} << 8U) | byte);
    };
    while (results_[node] == kDeeper && depth + 1 < word.size()) descend();
    Number result = results_[node];
    if (result >= kDeeper) {
      std::size_t needed = 0;
      result = compute(needed);
      // A result that depends on where the word starts holds for no other word.
      for (; depth < needed && needed < word.size(); descend()) results_[node] = kDeeper;
      if (depth == needed && needed < word.size()) results_[node] = result;
      depth = needed;
    }
    read = std::max(read, depth);
    return result;
  }

 private:
  static constexpr Number kUnknown = UINT32_MAX;
  static constexpr Number kDeeper = UINT32_MAX - 1;

  Number child(JobMap<std::uint64_t, Number>& nodes, std::uint64_t key) {
    const auto [entry, is_new] = nodes.try_emplace(key, results_.size());
    if (is_new) results_.push_back(kUnknown);
    return entry->second;
  }

  JobMap<std::uint64_t, Number> roots_;
  JobMap<std::uint64_t, Number> children_;
  JobVector<Number> results_;
};

// Finds the suffixes of a flag that fit a word. It is a lazily built DFA that reads the word
// backward. A state holds the suffixes that are known to fit, and those that still may.
class SuffixMatcher {
 public:
  SuffixMatcher(const AffixRules& affixes, Paradigms& paradigms)
      : may_strip_all_(affixes.may_strip_all), rules_(paradigms.rules), sets_(paradigms.rule_sets) {
    set_of({});
    JobMap<Flag, Numbers> tables;
    for (Number rule = 0; rule < rules_.size(); ++rule) {
      if (affixes.stacks(*rules_[rule].affix)) tables[rules_[rule].affix->flag].push_back(rule);
    }
    for (const auto& [flag, table] : tables) starts_.emplace(flag, state_of(0, {}, table));
  }

  bool has_table(Flag flag) const { return starts_.contains(flag); }

  // Returns the number of the rule set, and raises `read` to the number of bytes that it read.
  Number match(Flag flag, std::string_view word, std::size_t& read) {
    const auto start = starts_.find(flag);
    if (start == starts_.end()) return 0;
    Number state = start->second;
    std::string_view rest = word;
    while (!states_[state].pending.empty() && !rest.empty())
      state = step(state, take_last_character(rest));
    read = std::max(read, word.size() - rest.size());
    if (!rest.empty()) return states_[state].fitting;
    Numbers fitting = sets_[states_[state].fitting];
    std::erase_if(fitting, [&](Number rule) {
      return rules_[rule].strip.size() == word.size() &&
             (!may_strip_all_ || rules_[rule].append.empty());
    });
    return set_of(std::move(fitting));
  }

 private:
  struct State {
    std::size_t depth;  // The number of characters read.
    Number fitting;
    Numbers pending;
  };

  Number set_of(Numbers rules) {
    const auto [entry, is_new] = set_numbers_.try_emplace(rules, sets_.size());
    if (is_new) sets_.push_back(std::move(rules));
    return entry->second;
  }

  // `alive` are the suffixes that agree with the characters read, apart from those in `fitting`.
  Number state_of(std::size_t depth, Numbers fitting, const Numbers& alive) {
    Numbers pending;
    for (const Number rule : alive) {
      const bool is_decided = rules_[rule].affix->condition->size() <= depth &&
                              count_characters(rules_[rule].strip) <= depth;
      (is_decided ? fitting : pending).push_back(rule);
    }
    const Number set = set_of(std::move(fitting));
    const auto [entry, is_new] =
        state_numbers_.try_emplace(std::tuple(depth, set, pending), states_.size());
    if (is_new) states_.push_back({depth, set, std::move(pending)});
    return entry->second;
  }

  static bool allows(const Paradigms::Rule& rule, std::size_t position, char32_t c) {
    std::string_view strip = rule.strip;
    for (std::size_t i = 0; i < position && !strip.empty(); ++i) take_last_character(strip);
    const Condition& condition = *rule.affix->condition;
    return (strip.empty() || last_character(strip) == c) &&
           (position >= condition.size() || condition.allows(position, c));
  }

  Number step(Number from, char32_t c) {
    const auto [entry, is_new] = steps_.try_emplace((std::uint64_t{from} << 32U) | c);
    if (!is_new) return entry->second;
    const State& state = states_[from];
    Numbers alive;
    for (const Number rule : state.pending) {
      if (allows(rules_[rule], state.depth, c)) alive.push_back(rule);
    }
    return entry->second = state_of(state.depth + 1, sets_[state.fitting], alive);
  }

  bool may_strip_all_;
  const std::vector<Paradigms::Rule>& rules_;
  std::vector<Numbers>& sets_;
  JobMap<Numbers, Number> set_numbers_;
  std::vector<State> states_;
  JobMap<std::tuple<std::size_t, Number, Numbers>, Number> state_numbers_;
  JobMap<Flag, Number> starts_;
  JobMap<std::uint64_t, Number> steps_;
};

class ParadigmFinder {
 public:
  ParadigmFinder(const AffixRules& affixes, Paradigms& result)
      : result_(result), matcher_(affixes, result) {
    for (const Affix& affix : affixes.affixes) {
      if (affixes.stacks(affix) || !affix.crosses) continue;
      for (const Flag flag : affix.continuation) {
        if (matcher_.has_table(flag)) enabled_[affix.flag].push_back(flag);
      }
    }
    for (auto& [flag, enabled] : enabled_) sort_and_drop_repeats(enabled);
  }

  void add(const Stem& stem, std::string_view word) {
    const std::uint64_t kind = (std::uint64_t{stem.flags.number()} << 10U) |
                               (unsigned{stem.homonym} << 2U) |
                               (stem.stands_for_capitals ? 2U : 0U) | (stem.is_mixed ? 1U : 0U);
    std::size_t read = 0;
    const Number number = paradigm_cache_.get(kind, word, read, [&](std::size_t& needed) {
      return paradigm_of(stem, kind, word, needed);
    });
    Paradigms::Paradigm& paradigm = result_.all[number];
    paradigm.cores.push_back(word.substr(0, word.size() - paradigm.tail.size()));
  }

 private:
  static void sort_and_drop_repeats(std::vector<Flag>& flags) {
    std::ranges::sort(flags);
    flags.erase(std::ranges::unique(flags).begin(), flags.end());
  }

  Number paradigm_of(const Stem& stem, std::uint64_t kind, std::string_view word,
                     std::size_t& read) {
    std::vector<Flag>& flags = flags_;
    flags.assign(stem.flags.begin(), stem.flags.end());
    if (!enabled_.empty()) {
      for (const Flag flag : stem.flags) {
        if (const auto enabled = enabled_.find(flag); enabled != enabled_.end())
          flags.insert(flags.end(), enabled->second.begin(), enabled->second.end());
      }
      sort_and_drop_repeats(flags);
    }
    Numbers& tables = tables_;
    tables.clear();
    std::size_t cut = 0;
    for (const Flag flag : flags) {
      const Number table = table_cache_.get(
          flag, word, read, [&](std::size_t& needed) { return table_of(flag, word, needed); });
      if (!result_.tables[table].inner.empty()) tables.push_back(table);
      cut = std::max(cut, longest_cuts_[table]);
    }
    const std::string_view tail = word.substr(word.size() - cut);
    const auto number = static_cast<Number>(result_.all.size());
    // Stems that differ only in letters that the conditions read, but no suffix strips, are alike.
    if (read > cut) {
      const Number first =
          paradigm_numbers_.try_emplace(std::tuple(kind, tail, tables), number).first->second;
      if (first != number) return first;
    }
    result_.all.push_back({&stem,
                           tail,
                           {tables.begin(), tables.end(), &result_.memory},
                           std::pmr::vector<std::string_view>(&result_.memory)});
    return number;
  }

  Number table_of(Flag flag, std::string_view word, std::size_t& read) {
    Numbers contents{flag, matcher_.match(flag, word, read)};
    Paradigms::Table table{flag};
    // The matcher may add rule sets, so this one is copied.
    for (const Number number : Numbers(result_.rule_sets[contents[1]])) {
      const Paradigms::Rule& rule = result_.rules[number];
      Numbers& outer_sets = table.inner.emplace_back(Paradigms::Table::Inner{number}).outer_sets;
      if (rule.affix->continuation.empty()) continue;
      form_.assign(word.substr(0, word.size() - rule.strip.size())).append(rule.append);
      std::size_t read_of_form = rule.append.size();
      for (const Flag next : rule.affix->continuation) {
        contents.push_back(matcher_.match(next, form_, read_of_form));
        if (contents.back() != 0) outer_sets.push_back(contents.back());
      }
      read = std::max(read, rule.strip.size() + read_of_form - rule.append.size());
    }
    const auto [entry, is_new] =
        table_numbers_.try_emplace(std::move(contents), result_.tables.size());
    if (is_new) {
      longest_cuts_.push_back(longest_cut(table));
      result_.tables.push_back(std::move(table));
    }
    return entry->second;
  }

  // Returns the most bytes that the table's suffixes strip from the stem.
  std::size_t longest_cut(const Paradigms::Table& table) {
    while (longest_strips_.size() < result_.rule_sets.size()) {
      std::size_t longest = 0;
      for (const Number rule : result_.rule_sets[longest_strips_.size()])
        longest = std::max(longest, result_.rules[rule].strip.size());
      longest_strips_.push_back(longest);
    }
    std::size_t cut = 0;
    for (const Paradigms::Table::Inner& inner : table.inner) {
      const Paradigms::Rule& rule = result_.rules[inner.rule];
      std::size_t from_form = rule.append.size();
      for (const Number set : inner.outer_sets)
        from_form = std::max(from_form, longest_strips_[set]);
      cut = std::max(cut, rule.strip.size() + from_form - rule.append.size());
    }
    return cut;
  }

  Paradigms& result_;
  SuffixMatcher matcher_;
  // For the flag of a prefix, the flags of the suffixes that its continuation gives a stem.
  JobMap<Flag, std::vector<Flag>> enabled_;
  EndCache table_cache_;
  EndCache paradigm_cache_;
  JobMap<Numbers, Number> table_numbers_;
  JobMap<std::tuple<std::uint64_t, std::string_view, Numbers>, Number> paradigm_numbers_;
  std::vector<std::size_t> longest_cuts_;    // By table.
  std::vector<std::size_t> longest_strips_;  // By rule set.
  std::string form_;
  std::vector<Flag> flags_;
  Numbers tables_;
};

}  // namespace

Paradigms::Paradigms(const AffixRules& affixes, std::span<const Stem> stems) {
  const auto oriented = [&](std::string_view text) {
    if (!affixes.stacks_prefixes) return text;
    std::string reversed;
    while (!text.empty()) reversed += to_utf8(take_last_character(text));
    return reversed_texts.keep(reversed);
  };
  for (const Affix& affix : affixes.affixes)
    rules.push_back({&affix, oriented(affix.strip), oriented(affix.append)});
  ParadigmFinder finder(affixes, *this);
  for (const Stem& stem : stems) finder.add(stem, oriented(stem.word));
}

std::uint64_t Paradigms::bytes() const noexcept {
  const auto bytes_of = [](const auto& items) {
    return 16 + (items.capacity() * sizeof(items[0]));
  };
  std::uint64_t total = bytes_of(rules) + bytes_of(rule_sets) + bytes_of(tables) + bytes_of(all);
  for (const Numbers& set : rule_sets) total += bytes_of(set);
  for (const Table& table : tables) {
    total += bytes_of(table.inner);
    for (const Table::Inner& inner : table.inner) total += bytes_of(inner.outer_sets);
  }
  for (const Paradigm& paradigm : all)
    total += bytes_of(paradigm.tables) + (2 * bytes_of(paradigm.cores));
  return total;
}

}  // namespace minlex::hunspell
