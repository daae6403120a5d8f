#pragma once

#include <cassert>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <future>
#include <mutex>
#include <optional>
#include <system_error>
#include <utility>

namespace minlex {

// A producer and a consumer with a bounded queue between them. run() calls produce(give) on a
// second thread, and consume(item) on the calling thread for each item given, in order. If either
// throws, both stop and the exception is rethrown. If no thread can be started, both run on the
// calling thread.
template <typename Item>
class Pipeline {
 public:
  void run(const auto& produce, const auto& consume) {
    std::future<void> producer;
    try {
      producer = std::async(std::launch::async, [&] {
        const Closer closer{*this};
        produce([&](Item item) { give(std::move(item)); });
      });
    } catch (const std::system_error&) {
      return produce(consume);
    }
    const Closer closer{*this};
    while (std::optional<Item> item = take()) consume(std::move(*item));
    producer.get();
  }

 private:
  static constexpr std::size_t kMostWaiting = 16;

  struct Closer {
    ~Closer() {
      const std::scoped_lock lock(pipeline.mutex_);
      pipeline.is_closed_ = true;
      pipeline.changed_.notify_all();
    }
    Pipeline& pipeline;
  };

  void give(Item item) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return is_closed_ || items_.size() < kMostWaiting; });
    // The consumer has failed, so this only unwinds the producer.
    if (is_closed_) throw std::exception();
    assert(items_.size() < kMostWaiting);
    items_.push_back(std::move(item));
    changed_.notify_all();
  }

  std::optional<Item> take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return is_closed_ || !items_.empty(); });
    if (items_.empty()) return std::nullopt;
    std::optional<Item> item = std::move(items_.front());
    items_.pop_front();
    changed_.notify_all();
    return item;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Item> items_;
  bool is_closed_ = false;
};

}  // namespace minlex
