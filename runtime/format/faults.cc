#include "runtime/format/faults.h"

#include <string>

#include "minlex/error.h"

namespace minlex {

void throw_damaged(std::string_view name, std::string_view fault) {
  throw Error(ErrorCode::kDamaged, printable(name) + ": the dictionary is damaged (" +
                                       std::string(fault) + "); restore it or compile it again");
}

void throw_newer(std::string_view name, std::string_view feature) {
  throw Error(ErrorCode::kNewerFormat, printable(name) + ": written by a newer minlex (" +
                                           std::string(feature) + "); upgrade minlex");
}

void throw_uncountable() {
  throw Error(ErrorCode::kUnsupported,
              {"infinitely many words match, or 2^64 and more", "; count a longer prefix",
               ", or list some with ", RemedySetting::kLimit});
}

}  // namespace minlex
