// The calls that answer each item of a batch.

#include <absl/container/inlined_vector.h>
#include <google/protobuf/io/coded_stream.h>

#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {
namespace {

using google::protobuf::io::CodedInputStream;
using google::protobuf::io::CodedOutputStream;

constexpr std::size_t kUsualBatch = 256;

// The wire types of Protobuf's encoding, which are the low three bits of a tag.
enum WireType : std::uint8_t { kVarint, kFixed64, kDelimited, kGroupStart, kGroupEnd, kFixed32 };

constexpr std::uint32_t tag_of(int field) {
  return (static_cast<std::uint32_t>(field) << 3U) | kDelimited;
}

// Skips the value of an unknown field, including nested groups. Returns false if it is malformed.
bool skip_field(CodedInputStream& input, std::uint32_t tag) {
  for (int open_groups = 0; (tag >> 3U) != 0; tag = input.ReadTag()) {
    std::uint64_t number = 0;
    int size = 0;
    bool is_read = false;
    switch (tag & 7U) {
      case kVarint:
        is_read = input.ReadVarint64(&number);
        break;
      case kFixed64:
        is_read = input.Skip(8);
        break;
      case kDelimited:
        is_read = input.ReadVarintSizeAsInt(&size) && input.Skip(size);
        break;
      case kGroupStart:
        is_read = ++open_groups <= CodedInputStream::GetDefaultRecursionLimit();
        break;
      case kGroupEnd:
        is_read = --open_groups >= 0;
        break;
      case kFixed32:
        is_read = input.Skip(4);
        break;
      default:
        break;
    }
    if (!is_read || open_groups == 0) return is_read;
  }
  return false;
}

// A ContainsRequest, IdRequest or GetRequest, parsed in place, so its views point into the
// request's bytes. The generated parser would allocate each word, and would read all of a batch
// that is over the limit.
struct WordBatch {
  static constexpr int kName = v1::ContainsRequest::kDictionaryFieldNumber;
  static constexpr int kWords = v1::ContainsRequest::kWordsFieldNumber;
  static_assert(kName == v1::IdRequest::kDictionaryFieldNumber &&
                kWords == v1::IdRequest::kWordsFieldNumber);
  static_assert(kName == v1::GetRequest::kDictionaryFieldNumber &&
                kWords == v1::GetRequest::kWordsFieldNumber);

  WordBatch(const Context& context, std::string_view bytes) {
    CodedInputStream input(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                           static_cast<int>(bytes.size()));
    for (std::uint32_t tag = input.ReadTag(); tag != 0; tag = input.ReadTag()) {
      if (tag != tag_of(kWords) && tag != tag_of(kName)) {
        if (!skip_field(input, tag)) refuse();
        continue;
      }
      int size = 0;
      if (!input.ReadVarintSizeAsInt(&size)) refuse();
      const char* start = bytes.data() + input.CurrentPosition();
      if (!input.Skip(size)) refuse();
      if (tag == tag_of(kName)) {
        name = std::string_view(start, size);
      } else {
        words.emplace_back(start, size);
        if (words.size() > context.limits.batch) context.call_limits().check_batch(words.size());
      }
    }
    if (!input.ConsumedEntireMessage()) refuse();
  }

  [[noreturn]] static void refuse() {
    throw CallError(StatusCode::kInternal, "the request is not a valid batch of words");
  }

  std::string_view name;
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
  return {serialize_found(context.lexicon(batch.name).contains({batch.words, bytes}).found)};
}

Reply id(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const IdResult result = context.lexicon(batch.name).id({batch.words});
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
  const WordResult result = context.lexicon(request.dictionary()).word({ids});
  v1::WordResponse response;
  for (const std::optional<std::string>& word : result.words) {
    response.add_found(word.has_value());
    response.add_words(word.value_or(""));
  }
  return {response.SerializeAsString()};
}

Reply get(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const GetResult result = context.lexicon(batch.name).get({batch.words});
  v1::GetResponse response;
  for (const std::optional<std::string_view>& value : result.values) {
    const std::string_view shown = value.value_or("");
    response.add_found(value.has_value());
    response.add_values(shown.data(), shown.size());
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
