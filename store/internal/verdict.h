#pragma once

#include <exception>
#include <functional>

#include "minlex/writes.h"

namespace minlex::store {

// What became of an entry. One refusal can reach writers on many threads, so a verdict holds what
// the error says, and each writer catches an exception of its own.
class Verdict {
 public:
  explicit Verdict(const WriteResult& result) : result_(result) {}
  explicit Verdict(const std::exception& refusal);

  // Returns the result, or throws the refusal.
  WriteResult get() const {
    if (throw_refusal_) throw_refusal_();
    return result_;
  }

 private:
  WriteResult result_;
  std::function<void()> throw_refusal_;
};

}  // namespace minlex::store
