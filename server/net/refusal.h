#pragma once

#include <string>
#include <utility>

#include "server/net/protocol.h"

namespace minlex::server {

// For a connection past the limit: sends one fixed message and ends.
class Refusal final : public Protocol {
 public:
  Refusal(std::string message, Clock::time_point now)
      : message_(std::move(message)), give_up_at_(now + std::chrono::seconds(1)) {}

  void receive(std::string_view /*bytes*/) override {}
  bool produce(std::string& out) override {
    out += std::exchange(message_, {});
    return false;
  }
  bool wants_input() const override { return true; }
  bool is_finished() const override { return message_.empty(); }
  Clock::time_point next_timer() const override { return give_up_at_; }
  void on_timer() override { message_.clear(); }
  void on_phase() override {}
  std::size_t buffered_bytes() const override { return 0; }
  void shed(std::size_t /*bytes*/) override {}

 private:
  std::string message_;
  Clock::time_point give_up_at_;
};

}  // namespace minlex::server
