#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <utility>

#include "base/system/internal/job_memory.h"

namespace minlex {

// A hash map in a job's arena, where growing it causes no page faults.
template <typename Key, typename Value>
using JobMap = absl::flat_hash_map<Key, Value, absl::Hash<Key>, std::equal_to<Key>,
                                   JobAllocator<std::pair<const Key, Value>>>;

}  // namespace minlex
