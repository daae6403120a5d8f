#include <array>
#include <bit>

#include "compiler/layout/base_allocator.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

TEST(BaseAllocator, SharesNoBaseOrUnitAndWastesLittle) {
  for_each_seed(10, [](Random& random) {
    BaseAllocator allocator;
    std::set<std::size_t> bases{0};
    std::set<std::size_t> units{0};
    for (int state = 0; state < 10000; ++state) {
      std::set<std::uint8_t> labels;
      const auto arcs =
          std::size_t{1} + static_cast<std::size_t>(std::countr_zero(random() | 1024U));
      while (labels.size() < arcs) labels.insert(static_cast<std::uint8_t>(random()));
      std::vector<Transition> transitions;
      transitions.reserve(arcs);
      for (const std::uint8_t label : labels) transitions.push_back({0, label});
      const std::size_t base = allocator.allocate(transitions);
      ASSERT_TRUE(bases.insert(base).second);
      for (const std::uint8_t label : labels) ASSERT_TRUE(units.insert(base + label).second);
    }
    EXPECT_GE(allocator.unit_count(), *bases.rbegin() + format::kLabels);
    EXPECT_LT(allocator.unit_count(), units.size() * 105 / 100);
  });
}

// The words are x y z, and x y z ! where bit z of the number x y is set.
detail::StateTable three_full_levels(unsigned first_bytes) {
  detail::StateTable states;
  const StateId leaf = states.append({{}, true});
  const std::array<Transition, 1> to_leaf{{{leaf, '!'}}};
  const StateId goes_on = states.append({to_leaf, true});
  const auto add_state = [&](unsigned arcs, const auto& target_of) {
    std::vector<Transition> transitions(arcs);
    for (unsigned label = 0; label < arcs; ++label) {
      transitions[label] = {target_of(label), static_cast<std::uint8_t>(label)};
    }
    return states.append({transitions, false});
  };
  add_state(first_bytes, [&](unsigned x) {
    return add_state(256, [&](unsigned y) {
      return add_state(256, [&](unsigned z) {
        return z < 16 && (((x * 256) + y) >> z) % 2 == 1 ? goes_on : leaf;
      });
    });
  });
  return states;
}

TEST(FastWriter, WidensItsUnitsOnlyWhenItMust) {
  for (const unsigned first_bytes : {127U, 128U}) {
    CraftedFile file(three_full_levels(first_bytes));
    EXPECT_EQ(file.section(0).element_bytes, first_bytes == 127 ? 4 : 8);
    const Dictionary dictionary = file.open();
    for (unsigned xy = 0; xy < first_bytes * 256; ++xy) {
      const std::string word{static_cast<char>(xy / 256), static_cast<char>(xy), '\3', '!'};
      ASSERT_EQ(dictionary.contains(word), (xy & 8U) != 0) << quote(word);
    }
  }
}

}  // namespace
}  // namespace minlex::test
