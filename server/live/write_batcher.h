#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "store/internal/engine.h"

namespace minlex::server {

// Gathers the writes that one event loop reads in a pass over its connections, and submits them
// together. So the loop and the store's thread wake each other once for all of them. Only the
// loop's thread may use it.
class WriteBatcher {
 public:
  using Done = std::function<void(const store::Verdict&)>;
  // Queues a task behind the loop's pending events. Any thread may call it.
  using Post = std::function<void(std::function<void()>)>;

  explicit WriteBatcher(Post post) : post_(std::move(post)) {}

  // Calls `done` later, on the loop's thread.
  void submit(store::Engine& engine, std::string entry, Done done);

 private:
  void flush(store::Engine& engine);

  Post post_;
  std::vector<std::string> entries_;
  std::vector<Done> dones_;
  std::size_t bytes_ = 0;
};

}  // namespace minlex::server
