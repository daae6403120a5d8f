#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "runtime/layouts/image.h"
#include "runtime/query/traversal.h"

namespace minlex {

template <Layout L, Matcher M>
class TraversalSource final : public detail::WordSource {
 public:
  TraversalSource(std::shared_ptr<const detail::Image> image, Traversal<L, M> traversal)
      : image_(std::move(image)),
        traversal_(std::move(traversal)),
        words_left_(image_->info().words) {}

  std::string_view next() override {
    const std::string_view word = traversal_.next();
    if (word.data() != nullptr && words_left_-- == 0) [[unlikely]] {
      image_->container().damaged("more words than the header states");
    }
    return word;
  }

  std::string_view searched_through() const noexcept override {
    return traversal_.searched_through();
  }

 private:
  std::shared_ptr<const detail::Image> image_;
  Traversal<L, M> traversal_;
  std::uint64_t words_left_;
};

// The words that `matcher` accepts, start with `prefix` and are not below `from`.
template <Matcher M>
WordRange search(const std::shared_ptr<const detail::Image>& image, M matcher,
                 std::string_view prefix, std::string_view from) {
  return image->visit([&]<Layout L>(const L& layout) {
    return WordRange(std::make_unique<TraversalSource<L, M>>(
        image, Traversal<L, M>(layout, std::move(matcher), prefix, from)));
  });
}

}  // namespace minlex
