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

  // With `values`, each item is a word and its value there, or the value alone.
  explicit Listing(WordListing words, std::optional<FileLexicon> values = {},
                   Items items = Items::kPairs);

  // A null object after the last, and after an error.
  py::object next();

 private:
  std::optional<WordListing> words_;
  std::optional<FileLexicon> values_;
  Items items_;
  WordRange::iterator at_;
  bool is_running_ = false;
};

}  // namespace minlex::python
