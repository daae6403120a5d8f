#include "runtime/spelling/analysis/lemmas.h"

#include <algorithm>
#include <optional>
#include <ranges>

#include "base/internal/line_ends.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::hunspell {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;

void append_fields(std::string& all, std::string_view more) {
  if (!more.empty()) all.append(all.empty() ? "" : " ").append(more);
}

// Removes the next suffix that `fields` name, and all before it. Derivational suffixes count first,
// then inflectional ones (is:) and then terminal ones (ts:), which a further suffix replaces.
std::string_view take_suffix_field(std::string_view& fields) {
  for (const std::string_view kind : {"ds:", "is:", "ts:"}) {
    if (const std::size_t at = fields.find(kind); at != kAbsent) {
      fields.remove_prefix(at);
      return take_field(fields);
    }
  }
  return {};
}

std::size_t count_suffix_fields(std::string_view fields) {
  std::size_t count = 0;
  while (!take_suffix_field(fields).empty()) ++count;
  return count;
}

enum class Likeness : std::uint8_t { kSame, kMayBecome, kOther };

Likeness compare_suffixes(std::string_view fields, std::string_view wanted) {
  for (bool is_first = true;; is_first = false) {
    const std::string_view own = take_suffix_field(fields);
    const std::string_view other = take_suffix_field(wanted);
    if (own.empty() || other.empty())
      return own.empty() && other.empty() && !is_first ? Likeness::kSame : Likeness::kMayBecome;
    if (own.substr(3) != other.substr(3))
      return own.starts_with("ts:") ? Likeness::kMayBecome : Likeness::kOther;
  }
}

// Finds the forms of a root whose fields name certain suffixes.
class FormFinder {
 public:
  FormFinder(const Morphology& morphology, Budget& work)
      : morphology_(morphology), flags_(morphology.affixes().flags), work_(work) {}

  // Hunspell's `-s` first asks for the suffixes twice over, and at last takes them for terminal
  // ones.
  std::vector<std::string> forms_of(std::string_view root, const std::string& fields) {
    std::vector<std::string> forms;
    for (const std::string& wanted : {fields, renamed(fields, "ds:", "ts:")}) {
      for (const Stem* stem : morphology_.stems_of(root, pool_)) {
        if (!add_forms(*stem, renamed(fields, "ts:", "_s:") + ' ' + wanted, forms))
          add_forms(*stem, wanted, forms);
      }
      if (!forms.empty()) break;
    }
    return forms;
  }

 private:
  static std::string renamed(std::string fields, std::string_view from, std::string_view to) {
    for (std::size_t at = fields.find(from); at != kAbsent; at = fields.find(from, at + 1))
      fields.replace(at, from.size(), to);
    return fields;
  }

  // The stem gives at most one form, and so does each allomorph (al:) that it names.
  bool add_forms(const Stem& stem, std::string wanted, std::vector<std::string>& forms) {
    wanted_ = std::move(wanted);
    if (stem.fields.empty() || count_suffix_fields(stem.fields) > count_suffix_fields(wanted_))
      return false;
    const std::size_t known = forms.size();
    const auto add_form_of = [&](const Stem& one) {
      if (auto form = first_form(one.word, one.flags, one.fields, true))
        forms.push_back(std::move(*form));
    };
    add_form_of(stem);
    for (std::string_view rest = stem.fields; !rest.empty();) {
      const std::string_view field = take_field(rest);
      if (!field.starts_with("al:")) continue;
      for (const Stem* other : morphology_.stems_of(field.substr(3), pool_)) {
        if (field_named(other->fields, "st:") == stem.word) add_form_of(*other);
      }
    }
    return forms.size() != known;
  }

  bool is_forbidden(std::string_view word) {
    const std::vector<const Stem*> stems = morphology_.stems_of(word, pool_);
    return !stems.empty() && stems.front()->flags.has(flags_.forbidden);
  }

  // Hunspell tries the lines of each table from the last to the first.
  // NOLINTNEXTLINE(misc-no-recursion): at most two suffixes stack.
  std::optional<std::string> first_form(std::string_view word, const Flags& flags,
                                        std::string_view fields, bool may_stack) {
    if (flags.has(flags_.substandard)) return std::nullopt;
    if (compare_suffixes(fields, wanted_) == Likeness::kSame) return std::string(word);
    const bool has_suffix = fields.find("is:") != kAbsent || fields.find("ds:") != kAbsent;
    std::string form;
    std::string together;
    for (const Flag flag : flags) {
      const AffixGroup table = morphology_.table(flag);
      work_.spend(table.size());
      for (const Affix* next : std::views::reverse(table)) {
        const Affix& suffix = *next;
        if (suffix.is_prefix || suffix.fields.empty() ||
            suffix.continuation.has(flags_.substandard) ||
            !suffix.apply(word, morphology_.affixes().may_strip_all, form))
          continue;
        together = has_suffix ? fields : "";
        append_fields(together, suffix.fields);
        const Likeness likeness = compare_suffixes(together, wanted_);
        if (likeness == Likeness::kSame && !is_forbidden(form)) return form;
        if (likeness != Likeness::kMayBecome || !may_stack) continue;
        if (auto longer = first_form(form, suffix.continuation, together, false)) return longer;
      }
    }
    return std::nullopt;
  }

  const Morphology& morphology_;
  const SpecialFlags& flags_;
  std::string wanted_;
  Budget& work_;
  StemPool pool_;
};

}  // namespace

std::string fields_of(const Derivation& derivation, const AffixRules& affixes) {
  std::string fields;
  const auto add = [&](const Affix* affix, bool prefixes) {
    if (affix == nullptr || affix->is_prefix != prefixes) return;
    append_fields(fields, affix->fields.empty() ? "fl:" + affixes.name_of(affix->flag)
                                                : std::string(affix->fields));
  };
  for (const Affix* affix : {derivation.single, derivation.outer, derivation.inner})
    add(affix, true);
  append_fields(fields, derivation.stem->fields);
  for (const Affix* affix : {derivation.inner, derivation.outer, derivation.single})
    add(affix, false);
  return fields;
}

std::string tags_in(std::string_view fields) {
  std::string tags;
  while (!fields.empty()) {
    const std::string_view field = take_field(fields);
    if (!field.starts_with("st:") && !field.starts_with("al:") && !field.starts_with("ph:"))
      append_fields(tags, field);
  }
  return tags;
}

std::string root_of(const Derivation& derivation, const AffixRules& affixes) {
  return std::string(field_named(fields_of(derivation, affixes), "sp:"))
      .append(lemma_of(*derivation.stem));
}

std::vector<std::string> lemmas_of(const Derivation& derivation, const Morphology& morphology,
                                   Budget& work) {
  const std::string fields = fields_of(derivation, morphology.affixes());
  if (fields.find("ds:") == kAbsent) return {root_of(derivation, morphology.affixes())};
  std::vector<std::string> lemmas =
      FormFinder(morphology, work)
          .forms_of(lemma_of(*derivation.stem), fields.substr(0, fields.find("is:")));
  for (std::string& lemma : lemmas) lemma.insert(0, field_named(fields, "sp:"));
  return lemmas;
}

}  // namespace minlex::hunspell
