#include "store/state/state.h"

#include <fmt/format.h>

#include "compiler/internal/changed_file.h"
#include "minlex/store.h"

namespace minlex::store {
namespace {

constexpr std::size_t kMostDictionaries = 100'000;
// An entry that changes only a weight stores the word's value again, so a small group could
// otherwise take any amount of memory.
constexpr std::size_t kMostBytesOfAGroup = 32 << 20;

}  // namespace

std::vector<Verdict> StoreState::apply(std::uint64_t position, std::string_view group) {
  std::vector<Verdict> verdicts;
  std::size_t room = kMostBytesOfAGroup;
  for (FieldReader in(group, "a group of the log"); !in.rest().empty();)
    verdicts.push_back(apply_entry(decode_entry(in.text()), room));
  if (position != 0) {
    standing_.position = position;
    standing_.last_checksum = checksum_of(group);
  }
  return verdicts;
}

Verdict StoreState::apply_entry(Entry entry, std::size_t& room) {
  uploads_.drop_abandoned(entry.seconds);
  Verdict verdict(WriteResult{standing_.revision});
  Action action;
  try {
    if (const std::optional<WriteResult> earlier = requests_.result_of(entry)) {
      verdict = Verdict(*earlier);
    } else {
      action = prepare(entry, room);
    }
  } catch (const Error& error) {
    // A newer replica applies this entry, so refusing it here would set the two apart.
    if (error.code() == ErrorCode::kNewerFormat) throw;
    verdict = Verdict(error);
  }
  if (entry.kind != EntryKind::kPiece) uploads_.forget(entry);
  if (!action) return verdict;
  WriteResult result;
  changing(entry.name, [&] { result = action(++standing_.revision); });
  requests_.add(entry, result);
  return Verdict(result);
}

StoreState::Action StoreState::prepare(Entry& entry, std::size_t& room) {
  if (entry.kind == EntryKind::kWrite) return prepare_write(entry, room);
  if (entry.kind == EntryKind::kPiece) {
    uploads_.add_piece(entry);
    return {};
  }
  if (entry.kind != EntryKind::kDrop) return prepare_file(entry);
  check_terms(entry);
  return [this, name = entry.name](std::uint64_t revision) {
    dictionaries_.erase(dictionaries_.find(name));
    ++file_changes_;
    return WriteResult{revision};
  };
}

StoreState::Action StoreState::prepare_write(Entry& entry, std::size_t& room) {
  check_terms(entry);
  Held& held = dictionaries_.find(entry.name)->second;
  require_changeable(held.live.file());
  auto batch =
      std::make_shared<const StagedBatch>(held.live.stage(entry.name, std::move(entry.batch)));
  if (batch->bytes() > kMostBytesOfAGroup)
    throw Error(ErrorCode::kLimit, "the write's words have over 32 MiB of values; split it");
  if (batch->bytes() > room)
    throw StoreError(StoreFault::kBusy, "too many long values are being written; try again");
  room -= batch->bytes();
  return [&held, batch = std::move(batch)](std::uint64_t revision) {
    held.has_writes = held.has_writes || batch->records() != 0;
    return held.live.apply(*batch, revision);
  };
}

StoreState::Action StoreState::prepare_file(const Entry& entry) {
  const bool exists = dictionaries_.contains(entry.name);
  const bool is_seed = entry.kind == EntryKind::kSeed;
  if (is_seed) {
    if (exists) seeds_.emplace(entry.name, find(entry.name).origin);
    if (use_of_seed(entry.name, entry.checksum) != SeedUse::kLoad) return {};
  } else if (entry.kind != EntryKind::kCreate) {
    check_terms(entry);
  } else if (exists) {
    throw StoreError(StoreFault::kAlreadyExists,
                     fmt::format("a dictionary is named {} already; replace it, or drop it first",
                                 quote(entry.name)));
  }
  if (entry.kind == EntryKind::kReplace && !entry.if_unchanged_since &&
      find(entry.name).has_writes) {
    throw StoreError(
        StoreFault::kConflict,
        fmt::format("the dictionary {} has had writes, which the file would undo; name "
                    "the revision that the file was made from, or ask to discard them",
                    quote(entry.name)));
  }
  if (!exists && dictionaries_.size() >= kMostDictionaries)
    throw Error(ErrorCode::kLimit, "a store holds at most 100,000 dictionaries; drop some");
  const Dictionary file =
      checked_file(uploads_.take(entry), entry.checksum, std::string(entry.name));
  return [this, file, is_seed, name = std::string(entry.name)](std::uint64_t revision) {
    dictionaries_.insert_or_assign(name, Held{{file, revision}, file.info().checksum, is_seed});
    if (is_seed) seeds_[name] = file.info().checksum;
    ++file_changes_;
    return WriteResult{revision};
  };
}

void StoreState::check_terms(const Entry& entry) const {
  const std::uint64_t revision = find(entry.name).live.revision();
  // Such a revision is another store's, or was lost when this one was restored.
  if (entry.if_unchanged_since.value_or(0) > standing_.revision) {
    throw StoreError(
        StoreFault::kConflict,
        fmt::format("there is no revision {}, as the store is at {}; read {} again",
                    entry.if_unchanged_since.value_or(0), standing_.revision, quote(entry.name)));
  }
  if (revision <= entry.if_unchanged_since.value_or(revision)) return;
  throw StoreError(
      StoreFault::kConflict,
      fmt::format("the dictionary {} was written at revision {}, after {}; read it again",
                  quote(entry.name), revision, entry.if_unchanged_since.value_or(0)));
}

SeedUse StoreState::use_of_seed(std::string_view name, std::uint64_t checksum) const {
  const auto seed = seeds_.find(name);
  const auto held = dictionaries_.find(name);
  if (seed == seeds_.end()) return held == dictionaries_.end() ? SeedUse::kLoad : SeedUse::kNote;
  if (seed->second == checksum) return SeedUse::kNone;
  if (held == dictionaries_.end()) {
    throw StoreError(StoreFault::kConflict,
                     fmt::format("the dictionary {} was dropped; to use the file, create it again",
                                 quote(name)));
  }
  if (held->second.origin == checksum) return SeedUse::kNone;
  if (held->second.is_seeded && !held->second.has_writes) return SeedUse::kLoad;
  throw StoreError(
      StoreFault::kConflict,
      fmt::format(
          "the dictionary {} {}, which the file would undo; to use the file, replace the "
          "dictionary with it",
          quote(name),
          held->second.has_writes ? "has had writes" : "was created or replaced by a call"));
}

const StoreState::Held& StoreState::find(std::string_view name) const {
  const auto found = dictionaries_.find(name);
  if (found == dictionaries_.end()) throw_no_dictionary(name);
  return found->second;
}

bool StoreState::rebase(std::string_view name, const Version& source, const Dictionary& merged,
                        LiveDictionary::Clock::duration merge_time) {
  const auto held = dictionaries_.find(name);
  bool is_done = false;
  if (held != dictionaries_.end())
    changing(name, [&] { is_done = held->second.live.rebase(source, merged, merge_time); });
  file_changes_ += is_done ? 1 : 0;
  return is_done;
}

void StoreState::changing(std::string_view name, const std::function<void()>& change) {
  const auto bytes_now = [&] {
    const auto held = dictionaries_.find(name);
    return held == dictionaries_.end() ? 0 : held->second.live.waiting_bytes();
  };
  const std::uint64_t before = bytes_now();
  change();
  const std::uint64_t after = bytes_now();
  waiting_bytes_ += after - before;
  if (before == 0 && after != 0) waiting_.emplace(name);
  if (before != 0 && after == 0) waiting_.erase(waiting_.find(name));
  note_change(name);
}

void StoreState::note_change(std::string_view name) {
  if (!changed_.contains(name)) changed_.emplace(name);
}

Versions::ByName StoreState::take_changed() {
  Versions::ByName versions;
  for (const std::string& name : std::exchange(changed_, {})) {
    const auto held = dictionaries_.find(name);
    versions[name] = held == dictionaries_.end() ? nullptr : held->second.live.version_to_publish();
  }
  return versions;
}

}  // namespace minlex::store
