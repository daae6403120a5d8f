#include "store/internal/version.h"

#include <utility>

namespace minlex::store {
namespace {

class TableChanges final : public Changes {
 public:
  explicit TableChanges(const DictionaryState& state) : words_(state.words), marks_(state.marks) {}

  std::optional<WordChange> find(std::string_view word) const noexcept override {
    return words_.find(word);
  }
  void amend(std::span<const std::string_view> words, bool* found) const noexcept override {
    words_.amend(words, found);
  }
  std::optional<std::uint8_t> marks_of(std::string_view spelling) const noexcept override {
    const std::optional<WordChange> change = marks_.find(spelling);
    return change ? std::optional(static_cast<std::uint8_t>(change->weight)) : std::nullopt;
  }

 private:
  ChangeView words_;
  ChangeView marks_;
};

}  // namespace

Version::Version(DictionaryState state, std::shared_ptr<Lineage> lineage,
                 std::shared_ptr<const ChangeGraph> earlier_graph)
    : state_(std::move(state)),
      lineage_(std::move(lineage)),
      earlier_graph_(std::move(earlier_graph)),
      lookups_(has_changes() ? lexicon_with(nullptr) : state_.file),
      searches_(state_.file),
      is_indexed_(!has_changes()) {}

FileLexicon Version::lexicon_with(std::shared_ptr<const ChangedStates> states) const {
  const Dictionary& file = state_.file.dictionary();
  const std::uint64_t checksum =
      file.info().checksum + state_.words.digest() + (3 * state_.marks.digest());
  return FileLexicon(changed_dictionary({file, std::make_shared<const TableChanges>(state_),
                                         state_.word_count, checksum, std::move(states)}));
}

const FileLexicon& Version::for_searches(const Budget& work) const {
  // A store on each search would make the readers fight over the cache line.
  if (!lineage_->was_searched.load(std::memory_order_relaxed)) lineage_->was_searched = true;
  return indexed(work);
}

const FileLexicon& Version::indexed(const Budget& work) const {
  if (is_indexed_.load(std::memory_order_acquire)) return searches_;
  std::unique_lock lock(lineage_->indexing, std::try_to_lock);
  if (!lock) {
    work.check();
    lock.lock();
  }
  if (!is_indexed_) {
    graph_ = graph_of(state_.file.dictionary(), state_.words, earlier_graph_.get(), work);
    searches_ = lexicon_with({graph_, &graph_->states});
    is_indexed_.store(true, std::memory_order_release);
  }
  return searches_;
}

std::shared_ptr<const ChangeGraph> Version::latest_graph() const {
  return is_indexed_.load(std::memory_order_acquire) ? graph_ : earlier_graph_;
}

}  // namespace minlex::store
