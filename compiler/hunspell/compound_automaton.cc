#include "compiler/hunspell/compound_automaton.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "minlex/automata/spelling.h"
#include "runtime/spelling/internal/part_rules.h"

namespace minlex::hunspell {
namespace {

using spelling::PartClass;

// Numbers distinct things in the order in which they first come.
template <typename Thing>
struct Numbering {
  std::size_t number_of(const Thing& thing) {
    const auto [entry, is_new] = numbers.try_emplace(thing, things.size());
    if (is_new) things.push_back(thing);
    if (things.size() <= UINT16_MAX) return entry->second;
    throw Error(ErrorCode::kLimit,
                "the parts of compounds are of over 65,535 kinds; use fewer COMPOUNDRULE lines, or "
                "fewer flags in CHECKCOMPOUNDPATTERN");
  }

  std::map<Thing, std::size_t> numbers;
  std::vector<Thing> things;
};

class CompoundBuilder {
 public:
  explicit CompoundBuilder(const FormBuilder& builder)
      : builder_(builder),
        store_(builder.store),
        affixes_(builder.description.affixes),
        rules_(affixes_, builder.description.rules) {}

  Compounds run() {
    const SpecialFlags& flags = affixes_.flags;
    if (flags.any_part != kNoFlag || flags.first_part != kNoFlag) add_flag_compounds();
    for (const std::vector<RuleStep>& rule : affixes_.compound_rules) add_rule(rule);
    Compounds compounds{link_joins()};
    for (const auto& [kind, join] : linked_classes_.things)
      compounds.classes.push_back(classes_.things[kind]);
    return compounds;
  }

 private:
  using Join = std::size_t;
  static constexpr Join kStart = 0;
  static constexpr Join kEnd = 1;

  Join add_join() {
    next_parts_.emplace_back();
    return next_parts_.size() - 1;
  }

  // Adds the compounds of a first part, any number of middle parts, and a last part.
  void add_flag_compounds() {
    const Join inside = add_join();
    link(kStart, Place::kFirst, kNoFlag, inside);
    // Without flags of their own, first and middle parts are the same.
    const bool has_own_flags = affixes_.flags.first_part != affixes_.flags.middle_part;
    link(inside, has_own_flags ? Place::kMiddle : Place::kFirst, kNoFlag, inside);
    link(inside, Place::kLast, kNoFlag, kEnd);
    if (!builder_.description.rules.has(spelling::kHungarian)) return;
    const PartClass moved{spelling::kStandsForMoved | spelling::kNotSuggested};
    next_parts_[kStart].push_back({{}, end_of_part(classes_.number_of(moved), inside)});
  }

  // This is the position automaton of the rule: each step has a join after it. A step can be the
  // last if all the later ones are optional.
  void add_rule(const std::vector<RuleStep>& steps) {
    std::vector<Join> before{kStart};
    for (auto step = steps.begin(); step != steps.end(); ++step) {
      const Join after = add_join();
      const bool may_be_last = std::all_of(
          step + 1, steps.end(), [](const RuleStep& later) { return later.is_optional != 0; });
      if (step->repeats != 0) before.push_back(after);
      for (const Join from : before) {
        if (step->repeats != 0 || step + 1 != steps.end())
          link(from, Place::kInnerByRule, step->flag, after);
        if (may_be_last && from != kStart) link(from, Place::kLastByRule, step->flag, kEnd);
      }
      if (step->is_optional == 0) before.clear();
      if (step->repeats == 0) before.push_back(after);
    }
  }

  // Returns what follows a part's spelling. In the store, a path ends at a value that names the
  // join that it leads to.
  Node end_of_part(Value kind, Join to) {
    const std::size_t number = linked_classes_.number_of({kind & kClassBits, to});
    const std::array end{static_cast<char>(spelling::kEndOfSpelling),
                         static_cast<char>(number >> 8U), static_cast<char>(number)};
    return store_.prepend({end.data(), end.size()}, store_.make(to));
  }

  // Lets the parts for a place lead from one join to another.
  void link(Join from, Place place, Flag flag, Join to) {
    const auto [entry, is_new] = linked_parts_.try_emplace({place, flag, to});
    if (is_new)
      entry->second =
          store_.extend(parts_at(place, flag), [&](Value kind) { return end_of_part(kind, to); });
    next_parts_[from].push_back({{}, entry->second});
  }

  // Maps the forms that may stand at a place to their numbers in `classes_`.
  Node parts_at(Place place, Flag flag) {
    const auto [entry, is_new] = parts_.try_emplace({place, flag});
    if (!is_new) return entry->second;
    const auto claim_of = [&](const Derivation& derivation) -> std::optional<Claim> {
      const std::optional<std::uint8_t> rank = rules_.rank_at(place, derivation);
      if (!rank) return std::nullopt;
      return Claim{*rank, classes_.number_of(rules_.class_at(place, derivation))};
    };
    Node parts = builder_.build(
        {[&](const Stem& stem) { return flag == kNoFlag || stem.flags.has(flag); }, claim_of,
         rules_.tested_flags(), [&](const Affix& affix) { return rules_.detail_of(affix); }});
    if (place == Place::kFirst || place == Place::kMiddle)
      parts = store_.subtract(parts, never_leading());
    parts = starting_like(store_, parts, std::max(affixes_.shortest_part, 1U),
                          [](std::size_t /*position*/, char32_t /*c*/) { return true; });
    return entry->second = builder_.finished(parts);
  }

  // A stem with COMPOUNDFORBIDFLAG bars its spelling, however else that is derived.
  Node never_leading() const {
    return builder_.build(
        {[&](const Stem& stem) {
           return stem.homonym == 0 && stem.flags.has(affixes_.flags.never_a_part);
         },
         [](const Derivation& derivation) {
           return derivation.is_bare() ? std::optional(Claim{0, 0}) : std::nullopt;
         }});
  }

  // Copies the parts out of the store, with each arc to a value led to the state of its join.
  automata::Dfa link_joins() {
    std::vector<Node> joins;
    joins.reserve(next_parts_.size());
    for (std::vector<Store::Branch>& parts : next_parts_) joins.push_back(store_.unite(parts));
    if (joins[kStart] == Store::kEmpty) return {};
    joins[kEnd] = store_.make(kEnd);
    automata::Builder automaton;
    std::vector<automata::State> states(store_.size(), automata::kNone);
    std::vector<Node> open;
    const auto state_of = [&](Node node) {
      if (store_.value(node) != Store::kNoValue) node = joins[store_.value(node)];
      if (states[node] == automata::kNone) {
        states[node] = automaton.add_state(node == joins[kEnd]);
        open.push_back(node);
      }
      return states[node];
    };
    automaton.add_initial(state_of(joins[kStart]));
    constexpr std::uint64_t kBytesPerArc = 32;  // In the builder and in its result.
    for (std::uint64_t arcs = 0, copied = 0; !open.empty(); ++copied) {
      const Node node = open.back();
      open.pop_back();
      arcs += store_.edges(node).size();
      if (copied % 1024 == 0)
        store_.hold_scratch((kBytesPerArc * arcs) + (sizeof(states[0]) * states.size()));
      for (const Store::Edge edge : store_.edges(node))
        automaton.add_arc(states[node], automata::symbol_of_byte(edge.label),
                          state_of(edge.target));
    }
    return automata::Dfa(automaton.build());
  }

  const FormBuilder& builder_;
  Store& store_;
  const AffixRules& affixes_;
  PartRules rules_;
  Numbering<PartClass> classes_;
  Numbering<std::pair<std::size_t, Join>> linked_classes_;  // The classes of the file.
  std::map<std::pair<Place, Flag>, Node> parts_;
  std::map<std::tuple<Place, Flag, Join>, Node> linked_parts_;
  std::vector<std::vector<Store::Branch>> next_parts_{2};  // By join.
};

}  // namespace

Compounds build_compounds(const FormBuilder& builder) { return CompoundBuilder(builder).run(); }

}  // namespace minlex::hunspell
