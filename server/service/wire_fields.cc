#include "server/service/wire_fields.h"

#include "minlex/status.h"

namespace minlex::server {

using google::protobuf::io::CodedInputStream;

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

void refuse_malformed_batch() {
  throw CallError(StatusCode::kInternal, "the request is not a valid batch of words");
}

}  // namespace minlex::server
