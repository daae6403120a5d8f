#include "store/state/requests.h"

namespace minlex::store {

std::optional<WriteResult> RecentRequests::result_of(const Entry& entry) const {
  const auto found = entry.key == 0 ? by_key_.end() : by_key_.find(entry.key);
  if (found == by_key_.end()) return std::nullopt;
  const Known& known = *found->second;
  if (known.digest != static_cast<std::uint32_t>(entry.digest)) {
    throw Error(ErrorCode::kInvalidArgument,
                "the request id was used for another request; give each request its own");
  }
  return WriteResult{known.revision, known.added, known.removed, true};
}

void RecentRequests::add(const Entry& entry, const WriteResult& result) {
  const auto minutes = static_cast<std::uint32_t>(entry.seconds / 60);
  if (entry.key != 0) {
    push({entry.key, result.revision, static_cast<std::uint32_t>(entry.digest), minutes,
          static_cast<std::uint32_t>(result.added), static_cast<std::uint32_t>(result.removed)});
  }
  while (order_.size() > kMost ||
         (order_.size() > kLeast && order_.front().minutes + (kSeconds / 60) < minutes)) {
    by_key_.erase(order_.front().key);
    order_.pop_front();
  }
}

void RecentRequests::push(const Known& known) { by_key_[known.key] = &order_.emplace_back(known); }

void RecentRequests::write(std::string& out) const {
  put_number(out, order_.size());
  for (const Known& known : order_) out.append(reinterpret_cast<const char*>(&known), sizeof known);
}

void RecentRequests::read(FieldReader& in) {
  for (std::size_t count = in.count(); count != 0; --count) {
    Known known{};
    std::memcpy(&known, in.take(sizeof known).data(), sizeof known);
    in.require(!by_key_.contains(known.key));
    push(known);
  }
}

}  // namespace minlex::store
