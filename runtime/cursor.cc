#include "minlex/cursor.h"

#include "minlex/word_range.h"
#include "runtime/image.h"

namespace minlex {
namespace {

template <Layout L>
bool take(const L& layout, Arc arc, State& state) {
  if (arc != kNoArc) state = layout.target(arc);
  return arc != kNoArc;
}

}  // namespace

bool Cursor::step(char byte) noexcept {
  return image_->visit([&](const auto& layout) {
    return take(layout, layout.find_arc(state_, static_cast<std::uint8_t>(byte)), state_);
  });
}

bool Cursor::step(std::string_view bytes) noexcept {
  State state = state_;
  if (!image_->visit([&](const auto& layout) { return walk(layout, state, bytes); })) return false;
  state_ = state;
  return true;
}

bool Cursor::is_word() const noexcept {
  return image_->visit([&](const auto& layout) { return layout.is_final(state_); });
}

bool Cursor::to_first_child() {
  return image_->visit(
      [&](const auto& layout) { return take(layout, layout.first_arc(state_), state_); });
}

bool Cursor::to_next_sibling() {
  return image_->visit([&](const auto& layout) {
    const Arc arc = layout.incoming_arc(state_);
    return arc != kNoArc && take(layout, layout.next_arc(arc), state_);
  });
}

char Cursor::last_byte() const noexcept {
  return image_->visit([&](const auto& layout) {
    return static_cast<char>(layout.label(layout.incoming_arc(state_)));
  });
}

std::uint64_t Cursor::state_id() const noexcept {
  return image_->visit([&](const auto& layout) { return layout.key(state_); });
}

std::string_view PrefixRange::next() noexcept {
  while (next_length_ <= text_.size()) {
    if (next_length_ != 0 && !cursor_.step(text_[next_length_ - 1])) break;
    const std::size_t length = next_length_++;
    if (cursor_.is_word()) return {text_.data(), length};
  }
  return {};
}

}  // namespace minlex
