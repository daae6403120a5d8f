#include "store/internal/engine.h"

#include <fmt/format.h>

#include <future>

#include "minlex/compile.h"
#include "minlex/sorted_builder.h"
#include "runtime/internal/file_parts.h"

namespace minlex::store {
namespace {

class LocalLog final : public Log {
 public:
  explicit LocalLog(Ledger& ledger) : ledger_(ledger) {}

  std::vector<Verdict> commit(std::string_view group, const std::stop_token& /*stop*/) override {
    return ledger_.commit(group);
  }
  bool may_repeat_groups() const noexcept override { return false; }
  std::uint64_t largest_file() const noexcept override { return std::uint64_t{4} << 30U; }

 private:
  Ledger& ledger_;
};

EngineOptions checked(EngineOptions options) {
  constexpr std::uint64_t kLeast = 4096;
  constexpr std::uint64_t kMost = 1 << 30;
  const StoreOptions& store = options.store;
  if (store.max_waiting_bytes < kLeast || store.max_waiting_bytes > kMost)
    throw Error(ErrorCode::kInvalidArgument, "max_waiting_bytes must be from 4,096 to 2^30");
  if (store.merge_after.count() < 0 || store.merge_after > std::chrono::years(1))
    throw Error(ErrorCode::kInvalidArgument, "merge_after must be from 0 to a year");
  return options;
}

// A file is checked once, before it is logged. Replicas and restarts then trust its checksum.
void verify_for_store(const Dictionary& file, std::uint64_t largest) {
  refuse_changed(file, "copied");
  if (file.info().bytes > largest) {
    throw Error(ErrorCode::kLimit,
                fmt::format("a live dictionary's file has at most {} bytes, and this one has {}; "
                            "keep its words in several dictionaries",
                            largest, file.info().bytes));
  }
  if (container_of(file).has_unknown_sections())
    container_of(file).from_newer_release("data that a merge would drop");
  file.verify();
  const Speller reads_the_rules(file);
}

}  // namespace

Engine::Engine(std::unique_ptr<Disk> disk, EngineOptions options)
    : options_(checked(std::move(options))),
      ledger_(std::move(disk), options_.store, {options_.on_publish, [this] { upkeep_.wake(); }}) {
  if (options_.detach) ledger_.set_cluster(0);
  if (!options_.make_shared_log && ledger_.standing().cluster != 0) {
    throw Error(ErrorCode::kInvalidArgument,
                printable(ledger_.path()) +
                    ": the folder is a replica's; serve it with --etcd, or once with --detach to "
                    "make it a store of its own");
  }
  // A shared log catches up at once, and may have to wait for merges to do so.
  upkeep_.start(ledger_, options_.store);
  try {
    log_ = options_.make_shared_log ? options_.make_shared_log(ledger_)
                                    : std::make_unique<LocalLog>(ledger_);
    queue_.emplace(ledger_, *log_);
  } catch (...) {
    upkeep_.stop();
    throw;
  }
}

Engine::~Engine() {
  queue_.reset();
  log_.reset();
  upkeep_.stop();
}

WriteResult Engine::commit(std::string entry) {
  const auto promise = std::make_shared<std::promise<Verdict>>();
  std::future<Verdict> future = promise->get_future();
  std::vector<std::string> entries;
  entries.push_back(std::move(entry));
  queue_->submit(
      std::move(entries),
      [promise](std::vector<Verdict> verdicts) { promise->set_value(std::move(verdicts.front())); },
      true);
  return future.get().get();
}

WriteResult Engine::commit_file(EntryKind kind, std::string_view name, const Dictionary& file,
                                const WriteTerms& terms) {
  Entry entry = entry_for(kind, name, terms);
  verify_for_store(file, largest_file());
  entry.upload = random_id();
  entry.checksum = file.info().checksum;
  entry.piece = as_text(file.bytes());
  for (; entry.piece.size() > kPieceBytes; entry.offset += kPieceBytes) {
    Entry piece = entry_for(EntryKind::kPiece, name, {});
    piece.upload = entry.upload;
    piece.offset = entry.offset;
    piece.piece = entry.piece.substr(0, kPieceBytes);
    commit(encode_entry(piece));
    entry.piece.remove_prefix(kPieceBytes);
    entry.seconds = piece.seconds;
  }
  return commit(encode_entry(entry));
}

Dictionary empty_dictionary(const DictionaryTraits& traits) {
  Dictionary file = Dictionary::from_bytes(SortedBuilder().finish().serialize(
      {.ids = traits.ids || traits.weights || traits.values, .nfc_text = !traits.raw}));
  if (traits.weights) file = Dictionary::from_bytes(with_weights(file, {}));
  if (traits.values) file = Dictionary::from_bytes(with_values(file, {}));
  return file;
}

std::string encode_create(std::string_view name, const DictionaryTraits& traits,
                          const WriteTerms& terms) {
  const Dictionary file = empty_dictionary(traits);
  Entry entry = entry_for(EntryKind::kCreate, name, terms);
  entry.piece = as_text(file.bytes());
  entry.checksum = file.info().checksum;
  return encode_entry(entry);
}

}  // namespace minlex::store
