#include "runtime/spelling/morphology/morphology.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/text/internal/nfc_segments.h"
#include "minlex/unicode.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::hunspell {
namespace {

// No word has more stems than this, unless the file is damaged.
constexpr std::size_t kMostStems = 4096;

Dictionary stems_in(const Dictionary& dictionary) {
  const std::optional<Dictionary> stems = inner_dictionary(dictionary, format::kStemsSection);
  if (!stems) container_of(dictionary).damaged("affixes, but no stems");
  return *stems;
}

std::vector<const Affix*> affixes_where(const AffixRules& rules, const auto& test) {
  std::vector<const Affix*> chosen;
  for (const Affix& affix : rules.affixes) {
    if (test(affix)) chosen.push_back(&affix);
  }
  return chosen;
}

std::vector<const Affix*> second_affixes(const AffixRules& rules) {
  std::set<Flag> continued;
  std::vector<bool> is_seen(rules.flag_sets.all().size());
  for (const Affix& affix : rules.affixes) {
    if (!rules.stacks(affix) || is_seen[affix.continuation.number()]) continue;
    is_seen[affix.continuation.number()] = true;
    continued.insert(affix.continuation.begin(), affix.continuation.end());
  }
  return affixes_where(rules, [&](const Affix& affix) {
    return rules.stacks(affix) && continued.contains(affix.flag);
  });
}

}  // namespace

// Undoes the single affix, the outer one and the inner one, in that order. Affixes that add and
// strip the same texts are undone together, and their conditions are tested only once a stem is
// found.
class Morphology::Stripper {
 public:
  Stripper(const Morphology& morphology, StemPool& pool, const PersonalStems* personal)
      : morphology_(morphology),
        pool_(pool),
        personal_(personal),
        path_{morphology.stems_.cursor()} {}

  void run(std::string_view form, std::vector<Derivation>& found) {
    undo_stacking({form, kNone}, found);
    morphology_.singles_.for_each_undoing(form, [&](std::string_view word, AffixGroup group) {
      undo_stacking({word, group}, found);
    });
  }

 private:
  // A word, and the affixes that may have been applied to it.
  struct Level {
    std::string_view word;
    AffixGroup affixes;
  };
  static constexpr std::array<const Affix*, 1> kNone{nullptr};
  // Only crafted rules allow more combinations than this for one form.
  static constexpr std::int64_t kMostSteps = 200'000;

  void undo_stacking(const Level& single, std::vector<Derivation>& found) {
    look_up({single.word, kNone}, {single.word, kNone}, single, found);
    const auto undo_inner = [&](const Level& outer) {
      if (steps_left_ < 0) return;
      morphology_.inner_.for_each_undoing(outer.word, [&](std::string_view word, AffixGroup group) {
        look_up({word, group}, outer, single, found);
      });
    };
    undo_inner({single.word, kNone});
    morphology_.outer_.for_each_undoing(
        single.word, [&](std::string_view word, AffixGroup group) { undo_inner({word, group}); });
  }

  bool fits(const Affix* affix, std::string_view word) {
    return --steps_left_ >= 0 &&
           (affix == nullptr || affix->fits(word, morphology_.affixes_.may_strip_all));
  }

  void look_up(const Level& inner, const Level& outer, const Level& single,
               std::vector<Derivation>& found) {
    --steps_left_;
    for (const Stem* stem : stems_of(inner.word)) {
      for (const Affix* first : inner.affixes) {
        if (!fits(first, inner.word)) continue;
        for (const Affix* second : outer.affixes) {
          if ((second != nullptr && !continues_with(first, second->flag)) ||
              !fits(second, outer.word))
            continue;
          for (const Affix* other : single.affixes) {
            if (fits(other, single.word)) found.push_back({{}, stem, first, second, other});
          }
        }
      }
    }
  }

  std::vector<const Stem*> stems_of(std::string_view word) {
    std::vector<const Stem*> stems;
    if (personal_ == nullptr) return is_stem(word) ? morphology_.stems_of(word, pool_) : stems;
    for (auto [entry, end] = personal_->equal_range(word); entry != end; ++entry)
      stems.push_back(&pool_.keep({entry->first, entry->second}));
    return stems;
  }

  // Most words start as the one before did, so the walk goes on from there.
  bool is_stem(std::string_view word) {
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(walked_, word).in1 - walked_.begin());
    if (shared < word.size()) {
      if (shared == walked_.size() && word[shared] == refused_) return false;
      walked_.resize(shared);
      path_.erase(path_.begin() + static_cast<std::ptrdiff_t>(shared) + 1, path_.end());
      refused_.reset();
    }
    for (const char byte : word.substr(shared)) {
      Cursor next = path_.back();
      if (!next.step(byte)) {
        refused_ = byte;
        return false;
      }
      path_.push_back(next);
      walked_ += byte;
    }
    return Cursor(path_[word.size()]).step(kEndOfStem);
  }

  const Morphology& morphology_;
  StemPool& pool_;
  const PersonalStems* personal_;
  std::string walked_;
  std::vector<Cursor> path_;     // After each prefix of `walked_`.
  std::optional<char> refused_;  // A byte that is known not to follow `walked_`.
  std::int64_t steps_left_ = kMostSteps;
};

Morphology::Morphology(const Dictionary& dictionary, const spelling::Rules& rules)
    : affixes_(read_affixes(container_of(dictionary))),
      part_rules_(affixes_, rules),
      stems_(stems_in(dictionary)),
      singles_(
          affixes_where(affixes_, [&](const Affix& affix) { return !affixes_.stacks(affix); })),
      inner_(affixes_where(affixes_, [&](const Affix& affix) { return affixes_.stacks(affix); })),
      outer_(second_affixes(affixes_)) {
  for (const Affix& affix : affixes_.affixes) {
    tables_[affix.flag].push_back(&affix);
    if (!affixes_.stacks(affix)) single_flags_.insert(affix.flag);
  }
}

AffixGroup Morphology::table(Flag flag) const {
  const auto found = tables_.find(flag);
  return found == tables_.end() ? AffixGroup() : found->second;
}

std::vector<const Stem*> Morphology::stems_of(std::string_view word, StemPool& pool) const {
  std::vector<const Stem*> stems;
  if (word.empty() || word.starts_with(kLemmaMark) ||
      word.find(kEndOfStem) != std::string_view::npos)
    return stems;
  for (const std::string_view entry : stems_.with_prefix(std::string(word) + kEndOfStem)) {
    stems.push_back(&pool.keep(stem_of(entry, affixes_, container_of(stems_))));
    if (stems.size() == kMostStems) break;
  }
  return stems;
}

std::vector<const Stem*> Morphology::stems_of_lemma(std::string_view lemma, StemPool& pool) const {
  std::vector<const Stem*> stems;
  const std::string start = kLemmaMark + std::string(lemma) + kEndOfStem;
  std::size_t words = 0;
  for (const std::string_view entry : stems_.with_prefix(start)) {
    for (const Stem* stem : stems_of(entry.substr(start.size()), pool)) {
      if (field_named(stem->fields, "st:") == lemma) stems.push_back(stem);
    }
    if (++words == kMostStems) break;
  }
  return stems;
}

std::vector<Derivation> Morphology::derive(std::string_view form, StemPool& pool,
                                           const PersonalStems* personal) const {
  std::vector<Derivation> found;
  Stripper stripper(*this, pool, personal);
  stripper.run(form, found);
  if (affixes_.is_decomposed && is_valid_utf8(form)) {
    if (const std::string decomposed = to_nfd(form); decomposed != form)
      stripper.run(decomposed, found);
  }
  std::ranges::sort(found, {}, [](const Derivation& one) {
    return std::tuple(one.search_rank(), one.search_order(), one.single, one.outer, one.inner);
  });
  for (Derivation& one : found) one.form = form;
  return found;
}

std::optional<Derivation> Morphology::derive_part(std::string_view form, Place place,
                                                  StemPool& pool) const {
  std::optional<Derivation> first;
  unsigned least = UINT8_MAX;
  for (const Derivation& one : derive(form, pool)) {
    const unsigned rank = part_rules_.rank_at(place, one).value_or(UINT8_MAX);
    if (rank >= least || !is_licensed(one)) continue;
    first = one;
    least = rank;
  }
  return first;
}

void Morphology::expand(const Stem& stem, const std::function<bool(const Affix&)>& allows,
                        const std::function<void(const Derivation&)>& use) const {
  // Calls on_form(affix, form) for each affix of one side that has one of the flags and fits.
  const auto apply = [&](const auto& flags, bool stacking, std::string_view word,
                         const auto& on_form) {
    std::string form;
    for (const Flag flag : flags) {
      for (const Affix* affix : table(flag)) {
        if (affixes_.stacks(*affix) == stacking && allows(*affix) &&
            affix->apply(word, affixes_.may_strip_all, form))
          on_form(affix, std::string_view(form));
      }
    }
  };
  const auto finish = [&](const Derivation& stacked) {
    if (is_licensed(stacked)) use(stacked);
    std::set<Flag> flags;
    const auto add = [&](const Flags& more) {
      std::ranges::copy_if(more, std::inserter(flags, flags.end()),
                           [&](Flag flag) { return single_flags_.contains(flag); });
    };
    add(stem.flags);
    if (stacked.inner != nullptr) add(stacked.inner->continuation);
    if (stacked.outer != nullptr) add(stacked.outer->continuation);
    apply(flags, false, stacked.form, [&](const Affix* single, std::string_view form) {
      const Derivation whole{form, &stem, stacked.inner, stacked.outer, single};
      if (is_licensed(whole)) use(whole);
    });
  };
  finish({stem.word, &stem});
  std::set<Flag> inner_flags(stem.flags.begin(), stem.flags.end());
  for (const Flag flag : stem.flags) {
    for (const Affix* affix : table(flag)) {
      if (!affixes_.stacks(*affix))
        inner_flags.insert(affix->continuation.begin(), affix->continuation.end());
    }
  }
  apply(inner_flags, true, stem.word, [&](const Affix* inner, std::string_view once) {
    finish({once, &stem, inner});
    apply(inner->continuation, true, once, [&](const Affix* outer, std::string_view twice) {
      finish({twice, &stem, inner, outer});
    });
  });
}

}  // namespace minlex::hunspell
