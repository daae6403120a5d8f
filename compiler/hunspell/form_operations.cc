#include "compiler/hunspell/form_operations.h"

#include <algorithm>
#include <deque>
#include <memory>
#include <string>

#include "base/internal/utf8.h"
#include "base/system/internal/job_memory.h"
#include "base/text/internal/nfc_segments.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/support/workspace.h"
#include "minlex/unicode.h"
#include "runtime/internal/links.h"
#include "runtime/spelling/internal/conversion.h"

namespace minlex::hunspell {
namespace {

// Calls use(character, node after it) for each character that a form of `node` starts with.
// `started` holds the bytes of that character that lead to `node`.
// NOLINTNEXTLINE(misc-no-recursion): a character has at most four bytes.
void for_each_first_character(const Store& store, Node node,
                              absl::FunctionRef<void(char32_t, Node)> use,
                              const std::string& started = {}) {
  for (const Store::Edge edge : store.edges(node)) {
    const std::string bytes = started + static_cast<char>(edge.label);
    if (const Utf8Character c = decode_utf8(bytes); c.length != 0) {
      use(c.code_point, edge.target);
    } else if (bytes.size() < 4) {
      for_each_first_character(store, edge.target, use, bytes);
    }
  }
}

// Collects characters and what follows each, and unites them.
class CharacterBranches {
 public:
  void add(char32_t c, Node rest) { branches_.push_back({texts_.emplace_back(to_utf8(c)), rest}); }
  Node unite(Store& store) { return store.unite(branches_); }

 private:
  std::deque<std::string> texts_;
  std::vector<Store::Branch> branches_;
};

// Rewrites the forms' letters. A link is no letter, so it passes those that are still pending.
Node rewrite_letters(Store& store, Node forms, Store::Transducer transducer) {
  return store.rewrite(forms, [&](std::string& pending, bool is_end, std::string& output) {
    if (is_end || static_cast<std::uint8_t>(pending.back()) < kFirstLink)
      return transducer(pending, is_end, output);
    output = pending.back();
    pending.pop_back();
  });
}

}  // namespace

Node starting_like(Store& store, Node forms, std::size_t count,
                   absl::FunctionRef<bool(std::size_t, char32_t)> allows) {
  absl::flat_hash_map<std::pair<Node, std::size_t>, Node> memo;
  const auto filter = [&](const auto& self, Node node, std::size_t position) -> Node {
    if (position == count) return node;
    if (const auto known = memo.find({node, position}); known != memo.end()) return known->second;
    CharacterBranches kept;
    for_each_first_character(store, node, [&](char32_t c, Node rest) {
      if (allows(position, c)) kept.add(c, self(self, rest, position + 1));
    });
    return memo[{node, position}] = kept.unite(store);
  };
  return filter(filter, forms, 0);
}

Node capitalized(Store& store, Node forms, const Casing& casing) {
  CharacterBranches result;
  for_each_first_character(store, forms, [&](char32_t c, Node rest) {
    if (!is_upper(c)) result.add(casing.upper(c), rest);
  });
  return result.unite(store);
}

Node in_nfc(Store& store, Node forms) {
  std::string scratch;
  return rewrite_letters(store, forms, [&](std::string& pending, bool is_end, std::string& output) {
    if (!is_valid_utf8(pending)) return;
    const bool is_complete = is_end || ends_every_segment(last_character(pending));
    const std::string_view segment = is_complete ? pending : first_normalization_segment(pending);
    if (segment.size() == pending.size() && !is_complete) return;
    output = to_nfc(segment, scratch);
    pending.erase(0, segment.size());
  });
}

Node converted(Store& store, Node forms, const std::vector<spelling::Replacement>& replacements) {
  const spelling::Conversion conversion(replacements);
  return rewrite_letters(store, forms, [&](std::string& pending, bool is_end, std::string& output) {
    const auto may_match_later = [&](const spelling::Replacement& rule) {
      return rule.from.size() > pending.size() && rule.from.starts_with(pending);
    };
    while (!pending.empty() && (is_end || std::ranges::none_of(replacements, may_match_later))) {
      const spelling::Replacement* const rule = conversion.rule_at(pending, 0);
      output += rule != nullptr ? rule->to : pending.substr(0, 1);
      pending.erase(0, rule != nullptr ? rule->from.size() : 1);
    }
  });
}

Node with_characters_reversed(Store& store, Node forms) {
  const auto restore_character = [](std::string& pending, bool /*is_end*/, std::string& output) {
    if (pending.empty() || is_utf8_continuation(pending.back())) return;
    output.assign(pending.rbegin(), pending.rend());
    pending.clear();
  };
  return store.rewrite(store.reverse(forms), restore_character);
}

Node where(Store& store, Node forms, absl::FunctionRef<bool(Value)> test) {
  return store.map_values(
      forms, [&](Value value) { return test(value & kClassBits) ? 0 : Store::kNoValue; });
}

// The store's postorder is the canonical order of a StateTable.
Dawg to_dawg(Store& store, Node forms) {
  const auto states = std::make_shared<detail::StateTable>();
  JobVector<StateId> ids(forms + std::size_t{1});
  std::vector<Transition> transitions;
  const std::vector<Node> nodes = store.postorder(forms);
  for (std::uint64_t copied = 0, arcs = 0; const Node node : nodes) {
    arcs += store.edges(node).size();
    if (++copied % 16384 == 0)
      store.hold_scratch(Workspace::bytes_to_hold(copied, arcs) +
                         (sizeof(Node) * (ids.size() + nodes.size())));
    transitions.clear();
    for (const Store::Edge edge : store.edges(node))
      transitions.push_back({ids[edge.target], edge.label});
    ids[node] = states->append({transitions, store.value(node) != Store::kNoValue});
  }
  return {states, WordCounts(*states).total()};
}

}  // namespace minlex::hunspell
