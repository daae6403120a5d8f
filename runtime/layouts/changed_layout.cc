#include "runtime/layouts/changed_layout.h"

#include "runtime/internal/file_parts.h"
#include "runtime/layouts/image.h"

namespace minlex {

ChangedLayout::ChangedLayout(const ChangedWords& changed)
    : changed_(&changed),
      states_(changed.states ? *changed.states : ChangedStates()),
      file_(open_stored_layout(container_of(changed.file))) {}

bool ChangedLayout::contains(std::string_view word) const noexcept {
  const std::optional<WordChange> change = changed_->changes->find(word);
  return change ? change->is_present : changed_->file.contains(word);
}

void ChangedLayout::contains_many(std::span<const std::string_view> words,
                                  bool* found) const noexcept {
  detail::image_of(changed_->file)->contains_many(words, found);
  changed_->changes->amend(words, found);
}

void ChangedLayout::damaged(const char* fault) const {
  container_of(changed_->file).damaged(fault);
}

Dictionary changed_dictionary(ChangedWords changed) {
  return detail::dictionary_of(std::make_shared<const detail::Image>(std::move(changed)));
}

const ChangedWords* changes_of(const Dictionary& dictionary) noexcept {
  return detail::image_of(dictionary)->changed();
}

void refuse_changed(const Dictionary& dictionary, std::string_view job) {
  if (changes_of(dictionary) == nullptr) return;
  throw Error(ErrorCode::kUnsupported,
              printable(container_of(dictionary).name()) +
                  ": the dictionary has changes that are in no file yet, so it cannot be " +
                  std::string(job) + "; take a snapshot from its store");
}

}  // namespace minlex
