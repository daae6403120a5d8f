#pragma once

#include <cstdint>
#include <stop_token>
#include <string_view>
#include <vector>

#include "store/internal/entry.h"
#include "store/internal/verdict.h"

namespace minlex::store {

// What puts a store's groups in order and keeps them: its own folder, or etcd. It passes every
// group, whoever wrote it, to Ledger::commit().
class Log {
 public:
  virtual ~Log() = default;

  // Returns the verdicts once the group is durable and has been applied here. Throws kUnavailable
  // if it cannot tell whether that will happen. One thread at a time may call it.
  virtual std::vector<Verdict> commit(std::string_view group, const std::stop_token& stop) = 0;
  // Whether a group may be logged twice. Its entries then need keys.
  virtual bool may_repeat_groups() const noexcept = 0;
  virtual std::uint64_t largest_file() const noexcept = 0;
};

}  // namespace minlex::store
