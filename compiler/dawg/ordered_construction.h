#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/dawg/frozen_register.h"
#include "compiler/dawg/state_copier.h"
#include "compiler/dawg/state_table.h"

namespace minlex::detail {

// The sorted algorithm itself. The path of the last word is open; all else is frozen and unique.
// States freeze in canonical order.
//
// Several automata can be built one after another in the same table, sharing their states, and
// be appended to another construction. That is how ranges of words are built in parallel.
class OrderedConstruction {
 public:
  OrderedConstruction() = default;
  OrderedConstruction(const OrderedConstruction&) = delete;
  OrderedConstruction& operator=(const OrderedConstruction&) = delete;
  ~OrderedConstruction() = default;

  // As SortedBuilder::add().
  bool add(std::string_view word);

  // Adds the word that is the last one's first `common` bytes and then `rest`. The caller has seen
  // to it that this is the longest common prefix, and that the word is new and in order.
  void add_unchecked(std::size_t common, std::string_view rest);

  // Adds all the words that start with `prefix`, which must sort after those added so far. `copy`
  // makes the states that follow the prefix, with freeze(), and returns the first.
  void add_branch(std::string_view prefix, const auto& copy) {
    open_branch(prefix);
    tail_ = copy();
  }
  // The state equal to this one, whose targets are frozen. It is added if it is new.
  StateId freeze(const StateView& state) { return register_.find_or_append(state); }

  // Adds all words of `root`, which must sort after those added so far.
  void append(const StateTable& source, StateId root, StateCopier<StateTable>& copier);

  // Freezes the open path. Returns the root, or kNoState if no word was added since the last call.
  StateId finish_automaton();

  const StateTable& states() const noexcept { return states_; }
  // Ends all building.
  StateTable take_states();

 private:
  // A state on the open path.
  struct Level {
    std::uint16_t frozen_arcs = 0;  // Its share of the top of `open_arcs_`.
    bool is_final = false;
  };
  struct CachedState {
    std::uint64_t key = 0;
    StateId state = kNoState;
  };
  static constexpr unsigned kCacheBits = 12;

  std::string_view last_word() const noexcept { return {word_.data(), length_}; }
  std::size_t common_prefix(std::string_view word) const noexcept;
  void open_path(std::size_t common, std::string_view rest);
  StateId freeze_path_from(std::size_t depth);
  void open_branch(std::string_view prefix);
  StateId freeze_single_arc(Transition arc, bool is_final);

  StateTable states_;
  FrozenRegister register_{states_};
  // Most lookups are for a few thousand states with one arc, and skip the register.
  std::vector<CachedState> single_arc_cache_ = std::vector<CachedState>(1U << kCacheBits);
  StateId leaf_ = kNoState;

  bool has_path_ = false;
  std::vector<char> word_ = std::vector<char>(1);
  std::size_t length_ = 0;
  StateId tail_ = kNoState;  // The frozen state that the path ends in, if it ends in a branch.
  std::vector<Level> levels_ = std::vector<Level>(1);  // By depth; blank past the path.
  GrowingArray<Transition> open_arcs_;
};

}  // namespace minlex::detail
