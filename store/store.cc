#include "minlex/store.h"

#include <unistd.h>

#include <tuple>
#include <utility>

#include "store/internal/engine.h"

namespace minlex {

using store::EntryKind;

StoreError::StoreError(StoreFault fault, const std::string& message)
    : Error(fault == StoreFault::kBusy || fault == StoreFault::kUnavailable
                ? ErrorCode::kIo
                : ErrorCode::kInvalidArgument,
            message),
      fault_(fault) {}

LiveVersion::LiveVersion(std::shared_ptr<const store::Version> version)
    : version_(std::move(version)) {}

std::uint64_t LiveVersion::revision() const noexcept { return version_->state().revision; }

std::uint64_t LiveVersion::waiting_changes() const noexcept {
  return version_->state().words.words();
}

const DictionaryInfo& LiveVersion::info() const noexcept { return version_->info(); }

bool LiveVersion::contains(std::string_view word) const {
  return version_->for_lookups().has_word(word);
}

const Lexicon& LiveVersion::lexicon() const { return version_->for_searches(Budget()); }

Dictionary LiveVersion::file() const {
  return version_->has_changes() ? store::merged_file(version_->state())
                                 : version_->state().file.dictionary();
}

// A child process has a copy of the engine but none of its threads, so it must not even destroy it.
struct Store::Owned {
  ~Owned() {
    if (process != ::getpid()) std::ignore = engine.release();
  }

  std::unique_ptr<store::Engine> engine;
  pid_t process = ::getpid();
};

Store::Store(const std::filesystem::path& folder, const StoreOptions& options)
    : owned_(new Owned{std::make_unique<store::Engine>(store::open_disk(folder),
                                                       store::EngineOptions{options})}) {}

store::Engine& Store::engine() const {
  if (owned_ && owned_->process == ::getpid()) return *owned_->engine;
  throw Error(ErrorCode::kInvalidArgument,
              owned_ ? "the store belongs to the parent process; serve it, to share it"
                     : "the store has been moved");
}

Store::Store(Store&& other) noexcept = default;
Store& Store::operator=(Store&& other) noexcept = default;
Store::~Store() = default;

std::vector<std::string> Store::names() const {
  std::vector<std::string> names;
  for (const auto& [name, version] : engine().versions().all()) names.push_back(name);
  return names;
}

std::uint64_t Store::revision() const { return engine().versions().revision(); }

LiveVersion Store::read(std::string_view name) const {
  std::shared_ptr<const store::Version> version = engine().versions().find(name);
  if (!version) store::throw_no_dictionary(name);
  return LiveVersion(std::move(version));
}

WriteResult Store::write(std::string_view name, const WriteBatch& batch, const WriteTerms& terms) {
  return engine().commit(store::encode_write(name, batch, terms));
}

WriteResult Store::create(std::string_view name, const DictionaryTraits& traits,
                          const WriteTerms& terms) {
  return engine().commit(store::encode_create(name, traits, terms));
}

WriteResult Store::create(std::string_view name, const Dictionary& file, const WriteTerms& terms) {
  return engine().commit_file(EntryKind::kCreate, name, file, terms);
}

WriteResult Store::replace(std::string_view name, const Dictionary& file, EarlierWrites earlier,
                           const WriteTerms& terms) {
  const bool discards = earlier == EarlierWrites::kDiscard;
  return engine().commit_file(discards ? EntryKind::kReplaceWrites : EntryKind::kReplace, name,
                              file, terms);
}

WriteResult Store::drop(std::string_view name, const WriteTerms& terms) {
  return engine().commit(store::encode_entry(store::entry_for(EntryKind::kDrop, name, terms)));
}

DictionarySnapshot Store::snapshot(std::string_view name) { return engine().ledger().merge(name); }

}  // namespace minlex
