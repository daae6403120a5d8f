#include "minlex/unsorted_builder.h"

#include <array>
#include <cassert>
#include <vector>

#include "compiler/dawg/read_states.h"
#include "compiler/dawg/state_copier.h"
#include "compiler/dawg/state_pool.h"
#include "compiler/dawg/state_register.h"

namespace minlex {

// The unsorted algorithm of Daciuk, Mihov, Watson and Watson (2000), extended to removal. Adding or
// removing a word affects only the states on its path, so these are rebuilt from the word's end up
// to the root and merged with equivalent states from the register. A confluence state, which is one
// with several incoming arcs, also serves other prefixes; it and the states below it are cloned
// instead of changed. A change costs time in proportion to the arcs of the states on the path.
//
// Between changes, every live state is in the register, and its reference count is the number of
// its incoming arcs, plus one if it is `root_`.
class UnsortedBuilder::Impl {
 public:
  void load(const Dictionary& dictionary) {
    const detail::StateTable table = read_states(dictionary);
    // The pool is empty and the table's states are distinct, so each state keeps its id.
    for (StateId state = 0; state < table.size(); ++state) {
      const StoredState stored = table.view(state);
      root_ = intern(stored.as_view());
      assert(root_ == state);
    }
    retain(root_);
    word_count_ = dictionary.size();
  }

  bool contains(std::string_view word) const noexcept {
    StateId state = root_;
    for (std::size_t i = 0; i < word.size() && state != kNoState; ++i) state = step(state, word[i]);
    return is_final(state);
  }

  // Adds the word if `present` is true, and otherwise removes it. Returns whether the set changed.
  bool set(std::string_view word, bool present) {
    path_.assign(word.size() + 1, kNoState);
    path_[0] = root_;
    for (std::size_t i = 0; i < word.size() && path_[i] != kNoState; ++i) {
      path_[i + 1] = step(path_[i], word[i]);
    }
    if (is_final(path_.back()) == present) return false;
    rebuild_path(word, present);
    word_count_ = present ? word_count_ + 1 : word_count_ - 1;
    return true;
  }

  const StatePool& pool() const noexcept { return pool_; }
  StateId root() const noexcept { return root_; }
  std::uint64_t word_count() const noexcept { return word_count_; }

 private:
  bool is_final(StateId state) const noexcept {
    return state != kNoState && pool_.view(state).is_final;
  }

  StateId step(StateId state, char byte) const noexcept {
    for (const Transition& transition : pool_.view(state).transitions) {
      if (transition.label == static_cast<std::uint8_t>(byte)) return transition.target;
    }
    return kNoState;
  }

  // Rebuilds `path_` from its end. Each state is replaced by an equivalent one from the register if
  // there is one. Otherwise it is changed in place, or cloned if other prefixes lead to it too. A
  // change in place keeps the state's id, so the states above it need no work.
  void rebuild_path(std::string_view word, bool present) {
    std::size_t first_shared = path_.size();
    // The rebuilt state one level down. This function holds a reference to it.
    StateId below = kNoState;
    for (std::size_t depth = path_.size(); depth-- > 0;) {
      const StateId old = path_[depth];
      const StateView wanted =
          depth == word.size() ? with_finality(old, present) : with_arc(old, word[depth], below);
      StateId state = kNoState;
      if (wanted.is_final || !wanted.transitions.empty()) {
        if (old != kNoState && depth < first_shared) {
          state = register_.find(wanted);
          // The first confluence state must be looked for now and no earlier. Reusing a state from
          // the register can create a confluence higher up this same path, and changing such a
          // state in place would close a cycle.
          if (state == kNoState) first_shared = find_first_shared(depth);
          if (state == kNoState && depth < first_shared) {
            change_in_place(old, wanted, depth == word.size() ? kNoState : path_[depth + 1]);
            return;
          }
        }
        if (state == kNoState) state = intern(wanted);
      }
      retain(state);
      release(std::exchange(below, state));
    }
    release(std::exchange(root_, below));
  }

  // Returns the depth of the path's first confluence state, or `depth` + 1 if there is none down to
  // `depth`.
  std::size_t find_first_shared(std::size_t depth) {
    std::size_t i = 0;
    while (i <= depth && pool_.references(path_[i]) == 1) ++i;
    return i;
  }

  StateView view_or_blank(StateId state) const {
    return state == kNoState ? StateView{} : pool_.view(state);
  }

  // Returns a copy of `state`, held in `scratch_`, that accepts or not as `is_final` says.
  StateView with_finality(StateId state, bool is_final) {
    const auto transitions = view_or_blank(state).transitions;
    std::ranges::copy(transitions, scratch_.begin());
    return {{scratch_.data(), transitions.size()}, is_final};
  }
  // Returns a copy of `state`, held in `scratch_`, whose arc on `byte` leads to `target`. A target
  // of kNoState removes the arc.
  StateView with_arc(StateId state, char byte, StateId target) {
    const auto label = static_cast<std::uint8_t>(byte);
    const StateView view = view_or_blank(state);
    std::size_t count = 0;
    auto old = view.transitions.begin();
    while (old != view.transitions.end() && old->label < label) scratch_[count++] = *old++;
    if (target != kNoState) scratch_[count++] = {target, label};
    if (old != view.transitions.end() && old->label == label) ++old;
    while (old != view.transitions.end()) scratch_[count++] = *old++;
    return {{scratch_.data(), count}, view.is_final};
  }

  // Gives `state` the content `wanted`. The reference that rebuild_path() holds to the new target
  // passes to the changed arc.
  void change_in_place(StateId state, const StateView& wanted, StateId old_target) {
    assert(pool_.references(state) == 1);
    register_.erase(state);
    pool_.assign(state, wanted);
    register_.find_or_create(wanted, [&] { return state; });
    release(old_target);
  }

  // Returns the registered state equal to `wanted`, and creates it if there is none.
  StateId intern(const StateView& wanted) {
    return register_.find_or_create(wanted, [&] {
      for (const Transition& transition : wanted.transitions) retain(transition.target);
      return pool_.create(wanted);
    });
  }

  void retain(StateId state) {
    if (state != kNoState) ++pool_.references(state);
  }

  // Drops one reference, and destroys every state that is left without any.
  void release(StateId state) {
    assert(state == kNoState || pool_.references(state) != 0);
    if (state == kNoState || --pool_.references(state) != 0) return;
    for (unreferenced_.push_back(state); !unreferenced_.empty();) {
      state = unreferenced_.back();
      unreferenced_.pop_back();
      register_.erase(state);
      for (const Transition& transition : pool_.view(state).transitions) {
        const StateId target = transition.target;
        if (--pool_.references(target) == 0) unreferenced_.push_back(target);
      }
      pool_.destroy(state);
    }
  }

  StatePool pool_;
  StateRegister<StatePool> register_{pool_};
  StateId root_ = kNoState;
  std::uint64_t word_count_ = 0;
  // The word's states by depth, and kNoState where the automaton has no such prefix.
  std::vector<StateId> path_;
  std::vector<StateId> unreferenced_;
  std::array<Transition, 256> scratch_{};
};

UnsortedBuilder::UnsortedBuilder() : impl_(std::make_unique<Impl>()) {}
UnsortedBuilder::UnsortedBuilder(const Dictionary& dictionary) : UnsortedBuilder() {
  impl_->load(dictionary);
}
UnsortedBuilder::UnsortedBuilder(UnsortedBuilder&& other) noexcept = default;
UnsortedBuilder& UnsortedBuilder::operator=(UnsortedBuilder&& other) noexcept = default;
UnsortedBuilder::~UnsortedBuilder() = default;

bool UnsortedBuilder::add(std::string_view word) {
  check_word_length(word);
  return impl_->set(word, true);
}

bool UnsortedBuilder::remove(std::string_view word) {
  return word.size() <= kMaxWordBytes && impl_->set(word, false);
}

bool UnsortedBuilder::contains(std::string_view word) const noexcept {
  return impl_->contains(word);
}

std::uint64_t UnsortedBuilder::word_count() const noexcept { return impl_->word_count(); }
std::uint64_t UnsortedBuilder::state_count() const noexcept { return impl_->pool().live_states(); }
std::uint64_t UnsortedBuilder::transition_count() const noexcept {
  return impl_->pool().live_transitions();
}

Dawg UnsortedBuilder::snapshot() const {
  auto table = std::make_shared<detail::StateTable>();
  if (impl_->root() != kNoState) {
    StateCopier(impl_->pool()).copy(impl_->root(), [&](const StateView& state) {
      return table->append(state);
    });
  }
  return {std::move(table), word_count()};
}

}  // namespace minlex
