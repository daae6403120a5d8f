#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "server/protocol.h"

namespace minlex::server {

// Who makes a call, as far as its headers tell, and so what the call may do.
class Caller {
 public:
  // `name` is in lower case.
  void add_header(const Snapshot& snapshot, std::string_view name, std::string_view value);

  bool has_write_token() const noexcept { return token_allows_ == Access::kWrite; }
  bool has_token() const noexcept { return token_allows_ != Access::kPublic; }
  // Whether reading needs a token that the caller lacks.
  bool is_anonymous(const Snapshot& snapshot) const noexcept {
    return !has_token() && !snapshot.read_tokens.empty();
  }
  // Returns the error if the caller may not use the method. A null method needs what a read does.
  // Whether the dictionary of an anonymous call is public is checked later, by its Context.
  std::optional<Outcome> refusal(const ThreadState& thread, Port port, const Method* method) const;
  // Whether a caller who could write under one snapshot can under a later one, as a stream may
  // last.
  bool may_still_write(const Snapshot& then, const Snapshot& now) const;

 private:
  std::optional<Outcome> refusal_of_write(const ThreadState& thread, Port port) const;

  Access token_allows_ = Access::kPublic;
  // These are noted only by a server with live dictionaries.
  std::string authorization_;
  std::string host_;
  std::optional<std::string> origin_;
  bool is_forwarded_ = false;
};

}  // namespace minlex::server
