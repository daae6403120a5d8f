// The calls that answer each item of a batch.

#include <absl/container/inlined_vector.h>
#include <google/protobuf/io/coded_stream.h>

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/wire_fields.h"

namespace minlex::server::handlers {
namespace {

using google::protobuf::io::CodedOutputStream;

constexpr std::size_t kUsualBatch = 256;

// A ContainsRequest, IdRequest or GetRequest. Its views point into the request's bytes.
struct WordBatch {
  static constexpr int kName = v1::ContainsRequest::kDictionaryFieldNumber;
  static constexpr int kWords = v1::ContainsRequest::kWordsFieldNumber;
  static constexpr int kMinRevision = v1::ContainsRequest::kMinRevisionFieldNumber;
  static_assert(kName == v1::IdRequest::kDictionaryFieldNumber &&
                kMinRevision == v1::IdRequest::kMinRevisionFieldNumber &&
                kWords == v1::IdRequest::kWordsFieldNumber);
  static_assert(kName == v1::GetRequest::kDictionaryFieldNumber &&
                kMinRevision == v1::GetRequest::kMinRevisionFieldNumber &&
                kWords == v1::GetRequest::kWordsFieldNumber);

  WordBatch(const Context& context, std::string_view bytes) {
    const auto take_bytes = [&](int field, std::string_view text) {
      if (field == kName) name = text;
      if (field != kWords) return;
      words.push_back(text);
      if (words.size() > context.limits.batch) context.call_limits().check_batch(words.size());
    };
    for_each_field(bytes, take_bytes, [&](int field, std::uint64_t number) {
      if (field == kMinRevision) min_revision = number;
    });
  }

  FileLexicon lexicon(const Context& context, Context::Use use) const {
    return context.lexicon_for(use, name, min_revision);
  }

  std::string_view name;
  std::uint64_t min_revision = 0;
  absl::InlinedVector<std::string_view, kUsualBatch> words;
};

// Serializes a ContainsResponse directly. Packed booleans take a byte each, as they do in memory,
// so the array is copied as it is.
std::string serialize_found(const std::valarray<bool>& found) {
  std::string message;
  if (found.size() == 0) return message;
  std::array<std::uint8_t, 8> head{tag_of(v1::ContainsResponse::kFoundFieldNumber)};
  const std::uint8_t* head_end =
      CodedOutputStream::WriteVarint32ToArray(static_cast<std::uint32_t>(found.size()), &head[1]);
  message.append(reinterpret_cast<const char*>(head.data()), head_end - head.data());
  message.append(reinterpret_cast<const char*>(&found[0]), found.size());
  return message;
}

}  // namespace

Reply contains(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const FileLexicon lexicon = batch.lexicon(context, Context::Use::kLookups);
  return {serialize_found(lexicon.contains({batch.words, bytes}).found)};
}

Reply id(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const IdResult result = batch.lexicon(context, Context::Use::kSearches).id({batch.words});
  v1::IdResponse response;
  for (const std::optional<std::uint64_t>& id : result.ids) {
    response.add_found(id.has_value());
    response.add_ids(id.value_or(0));
  }
  return {response.SerializeAsString()};
}

Reply word(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::WordRequest>(bytes);
  const std::span ids(request.ids().data(), request.ids().size());
  const WordResult result = context.lexicon(request).word({ids});
  v1::WordResponse response;
  for (const std::optional<std::string>& word : result.words) {
    response.add_found(word.has_value());
    response.add_words(word.value_or(""));
  }
  return {response.SerializeAsString()};
}

Reply get(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const FileLexicon lexicon = batch.lexicon(context, Context::Use::kLookups);
  const GetResult result = lexicon.get({batch.words});
  v1::GetResponse response;
  for (const std::optional<std::string_view>& value : result.values) {
    const std::string_view shown = value.value_or("");
    response.add_found(value.has_value());
    response.add_values(shown.data(), shown.size());
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
