#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// A misspelt word, with all that could have been meant at each of its characters worked out once,
// so that the search only has to try it.
class TypedWord {
 public:
  struct Edit {
    int cost = 0;
    std::uint32_t next = 0;  // The place that it leads to.
    std::uint32_t text_start = 0;
    std::uint32_t text_size = 0;
  };

  // Before a character, or after the last.
  struct Place {
    std::string_view bytes;  // The character in lower case.
    char32_t lower = 0;
    char32_t bare = 0;
    int surcharge = 0;               // On replacing it or leaving it out.
    int surcharge_before = 0;        // On a letter that is missing before it.
    int capital_cost = 0;            // Of a capital meant here.
    int reach = 0;                   // The most that a path may cost up to here.
    int cheapest = 0;                // Of the edits that change a letter.
    int cheapest_of_any_letter = 0;  // Of those that the rows give.
    const ErrorModel::Row* wrong = nullptr;
    std::uint32_t first_edit = 0;  // By cost.
    std::uint32_t end_edit = 0;
  };

  TypedWord(std::string_view word, const Casing& casing, const ErrorModel& model);
  TypedWord(const TypedWord&) = delete;
  TypedWord& operator=(const TypedWord&) = delete;
  ~TypedWord() = default;

  const ErrorModel& model() const noexcept { return model_; }
  const Casing& casing() const noexcept { return casing_; }
  const std::string& lower() const noexcept { return lower_; }
  std::uint32_t length() const noexcept { return static_cast<std::uint32_t>(places_.size() - 1); }
  const Place& place(std::uint32_t index) const noexcept { return places_[index]; }
  const Edit& edit(std::uint32_t index) const noexcept { return edits_[index]; }
  std::string_view text(const Edit& edit) const noexcept {
    return {texts_.data() + edit.text_start, edit.text_size};
  }

 private:
  void add_edits(std::uint32_t at);
  void add_swaps(std::uint32_t at);
  void add_model_edits(std::uint32_t at, std::span<const CostedEdit> edits);
  void add_edit(std::uint32_t at, std::uint32_t next, std::string_view text, int cost);

  const ErrorModel& model_;
  Casing casing_;
  std::string lower_;
  std::vector<Place> places_;
  std::vector<Edit> edits_;
  std::string texts_;
};

}  // namespace minlex::spelling
