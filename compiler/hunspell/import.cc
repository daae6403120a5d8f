#include "compiler/hunspell/import.h"

#include <absl/container/flat_hash_map.h>

#include <future>
#include <optional>
#include <tuple>
#include <utility>

#include "base/system/internal/job_memory.h"
#include "base/system/internal/threads.h"
#include "compiler/hunspell/compound_automaton.h"
#include "compiler/hunspell/memory_use.h"
#include "compiler/hunspell/normal_form.h"
#include "compiler/hunspell/simple_forms.h"
#include "compiler/hunspell/stems.h"
#include "compiler/layout/write_layout.h"
#include "minlex/sorted_builder.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::hunspell {
namespace {

using Bytes = std::vector<std::byte>;

// Returns the words of the marks section.
Node mark_entries(Store& store, Node marks) {
  return store.extend(marks, [&](Value traits) {
    const std::array end{static_cast<char>(spelling::kEndOfSpelling), static_cast<char>(traits)};
    return store.prepend({end.data(), end.size()}, store.make(0));
  });
}

// Returns the words of the stems section.
Node stem_entries(Store& store, std::span<const Stem> stems, bool with_all) {
  absl::flat_hash_map<std::tuple<std::uint32_t, std::uint8_t, std::string_view>, Node> entries;
  JobVector<Store::Branch> branches;
  branches.reserve(stems.size());
  TextPool lemmas;
  for (const Stem& stem : stems) {
    if (stem.stands_for_capitals || (stem.flags.empty() && !with_all)) continue;
    const auto [entry, is_new] =
        entries.try_emplace({stem.flags.number(), stem.homonym, stem.fields});
    if (is_new) entry->second = store.prepend(entry_of(stem), store.make(0));
    branches.push_back({stem.word, entry->second});
    const std::string_view lemma = lemma_of(stem);
    if (lemma == stem.word) continue;
    const std::string key = kLemmaMark + std::string(lemma) + kEndOfStem + std::string(stem.word);
    branches.push_back({lemmas.keep(key), store.make(0)});
  }
  return store.unite(branches);
}

}  // namespace

// Each task has a store of its own, which is freed before its result is written.
class Import::Tasks {
 public:
  Tasks(Description description, ImportOptions options, Workspace workspace)
      : description_(std::move(description)),
        options_(std::move(options)),
        workspace_(std::move(workspace)),
        memory_(description_, workspace_) {}

  Dawg start() {
    if (options_.on_progress) options_.on_progress("expanding", 0, 0);
    complete_stems(description_);
    const bool has_threads = (workspace_.threads != 0 ? workspace_.threads : usable_cores()) > 1;
    const bool runs_together = has_threads && memory_.is_ample();
    const auto policy =
        runs_together ? std::launch::async | std::launch::deferred : std::launch::deferred;
    if (options_.sections) stems_ = std::async(policy, [this] { write_stems(); });
    const Paradigms& paradigms = paradigms_.emplace(description_.affixes, description_.stems);
    memory_.add(paradigms.bytes());
    if (options_.sections) compounds_ = std::async(policy, [&] { write_compounds(paradigms); });
    const Dawg words = options_.forms ? build_words_that_fit(paradigms) : SortedBuilder().finish();
    if (!runs_together || is_linked()) finish_sections();
    return words;
  }

  bool is_linked() const noexcept { return options_.linking == Linking::kAlways; }

  Extras finish() {
    finish_sections();
    return std::move(extras_);
  }

 private:
  using Task = MemoryUse::Task;

  Store new_store(Task task) {
    const auto on_growth = [this, task, before = std::uint64_t{0}](std::uint64_t bytes) mutable {
      memory_.set(task, bytes);
      // A fall means that the store has freed a table, whose pages malloc() would keep.
      if (std::exchange(before, bytes) > bytes && bytes > workspace_.memory / 4)
        workspace_.return_freed_memory();
    };
    return Store(merge_values, on_growth, job_resource());
  }

  void return_freed_memory() const {
    if (!memory_.is_ample()) workspace_.return_freed_memory();
  }

  Bytes write(Task task, const Dawg& dawg, LayoutKind layout) {
    Workspace writing = workspace_;
    writing.layout = layout;
    writing.writes_quickly = task == Task::kStems && !options_.analyses;
    return_freed_memory();
    constexpr std::uint64_t kFileBytesPerTransition = 12;  // The file is held twice for a moment.
    memory_.set(task, writing.bytes_for(dawg.state_count(), dawg.transition_count()) +
                          (kFileBytesPerTransition * dawg.transition_count()));
    Bytes bytes = write_layout(detail::states_of(dawg), {.layout = layout}, writing).to_vector();
    memory_.set_idle(task);
    memory_.add(bytes.size());
    return bytes;
  }

  Dawg build_words_that_fit(const Paradigms& paradigms) {
    try {
      return build_words(paradigms);
    } catch (const Error& error) {
      if (options_.linking != Linking::kIfTooLarge || error.code() != ErrorCode::kLimit) throw;
    }
    // The other tasks may have been refused too, so they run again when the words are done.
    memory_.set_idle(Task::kForms);
    stems_ = std::async(std::launch::deferred, [this] { write_stems(); });
    compounds_ = std::async(std::launch::deferred, [&] { write_compounds(paradigms); });
    for (const Task task : {Task::kStems, Task::kCompounds}) memory_.set_idle(task);
    workspace_.return_freed_memory();
    options_.linking = Linking::kAlways;
    return build_words(paradigms);
  }

  Dawg build_words(const Paradigms& paradigms) {
    std::optional<Store> store = new_store(Task::kForms);
    const SimpleForms forms = build_simple_forms({description_, paradigms, *store}, is_linked());
    const Node entries = mark_entries(*store, forms.marks);
    store->forget();
    const Dawg marks = to_dawg(*store, entries);
    memory_.add(Workspace::bytes_to_hold(marks.state_count(), marks.transition_count()));
    const Dawg words = to_dawg(*store, forms.words);
    store.reset();
    memory_.set_idle(Task::kForms);
    memory_.add(Workspace::bytes_to_hold(words.state_count(), words.transition_count()));
    if (marks.word_count() != 0)
      extras_.set_section(format::kMarksSection, write(Task::kForms, marks, workspace_.layout));
    return words;
  }

  void write_compounds(const Paradigms& paradigms) {
    std::optional<Store> store = new_store(Task::kCompounds);
    Compounds compounds = build_compounds({description_, paradigms, *store});
    store.reset();
    return_freed_memory();
    part_classes_ = std::move(compounds.classes);
    memory_.set(
        Task::kCompounds,
        Workspace::bytes_to_join(compounds.automaton.size(), compounds.automaton.arc_count()) / 2);
    const Dawg minimal = Dawg::from_automaton(std::exchange(compounds.automaton, {}));
    memory_.set_idle(Task::kCompounds);
    if (minimal.word_count() != 0)
      compound_bytes_ = write(Task::kCompounds, minimal, workspace_.layout);
  }

  void write_stems() {
    std::optional<Store> store = new_store(Task::kStems);
    const Dawg stems = to_dawg(*store, stem_entries(*store, description_.stems, options_.analyses));
    store.reset();
    stem_bytes_ = write(Task::kStems, stems, LayoutKind::kCompact);
  }

  // Waits for the other two tasks, and frees what they read.
  void finish_sections() {
    if (compounds_.valid()) {
      extras_.set_section(format::kAffixesSection, serialize(description_.affixes));
      extras_.set_texts(format::kVariantsSection, spelling_variants(description_.rules));
      if (options_.analyses)
        extras_.set_section(format::kTagsSection, serialize(spelling::ReadingTables()));
      compounds_.get();
      stems_.get();
      description_.rules.part_classes = std::move(part_classes_);
      extras_.set_section(format::kRulesSection, serialize(description_.rules));
      extras_.set_section(format::kCompoundsSection, std::move(compound_bytes_));
      extras_.set_section(format::kStemsSection, std::move(stem_bytes_));
    }
    paradigms_.reset();
    description_ = {};
  }

  Description description_;
  ImportOptions options_;
  Workspace workspace_;
  MemoryUse memory_;
  std::optional<Paradigms> paradigms_;
  Extras extras_;
  std::vector<spelling::PartClass> part_classes_;
  Bytes compound_bytes_;
  Bytes stem_bytes_;
  // These come last, so that the tasks end before anything that they use is destroyed.
  std::future<void> stems_;
  std::future<void> compounds_;
};

Import::Import(Description description, const ImportOptions& options, const Workspace& workspace)
    : tasks_(std::make_unique<Tasks>(std::move(description), options, workspace)),
      words_(tasks_->start()) {}

Import::~Import() = default;

bool Import::is_linked() const noexcept { return tasks_->is_linked(); }

Extras Import::finish() { return tasks_->finish(); }

}  // namespace minlex::hunspell
