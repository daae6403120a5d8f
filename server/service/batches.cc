// The calls that answer each item of a batch.

#include <absl/container/fixed_array.h>
#include <absl/container/inlined_vector.h>
#include <fmt/format.h>
#include <google/protobuf/io/coded_stream.h>

#include <forward_list>

#include "base/text/internal/plain_text.h"
#include "minlex/v1/lookup.pb.h"
#include "server/service/handlers.h"
#include "server/service/reply_room.h"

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

// Passes over the value of an unknown field. False if it is malformed.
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

// What one item adds to a reply: its flag, its tag, its length and its bytes.
std::size_t reply_bytes_for(std::size_t size) {
  return 2 + CodedOutputStream::VarintSize64(size) + size;
}

// A ContainsRequest or an IdRequest, read in place. The generated parser would allocate each word,
// and the whole of a batch that is over the limit.
struct WordBatch {
  static constexpr int kName = v1::ContainsRequest::kDictionaryFieldNumber;
  static constexpr int kWords = v1::ContainsRequest::kWordsFieldNumber;
  static_assert(kName == v1::IdRequest::kDictionaryFieldNumber &&
                kWords == v1::IdRequest::kWordsFieldNumber);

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
        if (words.size() > context.limits.batch) context.check_batch(words.size());
      }
    }
    if (!input.ConsumedEntireMessage()) refuse();
    context.budget.spend(words.size());
  }

  [[noreturn]] static void refuse() {
    throw CallError(StatusCode::kInternal, "the request is not a valid batch of words");
  }

  std::string_view name;
  absl::InlinedVector<std::string_view, kUsualBatch> words;
};

// A ContainsResponse. Packed booleans are a byte each, as they are in memory.
std::string serialize_found(std::span<const bool> found) {
  std::string message;
  if (found.empty()) return message;
  std::array<std::uint8_t, 8> head{tag_of(v1::ContainsResponse::kFoundFieldNumber)};
  const std::uint8_t* head_end =
      CodedOutputStream::WriteVarint32ToArray(static_cast<std::uint32_t>(found.size()), &head[1]);
  message.append(reinterpret_cast<const char*>(head.data()), head_end - head.data());
  message.append(reinterpret_cast<const char*>(found.data()), found.size());
  return message;
}

// The runtime's own message would show the server's path.
[[noreturn]] void refuse_without(std::string_view name, std::string_view what) {
  throw CallError(
      StatusCode::kFailedPrecondition,
      fmt::format("the dictionary {0} has no {1}; compile it with --{1}", quote(name), what));
}

const Dictionary& dictionary_with_ids(const Context& context, std::string_view name) {
  const Dictionary& dictionary = context.dictionary(name);
  if (!dictionary.info().has_ids) refuse_without(name, "ids");
  return dictionary;
}

}  // namespace

Reply contains(const Context& context, std::string_view bytes) {
  WordBatch batch(context, bytes);
  const Dictionary& dictionary = context.dictionary(batch.name);
  std::forward_list<std::string> changed;
  if (may_need_normalizing(bytes)) {
    std::string scratch;
    for (std::string_view& word : batch.words) {
      const std::string_view stored = context.normalize(dictionary, word, scratch);
      if (stored.data() != word.data()) word = changed.emplace_front(stored);
    }
  }
  absl::FixedArray<bool, kUsualBatch> found(batch.words.size());
  dictionary.contains_many(batch.words, found);
  return {serialize_found(found)};
}

Reply id(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const Dictionary& dictionary = dictionary_with_ids(context, batch.name);
  v1::IdResponse response;
  std::string scratch;
  for (const std::string_view word : batch.words) {
    context.budget.spend(steps_for(word.size()));
    const std::optional<std::uint64_t> id =
        dictionary.id(context.normalize(dictionary, word, scratch));
    response.add_found(id.has_value());
    response.add_ids(id.value_or(0));
  }
  return {response.SerializeAsString()};
}

Reply word(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::WordRequest>(bytes);
  context.check_batch(request.ids_size());
  const Dictionary& dictionary = dictionary_with_ids(context, request.dictionary());
  v1::WordResponse response;
  BatchReplySize size(context.limits);
  for (const std::uint64_t id : request.ids()) {
    const std::optional<std::string> word = dictionary.word(id);
    response.add_found(word.has_value());
    response.add_words(word.value_or(""));
    context.budget.spend(1 + response.words().rbegin()->size());
    size.add(reply_bytes_for(response.words().rbegin()->size()));
  }
  return {response.SerializeAsString()};
}

Reply get(const Context& context, std::string_view bytes) {
  const WordBatch batch(context, bytes);
  const Dictionary& dictionary = context.dictionary(batch.name);
  if (!dictionary.info().has_values) refuse_without(batch.name, "values");
  v1::GetResponse response;
  BatchReplySize size(context.limits);
  std::string scratch;
  for (const std::string_view word : batch.words) {
    const std::optional<std::string_view> value =
        dictionary.get(context.normalize(dictionary, word, scratch));
    const std::string_view shown = value.value_or("");
    context.budget.spend(steps_for(word.size() + (shown.size() / 16)));
    size.add(reply_bytes_for(shown.size()));
    response.add_found(value.has_value());
    response.add_values(shown.data(), shown.size());
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
