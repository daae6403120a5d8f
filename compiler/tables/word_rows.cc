#include "compiler/tables/word_rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "compiler/support/memory_budget.h"

namespace minlex {
namespace {

struct RowSizes {
  std::uint32_t word = 0;
  std::uint32_t value = 0;
};

RowSizes sizes_in(const char* record) {
  RowSizes sizes;
  std::memcpy(&sizes, record, sizeof sizes);
  return sizes;
}

}  // namespace

bool TableMemory::take(std::uint64_t bytes) {
  constexpr std::uint64_t kBudgetsToCount = 8;
  used_ += bytes;
  ++rows_;
  if (used_ / kBudgetsToCount >= limit_) refuse("well over");
  return has_room();
}

void TableMemory::require_room() const {
  if (!has_room()) refuse("about");
}

void TableMemory::refuse(std::string_view how_much) const {
  throw Error(
      ErrorCode::kLimit,
      {fmt::format(
           "the tables do not fit the memory budget of {}; they need {} {} beside the automaton",
           describe_size(limit_), how_much,
           describe_need(used_ + (rows_ * Workspace::kBytesPerValue))),
       ", so raise ", RemedySetting::kMemory});
}

std::string_view WordRows::Row::word() const noexcept {
  return {record_ + sizeof(RowSizes), sizes_in(record_).word};
}

std::string_view WordRows::Row::value() const noexcept {
  const RowSizes sizes = sizes_in(record_);
  return {record_ + sizeof(RowSizes) + sizes.word, sizes.value};
}

std::optional<std::string_view> WordRows::find(std::string_view word) const {
  const auto row = rows_.find(word);
  return row == rows_.end() ? std::nullopt : std::optional(row->value());
}

void WordRows::put(std::string_view word, std::string_view value) {
  // The peak, when the growing set holds its old and new arrays.
  constexpr std::uint64_t kBytesPerSlot = 31;
  const auto row = rows_.find(word);
  const bool is_new = row == rows_.end();
  const bool has_room = !is_new && value.size() <= row->value().size();
  const std::size_t bytes = sizeof(RowSizes) + word.size() + value.size();
  if (!has_room && !memory_.take(bytes + (is_new ? kBytesPerSlot : 0))) return;

  char* const record = has_room ? row->record_ : static_cast<char*>(records_.allocate(bytes, 1));
  const RowSizes sizes{static_cast<std::uint32_t>(word.size()),
                       static_cast<std::uint32_t>(value.size())};
  std::memcpy(record, &sizes, sizeof sizes);
  std::ranges::copy(value, std::ranges::copy(word, record + sizeof sizes).out);
  if (is_new) {
    rows_.insert(Row(record));
  } else {
    row->record_ = record;
  }
}

}  // namespace minlex
