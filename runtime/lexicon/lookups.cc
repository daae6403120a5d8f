// The queries that answer each item of a batch.

#include "base/text/internal/plain_text.h"
#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"

namespace minlex {

// Stored words are in their normal form, so only a word that is missing needs a second look.
ContainsResult FileLexicon::contains(const ContainsRequest& request) const {
  const std::size_t count = request.words.size();
  const QueryWork work(*this);
  work.limits().check_batch(count);
  work.charge(count);
  ContainsResult result{std::valarray<bool>(count)};
  if (count == 0) return result;
  dictionary_->contains_many(request.words, {&result.found[0], count});
  const auto may_change = [&](std::string_view text) {
    return may_need_normalizing(text) || !info().spelling_variants.empty();
  };
  if (!request.buffer.empty() && !may_change(request.buffer)) return result;
  std::string scratch;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string_view word = request.words[i];
    if (result.found[i] || !may_change(word)) continue;
    const std::string_view normal = work.normalize(word, scratch);
    result.found[i] = normal.data() != word.data() && dictionary_->contains(normal);
  }
  return result;
}

IdResult FileLexicon::id(const IdRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.words.size());
  work.charge(request.words.size());
  work.require_part(info().has_ids, "ids", RemedySetting::kIds);
  IdResult result;
  result.ids.reserve(request.words.size());
  std::string scratch;
  for (const std::string_view word : request.words) {
    work.charge_for_word(word.size());
    result.ids.push_back(dictionary_->id(work.normalize(word, scratch)));
  }
  return result;
}

WordResult FileLexicon::word(const WordRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.ids.size());
  work.require_part(info().has_ids, "ids", RemedySetting::kIds);
  WordResult result;
  BatchResultSize size(work.limits());
  for (const std::uint64_t id : request.ids) {
    const std::optional<std::string>& word = result.words.emplace_back(dictionary_->word(id));
    const std::size_t bytes = word ? word->size() : 0;
    work.charge(1 + bytes);
    size.add(1 + framed_size(bytes));
  }
  return result;
}

GetResult FileLexicon::get(const GetRequest& request) const {
  const QueryWork work(*this);
  work.limits().check_batch(request.words.size());
  work.charge(request.words.size());
  work.require_part(info().has_values, "values", RemedySetting::kValues);
  GetResult result;
  result.values.reserve(request.words.size());
  BatchResultSize size(work.limits());
  std::string scratch;
  for (const std::string_view word : request.words) {
    const std::optional<std::string_view> value = dictionary_->get(work.normalize(word, scratch));
    const std::size_t bytes = value ? value->size() : 0;
    work.charge_for_word(word.size() + (bytes / 16));
    size.add(1 + framed_size(bytes));
    result.values.push_back(value);
  }
  return result;
}

std::optional<std::uint64_t> FileLexicon::id_of(std::string_view word) const {
  std::string scratch;
  return dictionary_->id(normalize_query(*dictionary_, word, scratch));
}

std::optional<std::uint64_t> FileLexicon::weight_of(std::string_view word) const {
  std::string scratch;
  return dictionary_->weight(normalize_query(*dictionary_, word, scratch));
}

std::optional<std::string_view> FileLexicon::value_of(std::string_view word) const {
  std::string scratch;
  return dictionary_->get(normalize_query(*dictionary_, word, scratch));
}

}  // namespace minlex
