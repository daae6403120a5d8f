#include "cli/ispell/recoding.h"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <utility>

#include "minlex/error.h"

namespace minlex::cli {
namespace {

std::string recoded(std::string_view text, const char* from, const char* to) {
  const icu::UnicodeString characters(text.data(), static_cast<std::int32_t>(text.size()), from);
  std::string result(4 * (text.size() + 1), '\0');
  const auto size = static_cast<std::size_t>(characters.extract(
      0, characters.length(), result.data(), static_cast<std::uint32_t>(result.size()), to));
  result.resize(std::min(size, result.size()));
  return result;
}

}  // namespace

Recoding::Recoding(std::string encoding) : encoding_(std::move(encoding)) {
  if (ucnv_compareNames(encoding_.c_str(), "UTF-8") == 0) encoding_.clear();
  UErrorCode status = U_ZERO_ERROR;
  if (!encoding_.empty()) ucnv_close(ucnv_open(encoding_.c_str(), &status));
  if (status > U_ZERO_ERROR) {
    throw Error(ErrorCode::kInvalidArgument,
                "unknown encoding " + quote(encoding_) + "; name one such as UTF-8 or ISO-8859-2");
  }
}

std::string Recoding::decoded(std::string_view bytes) const {
  return encoding_.empty() ? std::string(bytes) : recoded(bytes, encoding_.c_str(), "UTF-8");
}

std::string Recoding::encoded(std::string_view text) const {
  return encoding_.empty() ? std::string(text) : recoded(text, "UTF-8", encoding_.c_str());
}

}  // namespace minlex::cli
