#include "minlex/store.h"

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

Store::Store(const std::filesystem::path& folder, const StoreOptions& options)
    : engine_(std::make_unique<store::Engine>(store::open_disk(folder),
                                              store::EngineOptions{options})) {}

Store::Store(Store&& other) noexcept = default;
Store& Store::operator=(Store&& other) noexcept = default;
Store::~Store() = default;

std::vector<std::string> Store::names() const {
  std::vector<std::string> names;
  for (const auto& [name, version] : engine_->versions().all()) names.push_back(name);
  return names;
}

std::uint64_t Store::revision() const noexcept { return engine_->versions().revision(); }

LiveVersion Store::read(std::string_view name) const {
  std::shared_ptr<const store::Version> version = engine_->versions().find(name);
  if (!version) store::throw_no_dictionary(name);
  return LiveVersion(std::move(version));
}

WriteResult Store::write(std::string_view name, const WriteBatch& batch, const WriteTerms& terms) {
  return engine_->commit(store::encode_write(name, batch, terms));
}

WriteResult Store::create(std::string_view name, const DictionaryTraits& traits,
                          const WriteTerms& terms) {
  return engine_->commit(store::encode_create(name, traits, terms));
}

WriteResult Store::create(std::string_view name, const Dictionary& file, const WriteTerms& terms) {
  return engine_->commit_file(EntryKind::kCreate, name, file, terms);
}

WriteResult Store::replace(std::string_view name, const Dictionary& file, EarlierWrites earlier,
                           const WriteTerms& terms) {
  const bool discards = earlier == EarlierWrites::kDiscard;
  return engine_->commit_file(discards ? EntryKind::kReplaceWrites : EntryKind::kReplace, name,
                              file, terms);
}

WriteResult Store::drop(std::string_view name, const WriteTerms& terms) {
  return engine_->commit(store::encode_entry(store::entry_for(EntryKind::kDrop, name, terms)));
}

Store::Snapshot Store::snapshot(std::string_view name) { return engine_->ledger().merge(name); }

}  // namespace minlex
