#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/dictionary.h"
#include "minlex/scan.h"

// Finds a dictionary's words inside texts. This is in the library minlex::text.
//
// Both queries take time in proportion to the text, even where it repeats itself along a long word.
// Ignoring case or accents also takes time for each stored spelling of a part of the text.
// Only the work beyond 32 steps for each byte is spent from `work`, where null means no limit.
namespace minlex {

namespace detail {
class LazyStartFilter;
}

// A scanner reads the dictionary's file as it is, so making one takes constant time. Keep it for
// further texts, as it learns which bytes can start a word. Any number of threads may share it.
class MINLEX_EXPORT Scanner {
 public:
  explicit Scanner(const Dictionary& dictionary);

  // Throws kUnsupported if the request wants ids or values that the dictionary does not have.
  ScanResult scan(const ScanRequest& request, Budget* work = nullptr) const;

 private:
  Dictionary dictionary_;
  std::shared_ptr<detail::LazyStartFilter> filter_;
};

// Returns the stored words that `text` ends with, shortest first and then in byte order.
MINLEX_EXPORT std::vector<std::string> suffixes_of(const Dictionary& dictionary,
                                                   std::string_view text,
                                                   const SuffixOptions& options = {},
                                                   Budget* work = nullptr);

}  // namespace minlex
