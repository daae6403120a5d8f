#include "minlex/graph.h"

#include "runtime/layouts/image.h"

namespace minlex {

DictionaryGraph::DictionaryGraph(const Dictionary& dictionary) noexcept
    : image_(detail::image_of(dictionary).get()) {}

State DictionaryGraph::root() const noexcept {
  return image_->visit([&](const auto& layout) { return layout.root(); });
}

Arc DictionaryGraph::find_arc(State state, std::uint8_t label) const noexcept {
  return image_->visit([&](const auto& layout) { return layout.find_arc(state, label); });
}

bool DictionaryGraph::is_final(State state) const noexcept {
  return image_->visit([&](const auto& layout) { return layout.is_final(state); });
}

Arc DictionaryGraph::first_arc(State state) const {
  return image_->visit([&](const auto& layout) { return layout.first_arc(state); });
}

Arc DictionaryGraph::next_arc(Arc arc) const {
  return image_->visit([&](const auto& layout) { return layout.next_arc(arc); });
}

std::uint8_t DictionaryGraph::label(Arc arc) const noexcept {
  return image_->visit([&](const auto& layout) { return layout.label(arc); });
}

State DictionaryGraph::target(Arc arc) const noexcept {
  return image_->visit([&](const auto& layout) { return layout.target(arc); });
}

std::uint64_t DictionaryGraph::key(State state) const noexcept {
  return image_->visit([&](const auto& layout) { return layout.key(state); });
}

bool DictionaryGraph::is_finite() const noexcept { return image_->info().is_finite; }

void DictionaryGraph::damaged(const char* fault) const { image_->container().damaged(fault); }

}  // namespace minlex
