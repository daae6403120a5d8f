#pragma once

#include <string>
#include <string_view>

namespace minlex::cli {

// Converts between UTF-8 and the encoding of a pipe. Characters that cannot be converted are
// replaced, because an editor must always get an answer.
class Recoding {
 public:
  // An empty name means UTF-8. Throws for an unknown one.
  explicit Recoding(std::string encoding);

  // Returns the name, or nothing for UTF-8.
  const std::string& encoding() const noexcept { return encoding_; }
  std::string decoded(std::string_view bytes) const;
  std::string encoded(std::string_view text) const;

 private:
  std::string encoding_;
};

}  // namespace minlex::cli
