#include "server/etcd/probe.h"

#include <deque>

#include "server/sleep.h"

namespace minlex::etcd {
namespace {

using namespace std::chrono_literals;

// The log ended at this revision of etcd at this time, or later.
struct Sighting {
  Clock::time_point time;
  std::int64_t revision;
};

void probe(Client& client, Replica& replica, std::deque<Sighting>& ahead) {
  constexpr std::size_t kMostSightings = 10'000;
  const Clock::time_point time = Clock::now();
  Get get;
  get.set_key(replica.keys.cluster);
  const Got got = client.get(get, 1s);
  const std::scoped_lock lock(replica.mutex);
  if (got.pairs().empty() || got.pairs(0).value() != cluster_text(replica.standing.cluster)) {
    replica.is_cluster_in_doubt = true;
    ahead.clear();
    return;
  }
  if (ahead.size() == kMostSightings) ahead.pop_back();
  ahead.push_back({time, got.pairs(0).modified()});
  const std::int64_t reached =
      std::max(static_cast<std::int64_t>(replica.standing.position), replica.head_modified);
  for (; !ahead.empty() && ahead.front().revision <= reached; ahead.pop_front()) {
    if (replica.status.is_connected && ahead.front().time > replica.status.up_to_date_at.load())
      replica.status.up_to_date_at = ahead.front().time;
  }
}

}  // namespace

void keep_probing(Client& client, Replica& replica, const std::stop_token& stop) {
  for (std::deque<Sighting> ahead; server::sleep_unless_stopped(250ms, stop);) {
    try {
      if (replica.status.is_connected) {
        probe(client, replica, ahead);
      } else {
        ahead.clear();
      }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the lag shows it.
    }
  }
}

}  // namespace minlex::etcd
