#include "server/etcd/cluster.h"

#include <fmt/format.h>

namespace minlex::etcd {
namespace {

constexpr std::uint64_t kHeadVersion = 1;

}  // namespace

Keys::Keys(const std::string& prefix)
    : cluster(prefix + "cluster"),
      head(prefix + "head"),
      lease(prefix + "lease"),
      log(prefix + "log/"),
      log_end(prefix + "log0"),
      pieces(prefix + "piece/"),
      pieces_end(prefix + "piece0") {}

std::string Keys::new_group(std::uint64_t position) const {
  return fmt::format("{}{:016x}-{:016x}", log, position, store::random_id());
}

std::string Keys::pieces_from(std::uint64_t position) const {
  return fmt::format("{}{:016x}", pieces, position);
}

std::string cluster_text(std::uint64_t cluster) { return fmt::format("{:016x}", cluster); }

Head Head::decode(std::string_view bytes) {
  store::FieldReader in(bytes, "the key \"head\" in etcd");
  if (in.number() != kHeadVersion)
    throw Error(ErrorCode::kNewerFormat, "a newer minlex wrote the keys in etcd; upgrade minlex");
  Head head{{in.number(), in.number(), in.number(), in.number()}, in.number()};
  head.parts.resize(in.count());
  for (Part& part : head.parts) part = {in.number(), in.number()};
  in.require(!head.parts.empty() && in.rest().empty());
  return head;
}

std::string Head::encode() const {
  std::string out;
  for (const std::uint64_t number :
       {kHeadVersion, standing.revision, standing.cluster, standing.position,
        standing.last_checksum, id, std::uint64_t{parts.size()}})
    store::put_number(out, number);
  for (const Part& part : parts) {
    store::put_number(out, part.checksum);
    store::put_number(out, part.bytes);
  }
  return out;
}

std::string Head::own_pieces(const Keys& keys) const {
  return fmt::format("{}-{:016x}/", keys.pieces_from(standing.position), id);
}

std::string Head::pieces_of(const Keys& keys, std::uint64_t checksum) const {
  return fmt::format("{}{:016x}/", own_pieces(keys), checksum);
}

std::uint64_t Head::bytes() const {
  std::uint64_t total = 0;
  for (const Part& part : parts) total += part.bytes;
  return total;
}

}  // namespace minlex::etcd
