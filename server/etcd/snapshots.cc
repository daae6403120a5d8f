#include "server/etcd/snapshots.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "server/log.h"
#include "server/sleep.h"

namespace minlex::etcd {
namespace {

using namespace std::chrono_literals;

constexpr Client::Timeout kPieceTimeout = 10s;
constexpr std::uint64_t kSnapshotPieceBytes = 1 << 20;
// A replica that catches up reads the whole log in one reply, so the log must stay short even where
// snapshots are large.
constexpr std::uint64_t kLongestLogBeforeASnapshot = 32 << 20;
constexpr auto kQuietTime = 30s;

void check_stop(const std::stop_token& stop) {
  if (stop.stop_requested()) throw CallError(StatusCode::kCancelled, "the server is stopping");
}

std::string piece_key(const Keys& keys, const Head& head, std::uint64_t checksum,
                      std::uint64_t offset) {
  return fmt::format("{}{:08x}", head.pieces_of(keys, checksum), offset / kSnapshotPieceBytes);
}

// A piece never changes. So once `revision` has been compacted, it becomes 0, for the latest.
Got get_piece(Client& client, Get& get, std::int64_t& revision) {
  for (;; revision = 0) {
    get.set_revision(revision);
    try {
      return client.get(get, kPieceTimeout);
    } catch (const CallError& error) {
      if (error.status() != StatusCode::kOutOfRange || revision == 0) throw;
    }
  }
}

std::vector<std::byte> read_part(Client& client, const Keys& keys, const Head& head,
                                 Head::Part part, std::int64_t& revision,
                                 const std::stop_token& stop) {
  std::vector<std::byte> bytes;
  for (std::uint64_t offset = 0; offset < part.bytes; offset += kSnapshotPieceBytes) {
    check_stop(stop);
    Get get;
    get.set_key(piece_key(keys, head, part.checksum, offset));
    const Got got = get_piece(client, get, revision);
    if (got.pairs().empty() && revision == 0)
      throw CallError(StatusCode::kUnavailable, "the snapshot was replaced while it was read");
    if (got.pairs().empty())
      throw Error(ErrorCode::kDamaged,
                  "etcd lacks the key " + printable(get.key()) + "; restore it from a backup");
    const auto piece = std::as_bytes(std::span(got.pairs(0).value()));
    bytes.insert(bytes.end(), piece.begin(), piece.end());
  }
  return bytes;
}

// Deletes the groups before the first one that came after the snapshot, in the order of the keys.
// If another such group has come meanwhile, they are left for the next time.
void trim_log(Client& client, const Keys& keys, std::uint64_t position) {
  const auto later = static_cast<std::int64_t>(position + 1);
  for (int tries = 0; tries < 3; ++tries) {
    Get get;
    get.set_key(keys.log);
    get.set_end(keys.log_end);
    get.set_limit(1);
    get.set_keys_only(true);
    get.set_least_modified(later);
    const Got got = client.get(get, kPieceTimeout);
    const std::string end =
        got.pairs().empty() ? fmt::format("{}{:016x}", keys.log, position) : got.pairs(0).key();
    Transaction trim;
    require_modified_before(trim, keys.log, end, later);
    add_delete(trim, keys.log, end);
    if (client.transact(trim, kPieceTimeout).succeeded()) return;
  }
}

// A snapshot costs its size, so the log must have grown as large, or a little if writes have
// ceased.
bool is_snapshot_due(const Replica& replica) {
  const std::uint64_t log_bytes = replica.status.log_bytes;
  const std::uint64_t enough =
      std::min(std::max(replica.least_log_bytes, replica.head.bytes()), kLongestLogBeforeASnapshot);
  const Clock::time_point now = Clock::now();
  const bool is_quiet = now > replica.last_group_at + kQuietTime;
  return replica.status.is_connected && now >= replica.leased_until &&
         replica.standing.position > replica.head.standing.position &&
         log_bytes >= (is_quiet ? enough / 256 : enough);
}

void shorten_log(Client& client, Replica& replica, const std::stop_token& stop) {
  std::unique_lock lock(replica.mutex);
  if (!is_snapshot_due(replica)) return;
  const std::int64_t head_modified = replica.head_modified;
  Transaction claim;
  require_value(claim, replica.keys.cluster, cluster_text(replica.standing.cluster));
  require_modified_at(claim, replica.keys.head, head_modified);
  require_modified_at(claim, replica.keys.lease, replica.lease_modified);
  const std::string lease = cluster_text(store::random_id());
  add_put(claim, replica.keys.lease, lease);
  // Any other pieces than the head's are those of attempts that failed or will fail.
  std::string kept = replica.head.own_pieces(replica.keys);
  add_delete(claim, replica.keys.pieces, kept);
  ++kept.back();
  add_delete(claim, kept, replica.keys.pieces_end);
  lock.unlock();
  if (!client.transact(claim, kPieceTimeout).succeeded()) return;

  const std::optional<Head> head = write_snapshot(client, replica, head_modified, lease, stop);
  if (!head) return;
  trim_log(client, replica.keys, head->standing.position);
  Transaction older;
  add_delete(older, replica.keys.pieces, replica.keys.pieces_from(head->standing.position));
  client.transact(older, kPieceTimeout);
  // Deleted values take room until they are compacted. This frees those of the round before.
  if (!replica.options.keeps_history)
    client.compact(static_cast<std::int64_t>(head->standing.position), kPieceTimeout);
}

}  // namespace

std::optional<Head> write_snapshot(Client& client, Replica& replica, std::int64_t head_modified,
                                   const std::string& lease, const std::stop_token& stop) {
  const Keys& keys = replica.keys;
  const store::StoreImage image = replica.ledger.capture();
  Head head{image.standing, store::random_id()};
  const auto step_of_snapshot = [&] {
    check_stop(stop);
    Transaction step;
    require_modified_at(step, keys.head, head_modified);
    if (!lease.empty()) require_value(step, keys.lease, lease);
    return step;
  };
  const auto write_part = [&](std::uint64_t checksum, std::string_view bytes) {
    head.parts.push_back({checksum, bytes.size()});
    for (std::uint64_t offset = 0; offset < bytes.size(); offset += kSnapshotPieceBytes) {
      Transaction step = step_of_snapshot();
      if (!lease.empty()) add_put(step, keys.lease, lease);
      add_put(step, piece_key(keys, head, checksum, offset),
              bytes.substr(offset, kSnapshotPieceBytes));
      if (!client.transact(step, kPieceTimeout).succeeded()) return false;
    }
    return true;
  };
  const std::string state = image.state.joined();
  if (!write_part(store::checksum_of(state), state)) return std::nullopt;
  for (const Dictionary& file : image.files) {
    if (!write_part(file.info().checksum, store::as_text(file.bytes()))) return std::nullopt;
  }
  Transaction last = step_of_snapshot();
  add_put(last, keys.head, head.encode());
  add_put(last, keys.cluster, cluster_text(head.standing.cluster));
  if (!client.transact(last, kPieceTimeout).succeeded()) return std::nullopt;
  ++replica.status.snapshots_written;
  return head;
}

void read_snapshot(Client& client, Replica& replica, const Head& head, std::int64_t revision,
                   const std::stop_token& stop) {
  std::map<std::uint64_t, Dictionary> own_files;
  for (const auto& [name, version] : replica.ledger.versions().all()) {
    const Dictionary& file = version->state().file.dictionary();
    own_files.emplace(file.info().checksum, file);
  }
  const std::vector<std::byte> state =
      read_part(client, replica.keys, head, head.parts.front(), revision, stop);
  if (store::checksum_of(store::as_text(state)) != head.parts.front().checksum)
    throw Error(ErrorCode::kDamaged, "the snapshot in etcd is damaged; restore etcd from a backup");
  replica.ledger.restore(store::as_text(state), [&](std::uint64_t checksum) {
    if (const auto own = own_files.find(checksum); own != own_files.end()) return own->second;
    const auto part = std::ranges::find(head.parts, checksum, &Head::Part::checksum);
    return store::checked_file(
        read_part(client, replica.keys, head, part == head.parts.end() ? Head::Part() : *part,
                  revision, stop),
        checksum, "a file in etcd");
  });
  ++replica.status.snapshots_read;
}

void keep_log_short(Client& client, Replica& replica, const std::stop_token& stop) {
  for (std::string last_fault; server::sleep_unless_stopped(200ms, stop);) {
    try {
      shorten_log(client, replica, stop);
    } catch (const std::exception& error) {
      ++replica.status.faults;
      if (!stop.stop_requested() && std::exchange(last_fault, reason_of(error)) != reason_of(error))
        server::log_warning("cannot trim the log in etcd: " + last_fault);
    }
  }
}

}  // namespace minlex::etcd
