// The readings of a dictionary that was compiled from a table. One automaton holds each form,
// followed by all its readings as a single chain, so a lookup is one walk.

#include <string>

#include "runtime/internal/file_parts.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/analysis/readings.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::spelling {
namespace {

// Stores in `bytes` the readings that follow the form. Returns false if there is no such form.
template <Layout L>
bool read_chain(const L& layout, std::string_view form, std::string& bytes) {
  State state = layout.root();
  if (!walk(layout, state, form) || !try_step(layout, state, kEndOfForm)) return false;
  for (Arc arc = layout.first_arc(state); arc != kNoArc;
       arc = layout.first_arc(layout.target(arc))) {
    if (bytes.size() == kMaxWordBytes) layout.damaged("a form's readings have no end");
    bytes += static_cast<char>(layout.label(arc));
  }
  return true;
}

class TableReadings final : public Readings {
 public:
  TableReadings(const Language& language, const Dictionary& table)
      : language_(language),
        words_(language.words),
        table_(table),
        irregular_(inner_dictionary(words_, format::kIrregularSection)),
        tables_(read_reading_tables(container_of(words_))),
        are_all_words_(container_of(words_).hides_readings() && changes_of(words_) == nullptr) {}

  void read_as_typed(std::string_view spelling, std::vector<Reading>& readings,
                     Budget& work) const override {
    std::string bytes;
    if (spelling.find(kEndOfForm) != std::string_view::npos ||
        !visit_layout(table_,
                      [&](const auto& layout) { return read_chain(layout, spelling, bytes); }) ||
        !is_word(spelling))
      return;
    for_each_reading(spelling, bytes, [&](const CodedReading& coded) {
      work.spend(1 + tables_.tags[coded.tags].size());
      readings.push_back(
          {std::string(coded.kept_of(spelling)).append(coded.added), tables_.tags[coded.tags]});
    });
  }

  void inflect(std::string_view lemma, std::vector<Form>& forms, Budget& work) const override {
    if (lemma.find(kEndOfForm) != std::string_view::npos) return;
    const auto add_forms_starting = [&](const std::string& start) {
      for (const std::string_view entry : table_.with_prefix(start)) {
        work.spend(entry.size());
        const std::string_view form = entry.substr(0, entry.find(kEndOfForm));
        for_each_reading(form, entry.substr(std::min(entry.size(), form.size() + 1)),
                         [&](const CodedReading& coded) {
                           const std::string_view kept = coded.kept_of(form);
                           if (!lemma.starts_with(kept) ||
                               lemma.substr(kept.size()) != coded.added || !is_word(form))
                             return;
                           work.spend(kStepsToKeepReading);
                           forms.push_back({std::string(form), tables_.tags[coded.tags]});
                         });
      }
    };
    if (const std::size_t size = regular_start_size(lemma); size <= lemma.size()) {
      add_forms_starting(std::string(lemma.substr(0, size)));
      for (const std::string& prefix : tables_.prefixes)
        add_forms_starting(prefix + std::string(lemma.substr(0, size)));
    }
    if (!irregular_) return;
    // The index holds the edits that turn a lemma into each of its other forms.
    for (const std::string_view entry : irregular_->with_prefix(std::string(lemma) + kEndOfForm)) {
      work.spend(entry.size());
      for_each_reading(lemma, entry.substr(lemma.size() + 1), [&](const CodedReading& coded) {
        add_forms_starting(std::string(coded.kept_of(lemma)).append(coded.added) + kEndOfForm);
      });
    }
  }

  // A table says which case each form has, so only the first spelling that it has counts.
  void read_in_any_case(std::string_view own, std::vector<Reading>& readings,
                        Budget& work) const override {
    for (const std::string& spelling : case_spellings(own, language_.casing)) {
      if (readings.empty()) read_as_typed(spelling, readings, work);
    }
    if (!readings.empty()) return;
    for (const std::string& spelling : mixed_spellings(language_, own, work))
      read_as_typed(spelling, readings, work);
  }

 private:
  // An update may have removed a form from the words.
  bool is_word(std::string_view form) const { return are_all_words_ || words_.contains(form); }

  void for_each_reading(std::string_view form, std::string_view bytes, const auto& use) const {
    for (CodedReading coded; !bytes.empty(); use(coded)) {
      if (!coded.take(bytes) || !coded.fits(form) || coded.tags >= tables_.tags.size())
        container_of(words_).damaged("a reading does not fit its form");
    }
  }

  const Language& language_;
  const Dictionary& words_;
  Dictionary table_;
  std::optional<Dictionary> irregular_;
  ReadingTables tables_;
  bool are_all_words_;
};

}  // namespace

std::unique_ptr<Readings> readings_from_table(const Language& language, const Dictionary& table) {
  return std::make_unique<TableReadings>(language, table);
}

}  // namespace minlex::spelling
