#include "server/live/write_batcher.h"

#include <memory>
#include <utility>

namespace minlex::server {

void WriteBatcher::submit(store::Engine& engine, std::string entry, Done done) {
  const std::size_t bytes = store::CommitQueue::size_of(entry);
  if (bytes_ + bytes > store::kGroupBytes) flush(engine);
  if (entries_.empty()) post_([this, &engine] { flush(engine); });
  entries_.push_back(std::move(entry));
  dones_.push_back(std::move(done));
  bytes_ += bytes;
}

void WriteBatcher::flush(store::Engine& engine) {
  if (entries_.empty()) return;
  bytes_ = 0;
  const auto dones = std::make_shared<const std::vector<Done>>(std::exchange(dones_, {}));
  engine.submit(std::exchange(entries_, {}), [this, dones](std::vector<store::Verdict> verdicts) {
    post_([dones, verdicts = std::move(verdicts)] {
      for (std::size_t i = 0; i < verdicts.size(); ++i) (*dones)[i](verdicts[i]);
    });
  });
}

}  // namespace minlex::server
