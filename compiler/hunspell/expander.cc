#include "compiler/hunspell/expander.h"

#include <cassert>

#include "base/internal/utf8.h"

namespace minlex::hunspell {

const Expander::Affixes& Expander::Side::candidates(Flag flag, std::string_view word) {
  static const Affixes none;
  const auto table = tables.find(flag);
  if (table == tables.end()) return none;
  if (table->second.size() <= 2) return table->second;
  const char32_t edge = is_prefix ? first_character(word) : last_character(word);
  const auto [entry, is_new] = by_edge.try_emplace({flag, edge});
  for (std::size_t i = 0; is_new && i < table->second.size(); ++i) {
    if (table->second[i]->may_fit(edge)) entry->second.push_back(table->second[i]);
  }
  return entry->second;
}

Expander::Expander(const AffixFile& affixes)
    : may_strip_all_(affixes.may_strip_all),
      stacking_{affixes.stacks_prefixes},
      single_{!affixes.stacks_prefixes} {
  for (const Affix& affix : affixes.affixes) {
    (affix.is_prefix() == stacking_.is_prefix ? stacking_ : single_)
        .tables[affix.flag]
        .push_back(&affix);
  }
  const auto is_stacking = [&](Flag flag) { return stacking_.tables.contains(flag); };
  for (const Affix& affix : affixes.affixes) {
    if (affix.is_prefix() == single_.is_prefix && affix.crosses &&
        std::ranges::any_of(affix.continuation, is_stacking)) {
      enablers_[affix.flag].push_back(&affix);
    }
  }
}

void Expander::expand(const Stem& stem, OnDerivation use) {
  const Derivation bare{stem.word, &stem};
  use(bare);
  for (const Flag flag : stem.flags) {
    for (const Affix* single : single_.candidates(flag, stem.word)) add_single(bare, *single, use);
    stack(stem, flag, nullptr, use);
    const auto enablers = enablers_.find(flag);
    if (enablers == enablers_.end()) continue;
    for (const Affix* single : enablers->second) {
      for (const Flag enabled : single->continuation) {
        if (!stem.flags.has(enabled)) stack(stem, enabled, single, use);
      }
    }
  }
}

// Applies each stacking affix of `flag`, alone and with each outer affix that it allows. If
// `needed_single` is set, the stem has `flag` only through that affix, so every form must include
// it.
void Expander::stack(const Stem& stem, Flag flag, const Affix* needed_single, OnDerivation use) {
  for (const Affix* inner : stacking_.candidates(flag, stem.word)) {
    if (!inner->apply(stem.word, may_strip_all_, with_inner_)) continue;
    finish({with_inner_, &stem, inner}, needed_single, use);
    for (const Flag next : inner->continuation) {
      for (const Affix* outer : stacking_.candidates(next, with_inner_)) {
        if (outer->apply(with_inner_, may_strip_all_, with_outer_)) {
          finish({with_outer_, &stem, inner, outer}, needed_single, use);
        }
      }
    }
  }
}

// Passes on a form with stacking affixes, both as it is and with each single affix that may be
// combined with them. If `needed_single` is set, passes on only the form with that affix.
void Expander::finish(Derivation derivation, const Affix* needed_single, OnDerivation use) {
  const Affix* const inner = derivation.inner;
  const Affix* const outer = derivation.outer;
  assert(inner != nullptr && derivation.single == nullptr);
  if (needed_single == nullptr) use(derivation);
  if (outer != nullptr && !outer->crosses) return;
  if (needed_single != nullptr) {
    if (inner->crosses && !continues_with(outer, needed_single->flag))
      add_single(derivation, *needed_single, use);
    return;
  }
  const auto cross_with = [&](Flag flag) {
    for (const Affix* single : single_.candidates(flag, derivation.form)) {
      if (single->crosses) add_single(derivation, *single, use);
    }
  };
  const Flags& own = derivation.stem->flags;
  if (inner->crosses) {
    for (const Flag flag : own) cross_with(flag);
    for (const Flag flag : inner->continuation) {
      if (!own.has(flag)) cross_with(flag);
    }
  }
  if (outer == nullptr) return;
  for (const Flag flag : outer->continuation) {
    if (!inner->crosses || !(own.has(flag) || inner->continuation.has(flag))) cross_with(flag);
  }
}

void Expander::add_single(Derivation derivation, const Affix& single, OnDerivation use) {
  assert(derivation.single == nullptr && single.is_prefix() == single_.is_prefix);
  if (!single.apply(derivation.form, may_strip_all_, with_single_)) return;
  derivation.form = with_single_;
  derivation.single = &single;
  use(derivation);
}

}  // namespace minlex::hunspell
