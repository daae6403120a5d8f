#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "server/protocol.h"

namespace minlex::server {

// Times one request, and logs it if it takes as long as --slow-query-ms.
class SlowQuery {
 public:
  // These return null without that option. The clock starts at the thread's `now`.
  static std::unique_ptr<SlowQuery> of_message(const ThreadState& thread, const Method& method,
                                               std::string_view message, bool is_compressed);
  static std::unique_ptr<SlowQuery> of_http(const ThreadState& thread, const Method& method,
                                            std::string_view query, std::string_view body);

  SlowQuery(const ThreadState& thread, const Method& method, std::string request, bool is_message);

  void end(std::string_view dictionary, StatusCode status) const noexcept;

 private:
  std::string describe_request() const;

  const Method& method_;
  Clock::time_point started_;
  std::chrono::milliseconds least_;
  std::string request_;
  bool is_message_;  // Otherwise `request_` is text already.
};

}  // namespace minlex::server
