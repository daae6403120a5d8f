#pragma once

#include <cstdint>
#include <optional>

#include "bindings/python/module.h"

namespace minlex::python {

// A Python iterator over words. It keeps their dictionary open.
class Listing {
 public:
  static constexpr Kind kKind = Kind::kListing;
  static constexpr std::string_view kAnnotation = "Iterator[str]";

  enum class Items : std::uint8_t { kPairs, kValues };

  // Without `values`, the items are words. With it, each word's value is looked up there, and
  // `items` chooses between (word, value) pairs and values alone.
  explicit Listing(WordListing words, std::optional<FileLexicon> values = {},
                   Items items = Items::kPairs);

  // Returns the next item, or a null object at the end. After it has thrown, the listing is at its
  // end.
  py::object next();

 private:
  std::optional<WordListing> words_;
  std::optional<FileLexicon> values_;
  Items items_;
  WordRange::iterator at_;
  bool is_running_ = false;
};

}  // namespace minlex::python
