#include "store/internal/ledger.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace minlex::store {
namespace {

// The log may grow to this many times the size at which a snapshot is begun.
constexpr std::uint64_t kLogSlack = 4;
constexpr std::chrono::microseconds kLongestDelay{20'000};
constexpr std::uint64_t kGrowthThatEndsAMerge = 3;

struct Overtaken {};

}  // namespace

Ledger::Ledger(std::unique_ptr<Disk> disk, StoreOptions options, Events events)
    : options_(std::move(options)), events_(std::move(events)) {
  if (!disk) return;
  const Folder::Reader reader{[&](std::string_view state, const FileSource& files) {
                                state_ = StoreState(state, files);
                                saved_state_bytes_ = state.size();
                              },
                              [&](std::uint64_t position, std::string_view group) {
                                state_.apply(position, group);
                                counts_.log_bytes += group.size();
                              },
                              [&](const std::string& message) { warn(message); }};
  folder_.emplace(std::move(disk), state_.capture(), reader);
  versions_.publish(state_.take_changed(), state_.standing().revision);
}

Ledger::~Ledger() {
  if (folder_) folder_->seal();
}

Standing Ledger::standing() const {
  const std::scoped_lock lock(mutex_);
  return state_.standing();
}

SeedUse Ledger::use_of_seed(std::string_view name, std::uint64_t checksum) const {
  const std::scoped_lock lock(mutex_);
  require_intact();
  return state_.use_of_seed(name, checksum);
}

void Ledger::warn(const std::string& message) const {
  if (options_.on_warning) options_.on_warning(message);
}

void Ledger::require_intact() const {
  if (!fatal_fault_.empty()) throw StoreError(StoreFault::kUnavailable, fatal_fault_);
}

// A change that stops halfway leaves a state that no log describes. Readers keep the last versions.
void Ledger::change_state(const std::function<void()>& change) {
  try {
    change();
    versions_.publish(state_.take_changed(), state_.standing().revision);
  } catch (const std::exception& error) {
    fatal_fault_ =
        std::string("the store takes no writes until it is opened again: ") + error.what();
    warn(fatal_fault_);
    require_intact();
  }
  if (events_.on_publish) events_.on_publish(state_.standing().revision);
  has_room_.notify_all();
}

std::vector<Verdict> Ledger::commit(std::string_view group, std::uint64_t position) {
  const std::scoped_lock lock(mutex_);
  require_intact();
  try {
    if (folder_) folder_->append(position, group, position == 0);
    log_fault_.clear();
  } catch (const Error& error) {
    ++counts_.log_faults;
    if (std::exchange(log_fault_, error.what()) != error.what()) warn(log_fault_);
    // The folder's path is none of a client's business.
    throw StoreError(
        StoreFault::kUnavailable,
        "the log cannot be written: " + std::generic_category().message(error.error_number()));
  }
  ++counts_.groups;
  counts_.log_bytes += group.size();
  const std::pair before{state_.waiting().size(), state_.file_changes()};
  std::vector<Verdict> verdicts;
  change_state([&] { verdicts = state_.apply(position, group); });

  // Upkeep needs to hear of each new task, and now and then of growth.
  unreported_bytes_ += group.size();
  if (before != std::pair(state_.waiting().size(), state_.file_changes()) || fullness() > 0.5 ||
      unreported_bytes_ > log_bytes_for_a_snapshot() / 64) {
    unreported_bytes_ = 0;
    if (events_.on_upkeep_needed) events_.on_upkeep_needed();
  }
  return verdicts;
}

void Ledger::rest() {
  const std::scoped_lock lock(mutex_);
  if (folder_) folder_->vouch();
}

// A snapshot is not begun before the log is as large as the last one, so their cost stays in
// proportion to that of the log.
std::uint64_t Ledger::log_bytes_for_a_snapshot() const {
  return std::max(options_.max_waiting_bytes / kLogSlack, saved_state_bytes_);
}

double Ledger::fullness() const {
  const auto share = [](std::uint64_t part, std::uint64_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
  };
  return std::max(share(state_.waiting_bytes(), options_.max_waiting_bytes),
                  share(counts_.log_bytes, kLogSlack * log_bytes_for_a_snapshot()));
}

std::string Ledger::wait_for_room(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  const double excess = std::min((2 * fullness()) - 1, 1.0);
  if (excess <= 0) return {};
  const auto start = std::chrono::steady_clock::now();
  has_room_.wait_for(lock, stop, excess * kLongestDelay, [&] { return fullness() <= 0.5; });
  has_room_.wait(lock, stop, [&] { return fullness() < 1 || !upkeep_fault_.empty(); });
  counts_.delay_nanoseconds +=
      std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count();
  if (fullness() < 1) return {};
  return upkeep_fault_.empty() ? "the store is closing" : upkeep_fault_;
}

StoreImage Ledger::capture() {
  const std::scoped_lock lock(mutex_);
  require_intact();
  return state_.capture();
}

// The folder comes first, because the groups that follow make sense only after the new snapshot.
void Ledger::restore(std::string_view state, const FileSource& files) {
  StoreState restored(state, files);
  const std::scoped_lock lock(saving_, mutex_);
  require_intact();
  if (folder_) folder_->save(restored.capture(), folder_->start_segment());
  for (const auto& [name, version] : versions_.all()) restored.note_change(name);
  change_state([&] { state_ = std::move(restored); });
  counts_.log_bytes = saved_file_changes_ = 0;
  saved_state_bytes_ = state.size();
  if (events_.on_upkeep_needed) events_.on_upkeep_needed();
}

void Ledger::set_cluster(std::uint64_t cluster, std::uint64_t position) {
  const auto exchange = [&](const Standing& standing) {
    const std::scoped_lock lock(mutex_);
    return state_.exchange_standing(standing);
  };
  const Standing before = exchange({standing().revision, cluster, position});
  try {
    checkpoint();
  } catch (const std::exception&) {
    exchange(before);
    throw;
  }
}

Ledger::Backlog Ledger::backlog() const {
  const std::scoped_lock lock(mutex_);
  require_intact();
  Backlog backlog{.waiting_bytes = state_.waiting_bytes(),
                  .is_log_long = counts_.log_bytes >= log_bytes_for_a_snapshot(),
                  .has_unsaved_files = state_.file_changes() != saved_file_changes_};
  for (const std::string& name : state_.waiting()) {
    const LiveDictionary& live = state_.dictionary(name);
    backlog.dictionaries.push_back({name, live.waiting_bytes(), live.file().info().bytes,
                                    live.last_write(), live.last_merge_time()});
  }
  return backlog;
}

DictionarySnapshot Ledger::merge(std::string_view name, const Runner& run) {
  const std::scoped_lock one_at_a_time(merging_);
  for (;;) {
    const std::shared_ptr<const Version> source = versions_.find(name);
    if (!source) throw_no_dictionary(name);
    try {
      return merge_version(name, *source, run);
    } catch (const Overtaken&) {  // NOLINT(bugprone-empty-catch): the loop starts again.
    }
  }
}

DictionarySnapshot Ledger::merge_version(std::string_view name, const Version& source,
                                         const Runner& run) {
  DictionarySnapshot snapshot{source.state().file.dictionary(), source.state().revision};
  if (!source.has_changes()) return snapshot;
  // Such a merge would free little room, and the later changes would have to be copied after it.
  const auto check_lead = [&] {
    const std::shared_ptr<const Version> now = versions_.find(name);
    if (now && now->state().words.bytes() > kGrowthThatEndsAMerge * source.state().words.bytes())
      throw Overtaken();
  };
  LiveDictionary::Clock::duration time{};
  const auto make_file = [&] {
    const auto start = LiveDictionary::Clock::now();
    snapshot.file = merged_file(source.state(), check_lead);
    time = LiveDictionary::Clock::now() - start;
  };
  run ? run(make_file) : make_file();

  const std::scoped_lock lock(mutex_);
  require_intact();
  change_state([&] { state_.rebase(name, source, snapshot.file, time); });
  if (events_.on_upkeep_needed) events_.on_upkeep_needed();
  return snapshot;
}

void Ledger::checkpoint() {
  const std::scoped_lock one_at_a_time(saving_);
  std::unique_lock lock(mutex_);
  require_intact();
  const std::uint64_t log_bytes = counts_.log_bytes;
  const std::uint64_t file_changes = state_.file_changes();
  if (folder_) {
    const std::uint64_t first_segment = folder_->start_segment();
    const StoreImage image = state_.capture();
    lock.unlock();
    folder_->save(image, first_segment);
    lock.lock();
    saved_state_bytes_ = image.state.size();
    ++counts_.snapshots;
  }
  counts_.log_bytes -= log_bytes;
  saved_file_changes_ = file_changes;
  has_room_.notify_all();
}

void Ledger::set_upkeep_fault(std::string fault) {
  const std::scoped_lock lock(mutex_);
  counts_.upkeep_faults += fault.empty() ? 0 : 1;
  upkeep_fault_ = std::move(fault);
  has_room_.notify_all();
}

}  // namespace minlex::store
