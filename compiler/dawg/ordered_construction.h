#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/frozen_register.h"
#include "compiler/dawg/state_copier.h"
#include "compiler/dawg/state_table.h"

namespace minlex::detail {

// The sorted algorithm of Daciuk, Mihov, Watson and Watson (2000). As words come in byte order,
// only the states on the last word's path, the "open path", can still gain arcs. When the next word
// leaves that path, the states past the common prefix are frozen, deepest first: each is replaced
// by an equal state from the register, or is added to it. So the frozen states are all distinct,
// and come in canonical order. Time is linear in the input, and memory in the minimal automaton.
//
// Several automata can be built one after another in the same table, where they share states, and
// can then be appended to another construction. That is how ranges of words are built in parallel.
class OrderedConstruction {
 public:
  OrderedConstruction() = default;
  OrderedConstruction(const OrderedConstruction&) = delete;
  OrderedConstruction& operator=(const OrderedConstruction&) = delete;
  ~OrderedConstruction() = default;

  // Has the contract of SortedBuilder::add().
  bool add(std::string_view word);

  // Adds the word made of the previous word's first `common` bytes and then `rest`. Requires that
  // `common` is the length of their longest common prefix, and that the word is new and in order.
  void add_unchecked(std::size_t common, std::string_view rest);

  // Adds all the words that start with `prefix`, which must sort after the words added so far.
  // `copy()` must make the states that follow the prefix with freeze(), and return the one that the
  // prefix leads to.
  void add_branch(std::string_view prefix, const auto& copy) {
    open_branch(prefix);
    branch_ = copy();
  }
  // Returns the frozen state equal to `state`, and adds it if it is new. Its targets must be
  // frozen.
  StateId freeze(const StateView& state) { return register_.find_or_append(state); }

  // Adds all the words that state `root` of `source` accepts. They must sort after the words added
  // so far. `copier` must read from `source`.
  void append(const StateTable& source, StateId root, StateCopier<StateTable>& copier);

  // Freezes the open path. Returns the root, or kNoState if no word was added since the last call.
  StateId finish_automaton();

  const StateTable& states() const noexcept { return states_; }
  // Hands over the table. The construction cannot be used afterwards.
  StateTable take_states();

 private:
  // A state on the open path.
  struct Level {
    bool is_blank() const noexcept { return frozen_arcs == 0 && !is_final; }

    std::uint16_t frozen_arcs = 0;  // How many entries of the stack `open_arcs_` are this state's.
    bool is_final = false;
  };
  struct CachedState {
    std::uint64_t key = 0;
    StateId state = kNoState;
  };
  static constexpr unsigned kMostCacheBits = 18;

  std::string_view last_word() const noexcept { return {word_.data(), length_}; }
  std::size_t common_prefix(std::string_view word) const noexcept;
  void open_path(std::size_t common, std::string_view rest);
  StateId freeze_path_from(std::size_t depth);
  void open_branch(std::string_view prefix);
  StateId freeze_single_arc(Transition arc, bool is_final);

  StateTable states_;
  FrozenRegister register_{states_};
  // A direct-mapped cache in front of the register. Most lookups are for the same few states with
  // one arc. It grows with the automaton.
  unsigned cache_bits_ = 12;
  JobVector<CachedState> single_arc_cache_ = JobVector<CachedState>(std::size_t{1} << cache_bits_);
  StateId leaf_ = kNoState;  // The accepting state with no arcs, once it is frozen.

  bool has_path_ = false;
  std::vector<char> word_ = std::vector<char>(1);
  std::size_t length_ = 0;
  // The frozen state in which the open path ends after add_branch(), and otherwise kNoState.
  StateId branch_ = kNoState;
  // By depth. Entries past the end of the open path are blank.
  std::vector<Level> levels_ = std::vector<Level>(1);
  // The arcs from open states to frozen ones, shallowest first.
  GrowingArray<Transition> open_arcs_;
};

}  // namespace minlex::detail
