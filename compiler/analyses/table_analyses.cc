// Each row first becomes a word of a temporary automaton, which sorts the rows and drops repeats.
// That is then listed to join each form's readings into one chain, and again to index the irregular
// forms.

#include "compiler/analyses/table_analyses.h"

#include <algorithm>
#include <map>

#include "compiler/analyses/analysis_rows.h"
#include "compiler/construction/bounded_construction.h"
#include "compiler/construction/build_words.h"
#include "compiler/support/string_map.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex {
namespace {

using spelling::CodedReading;
using spelling::kEndOfForm;

constexpr std::size_t kBytesToGenerate = 128 << 10;

struct CodedRow {
  explicit CodedRow(std::string_view entry) : form(entry.substr(0, entry.find(kEndOfForm))) {
    entry.remove_prefix(form.size() + 1);
    reading.take(entry);
  }

  std::string_view form;
  CodedReading reading;
};

class TableCompiler {
 public:
  TableCompiler(const std::vector<std::string>& tables, const CompileOptions& options,
                const Workspace& workspace)
      : options_(options),
        workspace_(workspace),
        rows_(Dictionary::from_bytes(read(tables).serialize())) {}

  Dawg run(Extras& extras) {
    number_tags();
    const Dawg forms = join_readings(extras);
    choose_prefixes();
    if (const Dawg irregular = index_irregular_forms(); irregular.word_count() != 0)
      extras.set_section(format::kIrregularSection,
                         irregular.serialize({.layout = LayoutKind::kCompact}));
    extras.set_section(format::kTagsSection, serialize(tables_));
    return forms;
  }

 private:
  Dawg read(const std::vector<std::string>& tables) {
    auto path = tables.begin();
    std::optional<AnalysisRows> rows;
    std::uint64_t tag_bytes = 0;
    const auto write_some = [&](std::string& lines) {
      while (lines.size() < kBytesToGenerate && (rows || path != tables.end())) {
        if (!rows) rows.emplace(*path++, options_);
        const std::optional<AnalysisRows::Entry> entry = rows->next();
        if (!entry) {
          rows.reset();
          continue;
        }
        auto tags = first_numbers_.find(entry->tags);
        if (tags == first_numbers_.end()) {
          workspace_.require(tag_bytes += 4 * (sizeof(std::string) + entry->tags.size()), 0);
          tags = first_numbers_.emplace(entry->tags, first_numbers_.size()).first;
        }
        lines.append(entry->form).push_back(kEndOfForm);
        CodedReading::of(entry->form, entry->lemma, tags->second).append_to(lines);
        lines += '\n';
      }
      return rows || path != tables.end();
    };
    return build_generated(write_some, options_, workspace_);
  }

  // The final numbers follow the order of the tags, so that the order of the rows does not matter.
  void number_tags() {
    final_numbers_.resize(first_numbers_.size());
    for (const auto& [tags, number] : std::map(first_numbers_.begin(), first_numbers_.end())) {
      final_numbers_[number] = tables_.tags.size();
      tables_.tags.push_back(tags);
    }
  }

  Dawg join_readings(Extras& extras) {
    BoundedConstruction forms(workspace_);
    BoundedConstruction chains(workspace_);
    std::uint64_t count = 0;
    std::string form;
    std::vector<std::string> readings;
    const auto finish_form = [&] {
      std::ranges::sort(readings);
      std::string chain = form + kEndOfForm;
      for (const std::string& reading : readings) chain += reading;
      if (chain.size() > kMaxWordBytes)
        throw Error(ErrorCode::kLimit, "the readings of " + quote(form) +
                                           " take over 65,535 bytes; give it fewer lemmas");
      forms.add(form);
      chains.add(chain);
      readings.clear();
      if (++count % 4096 == 0) chains.check_memory(0);
    };
    for (const std::string_view entry : rows_.words()) {
      CodedRow row(entry);
      if (row.form != form && !readings.empty()) finish_form();
      form = row.form;
      row.reading.tags = final_numbers_[row.reading.tags];
      row.reading.append_to(readings.emplace_back());
      if (row.reading.front != 0) ++prefix_counts_[form.substr(0, row.reading.front)];
    }
    if (!readings.empty()) finish_form();
    extras.set_section(format::kReadingsSection,
                       chains.finish(count).serialize({.layout = workspace_.layout}));
    return forms.finish(count);
  }

  // Each prefix costs every search for forms a further listing, so only common ones are kept.
  void choose_prefixes() {
    constexpr std::uint64_t kLeastShare = 200;
    for (const auto& [prefix, count] : prefix_counts_) {
      if (count * kLeastShare >= rows_.size()) tables_.prefixes.push_back(prefix);
    }
  }

  Dawg index_irregular_forms() const {
    const WordRange all = rows_.words();
    auto next = all.begin();
    std::string lemma;
    const auto write_some = [&](std::string& lines) {
      for (; next != WordRange::end() && lines.size() < kBytesToGenerate; ++next) {
        const auto [form, reading] = CodedRow(*next);
        lemma.assign(reading.kept_of(form)).append(reading.added);
        if (reading.kept_of(form).size() >= spelling::regular_start_size(lemma) &&
            (reading.front == 0 ||
             std::ranges::binary_search(tables_.prefixes, form.substr(0, reading.front))))
          continue;
        lines.append(lemma).push_back(kEndOfForm);
        CodedReading::of(lemma, form, 0).append_to(lines);
        lines += '\n';
      }
      return next != WordRange::end();
    };
    return build_generated(write_some, options_, workspace_);
  }

  const CompileOptions& options_;
  const Workspace& workspace_;
  StringMap<std::size_t> first_numbers_;  // Of the tags, in the order of the rows.
  Dictionary rows_;
  std::vector<std::size_t> final_numbers_;
  std::map<std::string, std::uint64_t> prefix_counts_;
  spelling::ReadingTables tables_;
};

}  // namespace

Dawg build_table_analyses(const std::vector<std::string>& tables, const CompileOptions& options,
                          const Workspace& workspace, Extras& extras) {
  return TableCompiler(tables, options, workspace).run(extras);
}

}  // namespace minlex
