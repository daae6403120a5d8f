#include "minlex/text.h"

#include "base/text/internal/plain_text.h"

namespace minlex {
namespace {

// Looks up the normal form of a word that was not found as given. A word that was found needs no
// second lookup, because stored words are already in normal form.
bool contains_in_another_form(const Dictionary& dictionary, std::string_view word) {
  if (!may_need_normalizing(word) && dictionary.info().spelling_variants.empty()) return false;
  std::string scratch;
  const std::string_view normal = normalize_query(dictionary, word, scratch);
  return normal.data() != word.data() && dictionary.contains(normal);
}

std::string with_replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

}  // namespace

std::string_view normalize_query(const Dictionary& dictionary, std::string_view query,
                                 std::string& scratch) {
  return normalize_query(dictionary.info(), query, scratch);
}

std::string_view normalize_query(const DictionaryInfo& info, std::string_view query,
                                 std::string& scratch) {
  if (info.is_nfc_text && !is_plain_text(query) && is_valid_utf8(query))
    query = to_nfc(query, scratch);
  for (const auto& [variant, stored] : info.spelling_variants) {
    if (!variant.empty() && query.find(variant) != std::string_view::npos)
      query = scratch = with_replaced(query, variant, stored);
  }
  return query;
}

bool contains_normalized(const Dictionary& dictionary, std::string_view word) {
  return dictionary.contains(word) || contains_in_another_form(dictionary, word);
}

void contains_many_normalized(const Dictionary& dictionary, std::span<const std::string_view> words,
                              std::span<bool> found) {
  dictionary.contains_many(words, found);
  for (std::size_t i = 0; i < words.size(); ++i)
    found[i] = found[i] || contains_in_another_form(dictionary, words[i]);
}

}  // namespace minlex
