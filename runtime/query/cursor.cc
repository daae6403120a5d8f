#include "minlex/cursor.h"

#include "minlex/word_range.h"
#include "runtime/layouts/image.h"

namespace minlex {
namespace {

template <Layout L>
State state_after(const L& layout, Arc arc) {
  return arc == kNoArc ? layout.root() : layout.target(arc);
}

// Stores `next` in `arc` and returns true, unless `next` is kNoArc.
bool take(Arc next, Arc& arc) {
  if (next != kNoArc) arc = next;
  return next != kNoArc;
}

}  // namespace

bool Cursor::step(char byte) noexcept { return step({&byte, 1}); }

bool Cursor::step(std::string_view bytes) noexcept {
  return bytes.empty() || image_->visit([&](const auto& layout) {
    State state = state_after(layout, arc_);
    return walk(layout, state, bytes.substr(0, bytes.size() - 1)) &&
           take(layout.find_arc(state, static_cast<std::uint8_t>(bytes.back())), arc_);
  });
}

bool Cursor::is_word() const noexcept {
  return image_->visit(
      [&](const auto& layout) { return layout.is_final(state_after(layout, arc_)); });
}

bool Cursor::to_first_child() {
  return image_->visit(
      [&](const auto& layout) { return take(layout.first_arc(state_after(layout, arc_)), arc_); });
}

bool Cursor::to_next_sibling() {
  return arc_ != kNoArc &&
         image_->visit([&](const auto& layout) { return take(layout.next_arc(arc_), arc_); });
}

char Cursor::last_byte() const noexcept {
  if (arc_ == kNoArc) return 0;
  return image_->visit([&](const auto& layout) { return static_cast<char>(layout.label(arc_)); });
}

std::uint64_t Cursor::state_id() const noexcept {
  return image_->visit([&](const auto& layout) { return layout.key(state_after(layout, arc_)); });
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
