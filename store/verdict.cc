#include "store/internal/verdict.h"

#include <new>
#include <stdexcept>
#include <string>

#include "minlex/store.h"

namespace minlex::store {
namespace {

// The exceptions are made anew, because copies of one would still share its text.
std::function<void()> thrower_of(const std::exception& refusal) {
  const std::string text = refusal.what();
  if (const auto* const error = dynamic_cast<const StoreError*>(&refusal))
    return [fault = error->fault(), text] { throw StoreError(fault, text); };
  if (const auto* const error = dynamic_cast<const Error*>(&refusal)) {
    return [code = error->code(), message = error->message(), number = error->error_number()] {
      throw Error(code, message, number);
    };
  }
  if (dynamic_cast<const std::bad_alloc*>(&refusal) != nullptr)
    return [] { throw std::bad_alloc(); };
  return [text] { throw std::runtime_error(text); };
}

}  // namespace

Verdict::Verdict(const std::exception& refusal) : throw_refusal_(thrower_of(refusal)) {}

}  // namespace minlex::store
