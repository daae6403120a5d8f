#include "cli/check/check_job.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <mutex>

#include "base/internal/flag_terms.h"
#include "base/system/internal/standard_input.h"
#include "base/system/internal/threads.h"
#include "cli/check/document_file.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"
#include "runtime/internal/text_position.h"

namespace minlex::cli {
namespace {

constexpr std::uint64_t kSuggestions = 3;
constexpr std::uint64_t kMostThreads = 256;

Fault fault_of(Misspelling found, std::string_view text) {
  const std::string_view written = text.substr(found.offset, found.end_offset() - found.offset);
  const Misspelling end = TextPosition(written).locate(written.size(), 0);
  const std::uint64_t end_line = found.line + end.line - 1;
  const std::uint64_t end_column = end.line == 1 ? found.column + end.column - 1 : end.column;
  return {std::move(found), end_line, end_column};
}

}  // namespace

struct CheckJob::Outcome {
  std::string name;
  std::vector<Fault> faults;
  std::string failure;  // Why the file could not be checked.
  std::string warning;
};

void CheckJob::declare(Arguments& arguments) {
  arguments.describe(
      "Print the misspelt words of texts and folders",
      "Each comes after its FILE:LINE:COLUMN. A file that is named is plain text, and one in\n"
      "a folder has the markup of its type. A minlex.toml holds a project's settings.\n"
      "Exit status: 1 if there is any, and 2 if a file could not be checked.\n\n"
      "Example: minlex check en_US docs/ --personal jargon.txt");
  arguments.optional("PATH", paths_, "Texts and folders; with none, standard input");
  arguments.flag("--words", has_one_a_line_,
                 "Read one word a line, and print those that are wrong");
  arguments.optional("--encoding", encoding_, "The texts' encoding, if not UTF-8 or UTF-16");
  options_.declare(arguments);
  arguments.choice("--format", format_, {kFormats.begin(), kFormats.end()},
                   "How to print them (default: text)");
  arguments.flag("--suggest", suggests_, "Add up to three suggestions to each");
  arguments.flag("--unique", lists_unique_words_, "Print only the words, each once, as for a list");
  arguments.number("--threads", threads_, "How many threads to use (default: one a core)");
}

bool CheckJob::reads_standard_input() const {
  return paths_.empty() || std::ranges::count(paths_, "-") != 0 ||
         options_.preferences.reads_standard_input();
}

Projects& CheckJob::projects() { return projects_ ? *projects_ : projects_.emplace(options_); }

void CheckJob::refuse_contradictions() const {
  const auto refuse_with = [](const char* mode, const char* other, bool is_given) {
    if (is_given)
      throw Error(ErrorCode::kInvalidArgument,
                  std::string(mode) + " prints only words; leave out " + other);
  };
  if (!has_one_a_line_ && !lists_unique_words_) return;
  const char* const mode = has_one_a_line_ ? "--words" : "--unique";
  refuse_with(mode, "--format", !format_.empty() && format_ != "text");
  refuse_with(mode, "--suggest", suggests_);
  refuse_with(mode, "--doubled-words", options_.finds_doubled_words);
  refuse_with(mode, "--markup", has_one_a_line_ && !options_.markup.empty());
  refuse_with(mode, "--unique", has_one_a_line_ && lists_unique_words_);
}

Exit CheckJob::run(const OpenLexicon& open_lexicon) {
  refuse_contradictions();
  if (paths_.empty()) paths_ = {"-"};
  const std::ptrdiff_t readers = std::ranges::count(paths_, "-");
  refuse_rereading_standard_input(readers + (options_.preferences.reads_standard_input() ? 1 : 0));
  if (readers != 0 && options_.markup == "auto")
    throw Error(ErrorCode::kInvalidArgument,
                "standard input has no name to choose its markup by; give --markup another value");
  std::vector<FileToCheck> files;
  for (const std::string& path : paths_) list_files(path, projects(), files);
  for (const FileToCheck& file : files) {
    if (file.project != nullptr) file.project->open(open_lexicon);
  }
  if (files.empty()) {
    projects().of_folder(absolute_and_normal(paths_.front())).open(open_lexicon);
    print_message(
        "warning: there is no file to check; .gitignore and the settings may exclude them all");
  }
  return has_one_a_line_ ? check_words(files) : check_documents(files);
}

Exit CheckJob::check_words(const std::vector<FileToCheck>& files) const {
  bool all_right = true;
  for (const FileToCheck& file : files) {
    if (!file.fault.empty()) throw Error(ErrorCode::kIo, file.fault);
    if (!file.is_named && is_binary_file(file.path)) continue;
    read_queries(file.path, {.encoding = encoding_}, [&](std::span<const std::string_view> words) {
      const std::vector<bool> are_right = file.project->lexicon().check_words({words}).are_right;
      assert(are_right.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (are_right[i] || file.project->ignores(words[i])) continue;
        print_line(words[i]);
        all_right = false;
      }
    });
  }
  return yes_if(all_right);
}

// The threads take the files in turn. Each outcome is printed once those before it have been.
Exit CheckJob::check_documents(const std::vector<FileToCheck>& files) const {
  const std::unique_ptr<Report> report =
      lists_unique_words_ ? make_unique_words_report() : make_report(format_);
  std::mutex mutex;
  std::map<std::size_t, Outcome> waiting;
  std::size_t printed = 0;
  Exit status = Exit::kYes;
  const auto print = [&](const Outcome& outcome) {
    for (const Fault& fault : outcome.faults) report->add(outcome.name, fault);
    status = std::max(status, yes_if(outcome.faults.empty()));
    if (!outcome.warning.empty()) print_message("warning: " + outcome.warning);
    if (outcome.failure.empty()) return;
    report->add_failure(outcome.failure);
    print_message("minlex: " + outcome.failure);
    status = Exit::kError;
  };
  struct NoScratch {};
  const auto threads =
      threads_ == 0 ? usable_cores() : static_cast<unsigned>(std::min(threads_, kMostThreads));
  for_each_index<NoScratch>(files.size(), threads, [&](std::size_t index, NoScratch& /*scratch*/) {
    Outcome outcome = check_document(files[index]);
    const std::scoped_lock lock(mutex);
    waiting.emplace(index, std::move(outcome));
    for (; waiting.contains(printed); ++printed) print(waiting.extract(printed).mapped());
  });
  report->finish();
  return status;
}

CheckJob::Outcome CheckJob::check_document(const FileToCheck& file) const {
  if (!file.fault.empty()) return {.failure = file.fault};
  TextFile document;
  try {
    if (!file.is_named && is_binary_file(file.path)) {
      if (!is_named_like_text(file.path)) return {};
      return {.warning = printable(file.path) +
                         " is not checked, as it looks binary; save it as UTF-8, or exclude it"};
    }
    document = read_document(file.path, encoding_, file.markup);
  } catch (const Error& error) {
    return {.failure = what_in_flags(error)};
  }
  Outcome outcome{document.name};
  try {
    for (Misspelling& found : file.project->check(document.text, file.markup, file.path))
      outcome.faults.push_back(fault_of(std::move(found), document.text));
    if (suggests_) add_suggestions(file.project->lexicon(), outcome.faults);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kLimit) throw;
    return {.failure = printable(document.name) + ": " + what_in_flags(error)};
  }
  return outcome;
}

void CheckJob::add_suggestions(const Lexicon& lexicon, std::vector<Fault>& faults) {
  std::vector<std::string_view> words;
  words.reserve(faults.size());
  for (const Fault& fault : faults) words.emplace_back(fault.found.word);
  std::ranges::sort(words);
  words.erase(std::ranges::unique(words).begin(), words.end());
  const std::vector<Correction> corrections = lexicon.suggest({words, kSuggestions}).corrections;
  for (Fault& fault : faults)
    fault.suggestions =
        corrections.at(std::ranges::lower_bound(words, fault.found.word) - words.begin())
            .suggestions;
}

}  // namespace minlex::cli
