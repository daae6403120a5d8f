#include "server/etcd/follower.h"

#include <fmt/format.h>

#include <algorithm>

#include "server/etcd/snapshots.h"
#include "server/log.h"
#include "server/sleep.h"

namespace minlex::etcd {
namespace {

using namespace std::chrono_literals;

constexpr Client::Timeout kProbeTimeout = 2s;
constexpr Client::Timeout kReadTimeout = 30s;
// A connection can die without a sign, so the member is asked for one this often.
constexpr auto kHeartbeat = 250ms;
constexpr auto kLongestSilence = 2s;
// For this long after its last sign, a snapshot is left to the replica that is making one.
constexpr auto kLeaseTime = 10s;
// What etcd stores for a key besides its value, roughly.
constexpr std::uint64_t kBytesOfAKey = 256;

std::string watch_request(const Keys& keys, std::int64_t revision) {
  Watch request;
  Watch::Start& start = *request.mutable_start();
  start.set_key(keys.head);
  start.set_end(keys.log_end);
  // Some releases of etcd answer no heartbeat while the watch's first revision lies ahead.
  start.set_revision(revision);
  start.add_filters(Watch::Start::NO_DELETES);
  start.set_allow_fragments(true);
  return request.SerializeAsString();
}

}  // namespace

Follower::Follower(Replica& replica, bool detach)
    : replica_(replica), client_(replica.options), detach_(detach) {
  replica_.standing = replica_.ledger.standing();
  replica_.status.has_joined = replica_.standing.cluster != 0 && replica_.standing.revision != 0;
}

void Follower::catch_up_at_start() {
  for (std::size_t tries = 0; tries < client_.members() && caught_up_to_ == 0; ++tries) {
    try {
      caught_up_to_ = catch_up({});
    } catch (const CallError& error) {
      note_fault(error);
    }
  }
}

void Follower::follow(const std::stop_token& stop) {
  for (unsigned failures = 0; !stop.stop_requested();) {
    const Clock::time_point start = Clock::now();
    try {
      if (caught_up_to_ == 0) caught_up_to_ = catch_up(stop);
      watch(std::exchange(caught_up_to_, 0), stop);
    } catch (const std::exception& error) {
      if (stop.stop_requested()) return;
      note_fault(error);
      // Each try reads the whole log, and a fault of this replica's own is slow to pass.
      if (dynamic_cast<const CallError*>(&error) == nullptr) server::sleep_unless_stopped(3s, stop);
    }
    failures = Clock::now() - start > 5s ? 0 : std::min(failures + 1, 10U);
    server::sleep_unless_stopped(failures * 50ms, stop);
  }
}

std::int64_t Follower::catch_up(const std::stop_token& stop) {
  const Keys& keys = replica_.keys;
  Get get;
  get.set_key(keys.head);
  // The log may take long to read, so a dead member is found out with a short request.
  if (client_.get(get, kProbeTimeout).pairs().empty()) found_cluster(stop);
  const Clock::time_point asked_at = Clock::now();
  get.set_end(keys.log_end);
  Got got = client_.get(get, kReadTimeout);
  if (got.pairs().empty() || got.pairs(0).key() != keys.head)
    throw CallError(StatusCode::kUnavailable, "the keys have just been deleted");
  const Head head = Head::decode(got.pairs(0).value());
  check_history(head, got);
  const store::Standing own = replica_.ledger.standing();
  if (own.cluster != head.standing.cluster || own.position < head.standing.position) {
    read_snapshot(client_, replica_, head, got.header().revision(), stop);
    server::log_info(
        fmt::format("caught up from etcd's snapshot of revision {}", head.standing.revision));
  }
  {
    const std::scoped_lock lock(replica_.mutex);
    replica_.standing = replica_.ledger.standing();
    replica_.lease_modified = 0;
  }
  groups_.clear();
  replica_.status.log_bytes = 0;
  std::vector<const Pair*> pairs;
  for (const Pair& pair : got.pairs()) pairs.push_back(&pair);
  std::ranges::sort(pairs, {}, &Pair::modified);
  for (const Pair* pair : pairs) take(*pair, stop);
  note_connected(asked_at);
  return got.header().revision();
}

// The folder is marked first, so that after a crash it still knows the cluster as its own.
void Follower::found_cluster(const std::stop_token& stop) {
  const store::Standing own = replica_.ledger.standing();
  const std::string prefix = quote(replica_.options.prefix);
  if (!replica_.may_write) {
    throw CallError(
        StatusCode::kUnavailable,
        fmt::format("etcd has no cluster under {}, and only a replica with --data starts one",
                    prefix));
  }
  if (own.position != 0 && !detach_) {
    throw Refusal(
        fmt::format("{}: it has followed a cluster, but etcd has none under {}; check --etcd and "
                    "--etcd-prefix, or add --detach once to start a new cluster from this folder",
                    printable(replica_.ledger.path()), prefix));
  }
  if (own.cluster != new_cluster_) replica_.ledger.set_cluster(new_cluster_);
  if (write_snapshot(client_, replica_, 0, {}, stop))
    server::log_info(fmt::format("started a cluster in etcd at revision {}", own.revision));
}

void Follower::check_history(const Head& head, const Got& keys) {
  const store::Standing own = replica_.ledger.standing();
  const store::Standing& snapshot = head.standing;
  const auto is_own_last_group = [&](const Pair& pair) {
    return std::cmp_equal(pair.modified(), own.position) &&
           store::checksum_of(pair.value()) == own.last_checksum;
  };
  bool is_part_of_it = own.cluster == snapshot.cluster;
  if (own.position > snapshot.position) {
    is_part_of_it = is_part_of_it && std::ranges::any_of(keys.pairs(), is_own_last_group);
  } else {
    is_part_of_it =
        is_part_of_it && own.revision <= snapshot.revision &&
        (own.position < snapshot.position || own.last_checksum == snapshot.last_checksum);
  }
  if (is_part_of_it) return;
  // Once the cluster's snapshot has passed the ledger, only another number tells the two apart.
  if (own.cluster == snapshot.cluster)
    replica_.ledger.set_cluster(store::random_id(), own.position);
  if (own.revision == 0) return;
  throw Refusal(
      fmt::format("{}: it has writes, up to revision {}, that are not in etcd's log, which is "
                  "another cluster's or was restored from a backup; to keep them, add --detach and "
                  "a new --etcd-prefix, or to give them up, start with an empty folder",
                  printable(replica_.ledger.path()), own.revision));
}

void Follower::watch(std::int64_t revision, const std::stop_token& stop) {
  detail::MessageStream stream = client_.watch(kProbeTimeout);
  stream.send(watch_request(replica_.keys, revision));
  Watch heartbeat;
  heartbeat.mutable_progress();
  Clock::time_point next_heartbeat = Clock::now() + kHeartbeat;
  for (Clock::time_point heard_at = Clock::now(); !stop.stop_requested();) {
    if (replica_.is_cluster_in_doubt.exchange(false))
      throw CallError(StatusCode::kUnavailable, "the cluster's keys have been deleted");
    if (Clock::now() >= next_heartbeat) {
      stream.send(heartbeat.SerializeAsString());
      next_heartbeat = Clock::now() + kHeartbeat;
    }
    const std::optional<std::string> message = stream.receive(next_heartbeat);
    if (!message && Clock::now() < heard_at + kLongestSilence) continue;
    Watched reply;
    if (!message || !reply.ParseFromString(*message) || reply.canceled()) {
      throw CallError(StatusCode::kUnavailable,
                      fmt::format("{}: the watch {}", client_.member(),
                                  message ? "was cancelled" : "has gone silent"));
    }
    for (const Watched::Event& event : reply.events()) {
      if (event.pair().modified() > revision) take(event.pair(), stop);
    }
    heard_at = Clock::now();
  }
}

void Follower::take(const Pair& pair, const std::stop_token& stop) {
  const Keys& keys = replica_.keys;
  if (pair.key().starts_with(keys.log)) return take_group(pair, stop);
  const std::scoped_lock lock(replica_.mutex);
  if (pair.key() == keys.lease) {
    replica_.lease_modified = pair.modified();
    replica_.leased_until = Clock::now() + kLeaseTime;
  } else if (pair.key() == keys.head) {
    replica_.head = Head::decode(pair.value());
    if (replica_.head.standing.cluster != replica_.standing.cluster)
      throw CallError(StatusCode::kUnavailable, "another cluster has taken the keys");
    replica_.head_modified = pair.modified();
    replica_.leased_until = {};
    for (; !groups_.empty() && groups_.front().first <= replica_.head.standing.position;
         groups_.pop_front())
      replica_.status.log_bytes -= groups_.front().second;
    replica_.has_changed.notify_all();
  }
}

void Follower::take_group(const Pair& pair, const std::stop_token& stop) {
  const auto position = static_cast<std::uint64_t>(pair.modified());
  groups_.emplace_back(position, pair.value().size() + kBytesOfAKey);
  replica_.status.log_bytes += groups_.back().second;
  if (position <= replica_.standing.position) return;  // Only this thread changes that.
  // The group is in the log already, so it is applied even if no room is to be expected.
  replica_.ledger.wait_for_room(stop);
  if (stop.stop_requested()) throw CallError(StatusCode::kCancelled, "the server is stopping");
  std::vector<store::Verdict> verdicts = replica_.ledger.commit(pair.value(), position);
  const std::scoped_lock lock(replica_.mutex);
  replica_.standing.position = position;
  replica_.last_group_at = Clock::now();
  if (pair.key() != replica_.awaited_key) return;
  replica_.verdicts = std::move(verdicts);
  replica_.has_changed.notify_all();
}

void Follower::note_connected(Clock::time_point up_to_date_at) {
  server::log_info(fmt::format("following etcd at {}, from revision {}", client_.member(),
                               replica_.ledger.versions().revision()));
  logged_fault_.clear();
  if (std::exchange(detach_, false) && replica_.ledger.standing().cluster != new_cluster_)
    server::log_warning("--detach has no effect, as etcd has a cluster to follow; leave it out");
  const std::scoped_lock lock(replica_.mutex);
  replica_.status.up_to_date_at = up_to_date_at;
  replica_.status.has_joined = replica_.status.is_connected = true;
  replica_.has_changed.notify_all();
}

// While etcd is away, each member fails in its own words, so only the first failure is logged.
void Follower::note_fault(const std::exception& error) {
  const std::string reason = reason_of(error);
  const bool is_of_call = dynamic_cast<const CallError*>(&error) != nullptr;
  if (logged_fault_.empty() || (!is_of_call && logged_fault_ != reason)) {
    server::log_warning("not following etcd: " + reason);
    logged_fault_ = reason;
  }
  ++replica_.status.faults;
  const std::scoped_lock lock(replica_.mutex);
  if (replica_.status.is_connected.exchange(false)) {
    replica_.disconnected_at = Clock::now();
    client_.try_next_member();
  }
  replica_.fault = is_of_call ? reason : "the server's log says why";
}

}  // namespace minlex::etcd
