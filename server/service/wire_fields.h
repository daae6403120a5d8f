#pragma once

#include <google/protobuf/io/coded_stream.h>

#include <cstdint>
#include <string_view>

// Reads a request's fields in place, for the calls that carry many words. The generated parser
// would allocate each word, and would read all of a batch that is over the limit.
namespace minlex::server {

// The wire types of Protobuf's encoding, which are the low three bits of a tag.
enum WireType : std::uint8_t { kVarint, kFixed64, kDelimited, kGroupStart, kGroupEnd, kFixed32 };

constexpr std::uint32_t tag_of(int field, WireType type = kDelimited) {
  return (static_cast<std::uint32_t>(field) << 3U) | type;
}

// Skips the value of a field, including nested groups. Returns false if it is malformed.
bool skip_field(google::protobuf::io::CodedInputStream& input, std::uint32_t tag);

[[noreturn]] void refuse_malformed_batch();

// Calls on_bytes(field, bytes) for each string or message, and on_number(field, number) for each
// varint. The views point into `message`.
void for_each_field(std::string_view message, const auto& on_bytes, const auto& on_number) {
  google::protobuf::io::CodedInputStream input(
      reinterpret_cast<const std::uint8_t*>(message.data()), static_cast<int>(message.size()));
  for (std::uint32_t tag = input.ReadTag(); tag != 0; tag = input.ReadTag()) {
    const auto field = static_cast<int>(tag >> 3U);
    if (field != 0 && tag == tag_of(field)) [[likely]] {
      int size = 0;
      if (!input.ReadVarintSizeAsInt(&size)) refuse_malformed_batch();
      const char* const start = message.data() + input.CurrentPosition();
      if (!input.Skip(size)) refuse_malformed_batch();
      on_bytes(field, std::string_view(start, size));
    } else if (std::uint64_t number = 0; field != 0 && tag == tag_of(field, kVarint)) {
      if (!input.ReadVarint64(&number)) refuse_malformed_batch();
      on_number(field, number);
    } else if (!skip_field(input, tag)) {
      refuse_malformed_batch();
    }
  }
  if (!input.ConsumedEntireMessage()) refuse_malformed_batch();
}

}  // namespace minlex::server
