#include <algorithm>
#include <span>

#include "bindings/c/handles.h"

using namespace minlex;
using namespace minlex::c;

namespace {

OpenOptions open_options(unsigned flags) {
  require_known(flags, MINLEX_SKIP_CHECKSUM | MINLEX_COPY_TO_MEMORY);
  return {.verify_checksum = (flags & MINLEX_SKIP_CHECKSUM) == 0,
          .copy_to_memory = (flags & MINLEX_COPY_TO_MEMORY) != 0};
}

std::uint32_t traits_of(const DictionaryInfo& info) {
  const auto flag = [](bool is_set, std::uint32_t value) { return is_set ? value : 0; };
  return flag(info.has_ids, MINLEX_HAS_IDS) | flag(info.has_weights, MINLEX_HAS_WEIGHTS) |
         flag(info.has_values, MINLEX_HAS_VALUES) |
         flag(info.has_spelling_rules, MINLEX_HAS_SPELLING_RULES) |
         flag(info.is_nfc_text, MINLEX_IS_TEXT) | flag(info.is_finite, MINLEX_IS_FINITE) |
         flag(info.layout == "compact", MINLEX_IS_COMPACT) |
         flag(info.layout == "linked", MINLEX_IS_LINKED) |
         flag(info.has_fuzzy_index, MINLEX_HAS_FUZZY_INDEX) |
         flag(info.has_miss_filter, MINLEX_HAS_MISS_FILTER) |
         flag(info.has_analyses, MINLEX_HAS_ANALYSES) |
         flag(info.records.has_value(), MINLEX_HAS_RECORDS);
}

bool store_number(const std::optional<std::uint64_t>& number, std::uint64_t* out) {
  required(out) = number.value_or(0);
  return number.has_value();
}

}  // namespace

minlex_status minlex_open(const char* path, unsigned flags, minlex_dictionary** dictionary) {
  return make_handle(dictionary, [&] {
    return std::make_unique<minlex_dictionary>(
        minlex_dictionary{FileLexicon(Dictionary::open(&required(path), open_options(flags)))});
  });
}

minlex_status minlex_open_bytes(const void* bytes, size_t size, unsigned flags,
                                minlex_dictionary** dictionary) {
  return make_handle(dictionary, [&] {
    const std::span file(text_of(static_cast<const char*>(bytes), size));
    return std::make_unique<minlex_dictionary>(minlex_dictionary{
        FileLexicon(Dictionary::from_bytes(std::as_bytes(file), open_options(flags)))});
  });
}

void minlex_close(minlex_dictionary* dictionary) { delete dictionary; }

minlex_status minlex_verify(const minlex_dictionary* dictionary) {
  return guarded([&] { required(dictionary).lexicon.dictionary().verify(); });
}

minlex_status minlex_get_info(const minlex_dictionary* dictionary, minlex_info* info) {
  return guarded([&] {
    const DictionaryInfo& facts = required(dictionary).lexicon.info();
    required(info) = {facts.words, facts.states,         facts.transitions,
                      facts.bytes, facts.format_version, traits_of(facts)};
  });
}

minlex_status minlex_about(const minlex_dictionary* dictionary, const char* key, size_t size,
                           minlex_text* value) {
  return guarded([&] {
    const DictionaryInfo& info = required(dictionary).lexicon.info();
    const std::string_view wanted = text_of(key, size);
    const std::string* found = wanted.empty() && !info.language.empty() ? &info.language : nullptr;
    for (const auto& [name, text] : info.about) {
      if (name == wanted) found = &text;
    }
    required(value) =
        found != nullptr ? minlex_text{found->data(), found->size()} : minlex_text{"", 0};
    return found != nullptr;
  });
}

minlex_status minlex_contains(const minlex_dictionary* dictionary, const char* word, size_t size,
                              bool* found) {
  return guarded(
      [&] { required(found) = required(dictionary).lexicon.has_word(text_of(word, size)); });
}

minlex_status minlex_contains_many(const minlex_dictionary* dictionary, const minlex_text* words,
                                   size_t count, bool* found) {
  return guarded([&] {
    const Lexicon& asked = required(dictionary).lexicon;
    if (count == 0) return;
    std::vector<std::string_view> views;
    views.reserve(count);
    for (const minlex_text& word : std::span(&required(words), count))
      views.push_back(text_of(word.data, word.size));
    const ContainsResult result = asked.contains({views});
    std::copy_n(&result.found[0], count, &required(found));
  });
}

minlex_status minlex_count_prefix(const minlex_dictionary* dictionary, const char* prefix,
                                  size_t size, uint64_t* count) {
  return guarded(
      [&] { required(count) = required(dictionary).lexicon.count({text_of(prefix, size)}).count; });
}

minlex_status minlex_id(const minlex_dictionary* dictionary, const char* word, size_t size,
                        uint64_t* id) {
  return guarded(
      [&] { return store_number(required(dictionary).lexicon.id_of(text_of(word, size)), id); });
}

minlex_status minlex_weight(const minlex_dictionary* dictionary, const char* word, size_t size,
                            uint64_t* weight) {
  return guarded([&] {
    return store_number(required(dictionary).lexicon.weight_of(text_of(word, size)), weight);
  });
}

minlex_status minlex_get(const minlex_dictionary* dictionary, const char* word, size_t size,
                         minlex_text* value) {
  return guarded([&] {
    const std::optional<std::string_view> found =
        required(dictionary).lexicon.value_of(text_of(word, size));
    required(value) = found ? minlex_text{found->data(), found->size()} : minlex_text{};
    return found.has_value();
  });
}
