#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::automata {

// Holds finite maps from byte strings, called words, to values. A map is a node: the start state of
// its minimal acyclic automaton, whose final states carry the values. Nodes are hash-consed, so
// equal maps are the same node and all maps share their states. Each operation memoizes on the
// nodes that it visits, and so costs in proportion to states and not to words, as operations on
// decision diagrams do (Bryant, "Graph-based algorithms for Boolean function manipulation", 1986).
//
// Nothing is freed before the store is. Unlike the public functions of this library, the operations
// recurse once for each byte of a word, so words must not be longer than kLongestWord.
class AcyclicStore {
 public:
  using Node = std::uint32_t;
  using Value = std::uint64_t;
  static constexpr Node kEmpty = 0;              // The map without words.
  static constexpr Value kNoValue = UINT64_MAX;  // The value of a word that is not in the map.
  static constexpr std::size_t kLongestWord = 2048;

  struct [[gnu::packed]] Edge {
    Node target;
    std::uint8_t label;
  };
  // Stands for the words of `node`, each with `prefix` in front.
  struct Branch {
    std::string_view prefix;
    Node node = kEmpty;
  };

  // Returns the value of a word that has two different values in the maps of a union. It must be
  // associative and commutative.
  using Merge = Value (*)(Value a, Value b);

  // Before the store grows, it calls `on_growth` with the most bytes that it will then hold. That
  // function may throw, after which the store must not be used. Its large arrays come from
  // `memory`.
  explicit AcyclicStore(Merge merge, std::function<void(std::uint64_t bytes)> on_growth = {},
                        std::pmr::memory_resource* memory = std::pmr::get_default_resource());

  std::size_t size() const noexcept { return nodes_.size(); }
  std::uint64_t bytes() const noexcept;
  // Counts the tables of a running operation among those bytes, until the next call.
  void hold_scratch(std::uint64_t bytes);
  // Returns the value of the empty word.
  Value value(Node node) const noexcept { return nodes_[node].value; }
  // Returns the node's arcs by increasing label. They stay valid as long as the store.
  std::span<const Edge> edges(Node node) const noexcept {
    return {nodes_[node].edges, nodes_[node].edge_count};
  }
  // Returns the rest of each word that starts with `prefix`.
  Node follow(Node node, std::string_view prefix) const noexcept;

  // `edges` must be sorted by label, and none may lead to kEmpty.
  Node make(Value value, std::span<const Edge> edges = {});
  Node prepend(std::string_view prefix, Node node);

  // The first of these reorders `branches`. It makes no state that is not part of its result.
  Node unite(std::span<Branch> branches);
  Node unite(Node a, Node b);
  // Returns whether any union has yet had to merge two values.
  bool has_merged() const noexcept { return has_merged_; }
  // These keep the values of `a`.
  Node subtract(Node a, Node b) { return select(a, b, false); }
  Node intersect(Node a, Node b) { return select(a, b, true); }

  // Replaces each word with that word followed by the words of `ending(value)`, which is called
  // once for each distinct value. kEmpty drops the word. `ending` must not call this function.
  Node extend(Node node, absl::FunctionRef<Node(Value)> ending);
  // Replaces each value. kNoValue drops the word.
  Node map_values(Node node, absl::FunctionRef<Value(Value)> change);

  // Rewrites a word as it is read. It takes the bytes from the front of `pending` whose output no
  // later byte can change, and appends that to `output`. With `is_end`, it must take all.
  using Transducer =
      absl::FunctionRef<void(std::string& pending, bool is_end, std::string& output)>;
  // Rewrites each word. The cost grows with the number of distinct `pending` texts at each state.
  Node rewrite(Node node, Transducer transducer);
  // Reverses the bytes of each word.
  Node reverse(Node root);

  // Returns the nodes that `root` leads to, in the postorder of a depth-first search by label.
  std::vector<Node> postorder(Node root) const;

  // Frees the memos, which hold about as much memory as the nodes do.
  void forget();

 private:
  struct [[gnu::packed]] StoredNode {
    const Edge* edges;
    Value value;
    std::uint16_t edge_count;
  };
  // A slot of a hash table with linear probing. An `entry` of 0 marks it as free.
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t entry = 0;
  };
  struct Table {
    explicit Table(std::pmr::memory_resource* memory) : slots(1024, memory) {}

    std::pmr::vector<Slot> slots;
    std::size_t used = 0;
  };
  class Rewriter;

  void allow(std::uint64_t more_bytes) const;
  void reserve(auto& items, std::size_t more);
  void insert(Table& table, Slot slot);
  const Edge* keep(std::span<const Edge> edges);
  Node finish(Value value, std::size_t first_edge);
  Node unite_sets(std::size_t first, std::size_t end);
  Node unite_branches(std::span<Branch> branches, std::size_t depth, std::size_t first,
                      std::size_t end);
  Value push_arcs_of(std::size_t first, std::size_t end);
  void sort_by_byte(std::span<Branch> branches, std::size_t depth);
  Node select(Node a, Node b, bool wants_shared);
  Node select(Node a, Node b, bool wants_shared, absl::flat_hash_map<std::uint64_t, Node>& memo);

  Merge merge_;
  bool has_merged_ = false;
  std::function<void(std::uint64_t)> on_growth_;
  std::pmr::memory_resource* memory_;
  std::pmr::vector<StoredNode> nodes_{memory_};
  std::vector<std::pmr::vector<Edge>>
      edge_blocks_;  // A block never grows, so its edges never move.
  std::uint64_t edge_bytes_ = 0;
  std::uint64_t scratch_bytes_ = 0;
  Table register_{memory_};  // Its entries are nodes.
  // The memo of unions. Its entries are offsets in `unions_`, at each of which stand a number of
  // nodes, their union and the nodes.
  Table union_index_{memory_};
  std::pmr::vector<Node> unions_{1, 0, memory_};
  // Stacks that the levels of a recursion share: the arcs of nodes that are being made, and arcs as
  // a label above a target, which sort by label.
  std::vector<Edge> new_edges_;
  std::vector<std::uint64_t> arcs_;
  // Scratch space of sort_by_byte().
  std::pmr::vector<Branch> unsorted_{memory_};
  std::pmr::vector<std::uint16_t> ranks_{memory_};
  // What extend() made of each node, in its latest call.
  std::pmr::vector<Node> results_{1, kEmpty, memory_};
};

}  // namespace minlex::automata
