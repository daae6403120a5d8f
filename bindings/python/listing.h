#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "bindings/python/module.h"

namespace minlex::python {

// A Python iterator over words. It keeps their dictionary open.
class Listing {
 public:
  static constexpr Kind kKind = Kind::kListing;

  enum class Items : std::uint8_t { kPairs, kValues };

  // `list` is given a budget of `max_work` steps, which also lets Ctrl-C through. With `values`,
  // each item is a word and its value there, or the value alone.
  Listing(std::uint64_t max_work, const std::function<WordRange(Budget& work)>& list,
          std::optional<Dictionary> values = {}, Items items = Items::kPairs);

  // A null object after the last, and after an error.
  py::object next();

 private:
  std::unique_ptr<Budget> work_;
  std::optional<WordRange> words_;
  std::optional<Dictionary> values_;
  Items items_;
  WordRange::iterator at_;
  bool is_running_ = false;
};

}  // namespace minlex::python
