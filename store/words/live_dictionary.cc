#include "store/words/live_dictionary.h"

#include <valarray>

#include "compiler/internal/changed_file.h"
#include "runtime/internal/file_parts.h"

namespace minlex::store {

LiveDictionary::LiveDictionary(const Dictionary& file, std::uint64_t revision)
    : LiveDictionary(file, revision, file.size(), {}, {}) {}

LiveDictionary::LiveDictionary(const Dictionary& file, std::uint64_t revision,
                               std::uint64_t word_count, ChangeTable words, ChangeTable marks)
    : file_(file),
      words_(std::move(words)),
      marks_(std::move(marks)),
      word_count_(word_count),
      revision_(revision) {}

WriteResult LiveDictionary::apply(const StagedBatch& batch, std::uint64_t revision) {
  const std::shared_ptr<const Version> before =
      file().info().has_spelling_rules ? version() : nullptr;
  words_.reserve(batch.records(), batch.bytes());
  WriteResult result{revision, set_presence(batch.additions(), true)};
  for (const WordChange& entry : batch.entries()) {
    const std::optional<WordChange> earlier = words_.view().find(entry.word);
    result.added += (earlier ? earlier->is_present : file().contains(entry.word)) ? 0 : 1;
    words_.put(entry);
  }
  result.removed = set_presence(batch.removals(), false);
  if (word_count_ != kUncountable) word_count_ += result.added - result.removed;
  revision_ = revision;
  is_version_outdated_ = true;
  last_write_ = Clock::now();
  ++lineage_->writes;
  lineage_->added += result.added;
  lineage_->removed += result.removed;
  if (before) change_marks(batch, *before);
  return result;
}

std::uint64_t LiveDictionary::set_presence(std::span<const std::string_view> words,
                                           bool is_present) {
  if (words.empty()) return 0;
  if (words.size() == 1) {
    const bool is_in_file = file().contains(words.front());
    return words_.set_presence(words, &is_in_file, is_present);
  }
  std::valarray<bool> is_in_file(words.size());
  file().contains_many(words, {&is_in_file[0], words.size()});
  return words_.set_presence(words, &is_in_file[0], is_present);
}

// The marks change with each batch and not at a merge, so that they do not depend on when a replica
// happens to merge.
void LiveDictionary::change_marks(const StagedBatch& batch, const Version& before) {
  std::vector<std::string_view> added = batch.additions();
  for (const WordChange& entry : batch.entries()) added.push_back(entry.word);
  const FileLexicon& old = batch.removals().empty() ? before.for_lookups() : before.indexed();
  const ChangedMarks changes = marks_after(
      old.dictionary(), [&] { return version()->indexed().dictionary(); }, added, batch.removals());
  for (const auto& [spelling, traits] : changes) {
    const WordChange change{spelling, true, traits};
    marks_.reserve(1, ChangeTable::bytes_of(change));
    marks_.put(change);
    is_version_outdated_ = true;
  }
}

const std::shared_ptr<const Version>& LiveDictionary::version() {
  if (is_version_outdated_) {
    version_ = std::make_shared<const Version>(
        DictionaryState{file_, words_.view(), marks_.view(), word_count_, revision_}, lineage_,
        version_ ? version_->latest_graph() : nullptr);
    is_version_outdated_ = false;
  }
  return version_;
}

const std::shared_ptr<const Version>& LiveDictionary::version_to_publish() {
  constexpr std::chrono::seconds kLately{10};
  const Clock::time_point now = Clock::now();
  if (lineage_->was_searched.exchange(false)) indexes_until_ = now + kLately;
  version();
  try {
    if (now < indexes_until_) version_->indexed();
  } catch (const std::exception&) {
    indexes_until_ = {};  // The reader who needs the graph will get the error.
  }
  return version_;
}

bool LiveDictionary::rebase(const Version& source, const Dictionary& merged,
                            Clock::duration merge_time) {
  if (&source.lineage() != lineage_.get()) return false;
  ChangeTable words(words_.view().records(source.state().words.bytes()));
  ChangeTable marks(marks_.view().records(source.state().marks.bytes()));
  file_ = FileLexicon(merged);
  words_ = std::move(words);
  marks_ = std::move(marks);
  version_.reset();
  is_version_outdated_ = true;
  last_merge_time_ = merge_time;
  ++lineage_->merges;
  lineage_->merge_nanoseconds += std::chrono::nanoseconds(merge_time).count();
  return true;
}

Dictionary merged_file(const DictionaryState& state, const std::function<void()>& check) {
  ChangedMarks marks;
  state.marks.sorted_changes().for_each([&](const WordChange& mark) {
    marks.emplace(mark.word, static_cast<std::uint8_t>(mark.weight));
  });
  const SortedChanges words = state.words.sorted_changes();
  const Dictionary& file = state.file.dictionary();
  const ForEachChange for_each_change = [&](const auto& use) {
    constexpr std::size_t kChangesBetweenChecks = 4096;
    for (std::size_t index = 0; index < words.size(); ++index) {
      if (check && (index + 1) % kChangesBetweenChecks == 0) check();
      use(words[index]);
    }
  };
  return dictionary_in(Storage::own(file_with_changes(file, for_each_change, marks)),
                       container_of(file).name());
}

}  // namespace minlex::store
