#include "minlex/sorted_builder.h"

#include <utility>

#include "compiler/dawg/ordered_construction.h"

namespace minlex {

SortedBuilder::SortedBuilder() : construction_(std::make_unique<detail::OrderedConstruction>()) {}
SortedBuilder::SortedBuilder(SortedBuilder&& other) noexcept = default;
SortedBuilder& SortedBuilder::operator=(SortedBuilder&& other) noexcept = default;
SortedBuilder::~SortedBuilder() = default;

bool SortedBuilder::add(std::string_view word) {
  const bool is_new = construction_->add(word);
  word_count_ += is_new ? 1 : 0;
  return is_new;
}

Dawg SortedBuilder::finish() {
  const SortedBuilder finished = std::exchange(*this, SortedBuilder());
  finished.construction_->finish_automaton();
  return {std::make_shared<const detail::StateTable>(finished.construction_->take_states()),
          finished.word_count_};
}

}  // namespace minlex
