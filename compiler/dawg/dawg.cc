#include "minlex/dawg.h"

#include <utility>

#include "compiler/dawg/state_table.h"
#include "compiler/internal/output_file.h"
#include "compiler/layout/write_layout.h"

namespace minlex {

LayoutKind layout_named(std::string_view name) {
  std::string names;
  for (const auto& [known, kind] : kLayoutNames) {
    if (known == name) return kind;
    names.append(names.empty() ? "" : " or ").append(known);
  }
  throw Error(ErrorCode::kInvalidArgument, "the layout is " + names + ", not " + quote(name));
}

Dawg::Dawg(std::shared_ptr<const detail::StateTable> states, std::uint64_t word_count)
    : states_(std::move(states)), word_count_(word_count) {}

const detail::StateTable& detail::states_of(const Dawg& dawg) noexcept { return *dawg.states_; }

std::uint64_t Dawg::state_count() const noexcept { return states_->size(); }
std::uint64_t Dawg::transition_count() const noexcept { return states_->transition_count(); }

std::vector<std::byte> Dawg::serialize(const WriteOptions& options) const {
  return write_layout(*states_, options, {}).to_vector();
}

void Dawg::save(const std::filesystem::path& path, const WriteOptions& options) const {
  OutputFile(path).replace(serialize(options));
}

}  // namespace minlex
