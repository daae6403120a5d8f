// The store's operations, against the same on a std::map.

#include "automata/internal/acyclic_store.h"

#include <algorithm>
#include <map>

#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using automata::AcyclicStore;
using ValuesByWord = std::map<std::string, AcyclicStore::Value>;

AcyclicStore::Value greater_value(AcyclicStore::Value a, AcyclicStore::Value b) {
  return std::max(a, b);
}

void merge_into(ValuesByWord& map, const std::string& word, AcyclicStore::Value value) {
  map[word] = greater_value(map[word], value);
}

ValuesByWord random_map(Random& random) {
  ValuesByWord map;
  for (const std::string& word : random_set(random, "ab\xFF", 30, 5)) map[word] = random() % 3;
  return map;
}

AcyclicStore::Node node_of(AcyclicStore& store, const ValuesByWord& map) {
  std::vector<AcyclicStore::Branch> branches;
  for (const auto& [word, value] : map) branches.push_back({word, store.make(value)});
  return store.unite(branches);
}

// NOLINTNEXTLINE(misc-no-recursion): the words are short.
void list_into(ValuesByWord& map, const AcyclicStore& store, AcyclicStore::Node node,
               const std::string& prefix) {
  if (store.value(node) != AcyclicStore::kNoValue) map[prefix] = store.value(node);
  for (const AcyclicStore::Edge edge : store.edges(node))
    list_into(map, store, edge.target, prefix + static_cast<char>(edge.label));
}

// Equal maps must also be one node, however they were made.
void expect_map(AcyclicStore& store, AcyclicStore::Node node, const ValuesByWord& expected) {
  ValuesByWord found;
  list_into(found, store, node, "");
  EXPECT_EQ(found, expected);
  EXPECT_EQ(node, node_of(store, expected));
}

TEST(AcyclicStore, CombinesAsMapsDo) {
  for_each_seed(200, [](Random& random) {
    AcyclicStore store(greater_value);
    const ValuesByWord a = random_map(random);
    const ValuesByWord b = random_map(random);
    ValuesByWord either = b;
    ValuesByWord both;
    ValuesByWord only_a;
    for (const auto& [word, value] : a) {
      merge_into(either, word, value);
      (b.contains(word) ? both : only_a)[word] = value;
    }
    expect_map(store, store.unite(node_of(store, a), node_of(store, b)), either);
    expect_map(store, store.intersect(node_of(store, a), node_of(store, b)), both);
    expect_map(store, store.subtract(node_of(store, a), node_of(store, b)), only_a);
  });
}

TEST(AcyclicStore, ExtendsAndReversesEachWord) {
  for_each_seed(200, [](Random& random) {
    AcyclicStore store(greater_value);
    const ValuesByWord stems = random_map(random);
    const std::vector<ValuesByWord> endings{random_map(random), random_map(random), {}};
    const std::vector nodes{node_of(store, endings[0]), node_of(store, endings[1]),
                            AcyclicStore::kEmpty};
    ValuesByWord forms;
    ValuesByWord reversed;
    for (const auto& [stem, paradigm] : stems) {
      reversed[{stem.rbegin(), stem.rend()}] = paradigm;
      for (const auto& [ending, value] : endings[paradigm]) merge_into(forms, stem + ending, value);
    }
    const AcyclicStore::Node root = node_of(store, stems);
    expect_map(store, store.extend(root, [&](AcyclicStore::Value value) { return nodes[value]; }),
               forms);
    expect_map(store, store.reverse(root), reversed);
  });
}

}  // namespace
}  // namespace minlex::test
