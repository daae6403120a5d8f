// The operations of an AcyclicStore that filter or change the words of one map.

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "automata/acyclic/tables.h"

namespace minlex::automata {
namespace {

constexpr std::uint64_t kBytesPerMemo = 48;  // This allows for a hash table that is growing.
constexpr std::size_t kMemosBetweenChecks = 16384;

}  // namespace

AcyclicStore::Node AcyclicStore::select(Node a, Node b, bool wants_shared) {
  absl::flat_hash_map<std::uint64_t, Node> memo;
  const Node result = select(a, b, wants_shared, memo);
  hold_scratch(0);
  return result;
}

// NOLINTNEXTLINE(misc-no-recursion): no word is longer than kLongestWord.
AcyclicStore::Node AcyclicStore::select(Node a, Node b, bool wants_shared,
                                        absl::flat_hash_map<std::uint64_t, Node>& memo) {
  if (a == kEmpty || b == kEmpty || a == b) return (a == b) == wants_shared ? a : kEmpty;
  const std::uint64_t pair = (std::uint64_t{a} << 32U) | b;
  if (const auto known = memo.find(pair); known != memo.end()) return known->second;
  const std::size_t first = new_edges_.size();
  std::span<const Edge> others = edges(b);
  for (const Edge edge : edges(a)) {
    while (!others.empty() && others[0].label < edge.label) others = others.subspan(1);
    const Node other = !others.empty() && others[0].label == edge.label ? others[0].target : kEmpty;
    const Node target = select(edge.target, other, wants_shared, memo);
    if (target != kEmpty) new_edges_.push_back({target, edge.label});
  }
  const Node node = finish((value(b) != kNoValue) == wants_shared ? value(a) : kNoValue, first);
  memo.emplace(pair, node);
  if (memo.size() % kMemosBetweenChecks == 0) hold_scratch(kBytesPerMemo * memo.size());
  return node;
}

AcyclicStore::Node AcyclicStore::extend(Node node, absl::FunctionRef<Node(Value)> ending) {
  absl::flat_hash_map<Value, Node> endings{{kNoValue, kEmpty}};
  if (results_.size() <= node) {
    reserve(results_, node + 1 - results_.size());
    results_.resize(node + 1);
  }
  for (const Node old : postorder(node)) {
    if (!endings.contains(value(old))) endings.emplace(value(old), ending(value(old)));
    const Node added = endings[value(old)];
    const std::size_t first = new_edges_.size();
    for (const Edge edge : edges(old)) {
      if (results_[edge.target] != kEmpty)
        new_edges_.push_back({results_[edge.target], edge.label});
    }
    results_[old] =
        edges(added).empty() ? finish(value(added), first) : unite(finish(kNoValue, first), added);
  }
  return results_[node];
}

AcyclicStore::Node AcyclicStore::map_values(Node node, absl::FunctionRef<Value(Value)> change) {
  return extend(node, [&](Value old) { return make(change(old)); });
}

// Runs a transducer on every path. Its states, the pending texts, are numbered, and its steps are
// cached, so that it is called once for each distinct text and byte. Where it changes no word, no
// node is made.
class AcyclicStore::Rewriter {
 public:
  Rewriter(AcyclicStore& store, Node root, Transducer transducer)
      : store_(store), transducer_(transducer), first_results_(store.memory_) {
    store.hold_scratch(sizeof(Result) * root);
    first_results_.resize(root + std::size_t{1});
  }

  // Returns kUnchanged if the result would be the pending text, followed by the words of `node`.
  // NOLINTNEXTLINE(misc-no-recursion): no word is longer than kLongestWord.
  Node run(Node node, std::uint32_t state) {
    const std::uint64_t pair = (std::uint64_t{state} << 32U) | node;
    Result& first_result = first_results_[node];
    if (first_result.state == state) return first_result.node;
    if (first_result.state != kNone) {
      if (const auto known = memo_.find(pair); known != memo_.end()) return known->second;
    }
    const std::size_t first = branches_.size();
    bool has_change = false;
    for (const Edge edge : store_.edges(node)) {
      const Step next = step(state, edge.label);
      const Node rest = run(edge.target, next.state);
      has_change = has_change || next.is_change || rest != kUnchanged;
      branches_.push_back(rest == kUnchanged ? Branch{next.with_pending, edge.target}
                                             : Branch{next.output, rest});
    }
    if (store_.value(node) != kNoValue) {
      const Step last = step(state, kEnd);
      has_change = has_change || last.is_change;
      if (has_change) branches_.push_back({last.output, store_.make(store_.value(node))});
    }
    const Node result = has_change ? store_.unite(std::span(branches_).subspan(first)) : kUnchanged;
    branches_.resize(first);
    if (first_result.state == kNone) {
      first_result = {state, result};
      return result;
    }
    if (memo_.size() % kMemosBetweenChecks == 0)
      store_.hold_scratch((kBytesPerMemo * memo_.size()) +
                          (sizeof(Result) * first_results_.size()));
    memo_.emplace(pair, result);
    return result;
  }

  static constexpr Node kUnchanged = kNone;

 private:
  static constexpr unsigned kEnd = 256;
  struct Result {
    std::uint32_t state = kNone;
    Node node = kEmpty;
  };
  struct Step {
    std::string_view output;
    std::string_view with_pending;  // The output and then the new pending text.
    std::uint32_t state = 0;
    bool is_change = false;  // Whether that differs from what was read.
  };

  std::uint32_t number_of(const std::string& text) {
    if (const auto known = numbers_.find(text); known != numbers_.end()) return known->second;
    const auto number = static_cast<std::uint32_t>(texts_.size());
    numbers_.emplace(texts_.emplace_back(text), number);
    return number;
  }

  Step step(std::uint32_t state, unsigned byte) {
    const auto [entry, is_new] = steps_.try_emplace((std::uint64_t{state} << 9U) | byte);
    if (!is_new) return entry->second;
    std::string pending = texts_[state];
    if (byte != kEnd) pending += static_cast<char>(byte);
    const std::string read = pending;
    std::string output;
    transducer_(pending, byte == kEnd, output);
    return entry->second = {texts_[number_of(output)], texts_[number_of(output + pending)],
                            number_of(pending), output + pending != read};
  }

  AcyclicStore& store_;
  Transducer transducer_;
  std::deque<std::string> texts_{""};
  absl::flat_hash_map<std::string_view, std::uint32_t> numbers_{{"", 0}};
  absl::flat_hash_map<std::uint64_t, Step> steps_;
  // Most nodes are reached in one state only, so the first result of each needs no hashing.
  std::pmr::vector<Result> first_results_;
  absl::flat_hash_map<std::uint64_t, Node> memo_;
  std::vector<Branch> branches_;
};

AcyclicStore::Node AcyclicStore::rewrite(Node node, Transducer transducer) {
  const Node result = Rewriter(*this, node, transducer).run(node, 0);
  hold_scratch(0);
  return result == Rewriter::kUnchanged ? node : result;
}

// The reversed paths to a node are those to its parents, each with the arc's label in front. A
// parent is made after its children, so the nodes are taken from the greatest down.
AcyclicStore::Node AcyclicStore::reverse(Node root) {
  struct Arrival {
    Node target;
    Node parent;
    char label;
  };
  const std::vector<Node> nodes = postorder(root);
  std::size_t arcs = 0;
  for (const Node node : nodes) arcs += edges(node).size();
  hold_scratch((arcs * sizeof(Arrival)) + ((nodes.size() + root) * sizeof(Node)));
  std::pmr::vector<Arrival> arrivals(memory_);
  arrivals.reserve(arcs);
  for (const Node node : nodes) {
    for (const Edge edge : edges(node))
      arrivals.push_back({edge.target, node, static_cast<char>(edge.label)});
  }
  std::ranges::sort(arrivals, std::greater(), &Arrival::target);

  std::pmr::vector<Node> paths_to(root + std::size_t{1}, memory_);
  paths_to[root] = make(0);
  std::vector<Branch> branches;
  for (const Arrival& arrival : arrivals) {
    branches.push_back({{&arrival.label, 1}, paths_to[arrival.parent]});
    if (&arrival != &arrivals.back() && std::next(&arrival)->target == arrival.target) continue;
    paths_to[arrival.target] = unite(branches);
    branches.clear();
  }

  std::map<Value, std::vector<Branch>> words_by_value;
  for (const Node node : nodes) {
    if (value(node) != kNoValue) words_by_value[value(node)].push_back({{}, paths_to[node]});
  }
  for (auto& [wanted, words] : words_by_value)
    branches.push_back({{}, map_values(unite(words), [&](Value /*zero*/) { return wanted; })});
  const Node result = unite(branches);
  hold_scratch(0);
  return result;
}

}  // namespace minlex::automata
