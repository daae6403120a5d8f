// The nodes of an AcyclicStore.

#include <algorithm>
#include <cassert>
#include <utility>

#include "automata/acyclic/tables.h"

namespace minlex::automata {

AcyclicStore::AcyclicStore(Merge merge, std::function<void(std::uint64_t)> on_growth,
                           std::pmr::memory_resource* memory)
    : merge_(merge), on_growth_(std::move(on_growth)), memory_(memory) {
  nodes_.push_back({nullptr, kNoValue, 0});
}

std::uint64_t AcyclicStore::bytes() const noexcept {
  return (nodes_.capacity() * sizeof(StoredNode)) + edge_bytes_ + scratch_bytes_ +
         ((register_.slots.size() + union_index_.slots.size()) * sizeof(Slot)) +
         ((unions_.capacity() + results_.capacity()) * sizeof(Node));
}

void AcyclicStore::allow(std::uint64_t more_bytes) const {
  if (on_growth_) on_growth_(bytes() + more_bytes);
}

void AcyclicStore::hold_scratch(std::uint64_t bytes) {
  scratch_bytes_ = bytes;
  allow(0);
}

void AcyclicStore::insert(Table& table, Slot slot) {
  const auto put = [](std::span<Slot> slots, Slot one) {
    std::size_t index = one.hash & (slots.size() - 1);
    while (slots[index].entry != 0) index = (index + 1) & (slots.size() - 1);
    slots[index] = one;
  };
  put(table.slots, slot);
  if (++table.used < table.slots.size() / 8 * 5) return;
  allow(2 * table.slots.size() * sizeof(Slot));
  std::pmr::vector<Slot> larger(2 * table.slots.size(), memory_);
  for (const Slot old : table.slots) {
    if (old.entry != 0) put(larger, old);
  }
  table.slots = std::move(larger);
}

void AcyclicStore::forget() {
  union_index_ = Table(memory_);
  unions_ = std::pmr::vector<Node>(1, 0, memory_);
  unsorted_ = std::pmr::vector<Branch>(memory_);
}

const AcyclicStore::Edge* AcyclicStore::keep(std::span<const Edge> edges) {
  constexpr std::size_t kBlock = 32 << 10;
  if (edge_blocks_.empty() || edge_blocks_.back().size() + edges.size() > kBlock) {
    allow(kBlock * sizeof(Edge));
    edge_blocks_.emplace_back(memory_).reserve(kBlock);
    edge_bytes_ += kBlock * sizeof(Edge);
  }
  std::pmr::vector<Edge>& block = edge_blocks_.back();
  block.insert(block.end(), edges.begin(), edges.end());
  return block.data() + (block.size() - edges.size());
}

AcyclicStore::Node AcyclicStore::make(Value value, std::span<const Edge> edges) {
  if (value == kNoValue && edges.empty()) return kEmpty;
  const auto is_same = [&](Node node) {
    const StoredNode& stored = nodes_[node];
    return stored.value == value && stored.edge_count == edges.size() &&
           std::equal(edges.begin(), edges.end(), stored.edges, [](const Edge& a, const Edge& b) {
             return a.target == b.target && a.label == b.label;
           });
  };
  const auto add = [&] {
    reserve(nodes_, 1);
    nodes_.push_back({keep(edges), value, static_cast<std::uint16_t>(edges.size())});
    return static_cast<Node>(nodes_.size() - 1);
  };
  // A node that is made right after the target of its last edge is found there, and so is left out
  // of the register. That holds for most nodes.
  if (!edges.empty()) {
    const Node after_target = edges.back().target + 1;
    if (after_target == nodes_.size()) return add();
    if (is_same(after_target)) return after_target;
  }
  std::uint64_t mixed = mix_into(0, value);
  for (const Edge edge : edges) {
    assert(edge.target != kEmpty);
    mixed = mix_into(mixed, (std::uint64_t{edge.target} << 8U) | edge.label);
  }
  const auto hash = static_cast<std::uint32_t>(mixed);
  Node node = find_entry(register_.slots, hash, is_same);
  if (node != kEmpty) return node;
  node = add();
  insert(register_, {hash, node});
  return node;
}

// Makes a node of the edges in `new_edges_` from `first_edge` on, and pops them.
AcyclicStore::Node AcyclicStore::finish(Value value, std::size_t first_edge) {
  const Node node = make(value, std::span(new_edges_).subspan(first_edge));
  new_edges_.resize(first_edge);
  return node;
}

AcyclicStore::Node AcyclicStore::prepend(std::string_view prefix, Node node) {
  for (std::size_t at = prefix.size(); at-- != 0 && node != kEmpty;) {
    const Edge edge{node, static_cast<std::uint8_t>(prefix[at])};
    node = make(kNoValue, {&edge, 1});
  }
  return node;
}

AcyclicStore::Node AcyclicStore::follow(Node node, std::string_view prefix) const noexcept {
  for (const char byte : prefix) {
    const std::span<const Edge> all = edges(node);
    const auto edge = std::ranges::find_if(
        all, [&](Edge one) { return one.label == static_cast<std::uint8_t>(byte); });
    if (edge == all.end()) return kEmpty;
    node = edge->target;
  }
  return node;
}

std::vector<AcyclicStore::Node> AcyclicStore::postorder(Node root) const {
  std::vector<Node> order;
  if (root == kEmpty) return order;
  // A node is made after its targets, so none of these is greater than the root.
  std::vector<bool> is_seen(root + std::size_t{1});
  std::vector<std::pair<Node, std::span<const Edge>>> path{{root, edges(root)}};
  while (!path.empty()) {
    auto& [node, rest] = path.back();
    if (rest.empty()) {
      order.push_back(node);
      path.pop_back();
      continue;
    }
    const Node target = rest.front().target;
    rest = rest.subspan(1);
    if (is_seen[target]) continue;
    is_seen[target] = true;
    path.emplace_back(target, edges(target));
  }
  return order;
}

}  // namespace minlex::automata
