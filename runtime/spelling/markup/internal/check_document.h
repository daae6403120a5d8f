#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "minlex/budget.h"
#include "minlex/markup.h"
#include "minlex/speller.h"

namespace minlex::markup {

// Documents with markup may have at most this many bytes.
inline constexpr std::size_t kMaxDocumentBytes = std::size_t{256} << 20U;

struct Finding {
  std::string_view word;   // As a reader sees it. It is valid only during the call.
  std::size_t offset = 0;  // This and the size are the word's in the document.
  std::size_t size = 0;
  bool is_right = false;
};

// Takes the prose out of a document, checks it, and reports the faults in order. A right word is a
// fault only if it is doubled.
void check_document(const Speller& speller, std::string_view document,
                    const DocumentOptions& options,
                    const std::function<void(const Finding&)>& report, Budget& work);

// The same, but reports every word that is checked.
void list_words(const Speller& speller, std::string_view document, const DocumentOptions& options,
                const std::function<void(const Finding&)>& report);

}  // namespace minlex::markup
