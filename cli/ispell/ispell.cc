#include "cli/ispell/ispell.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cassert>
#include <filesystem>
#include <functional>
#include <optional>

#include "base/internal/flag_terms.h"
#include "base/system/internal/standard_input.h"
#include "cli/check/document_file.h"
#include "cli/dictionaries/named_dictionaries.h"
#include "cli/framework/environment.h"
#include "cli/framework/output.h"
#include "cli/ispell/listings.h"
#include "cli/ispell/pipe_session.h"
#include "cli/ispell/recoding.h"
#include "cli/options/preference_options.h"
#include "compiler/input/internal/byte_source.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

bool has_any_of(std::span<const std::string> arguments,
                std::initializer_list<std::string> options) {
  return std::ranges::find_first_of(arguments, options) != arguments.end();
}

// Editors read the protocol's version from this line.
std::string version_line() {
  return std::string("@(#) International Ispell Version 3.1.20 (but really minlex ")
      .append(kVersion)
      .append(")");
}

// Calls `on_line` for each line of a file. In this protocol only LF ends a line. The
// answers so far are flushed before each read, as the editor may be waiting for them.
void for_each_input_line(const std::string& path,
                         const std::function<void(const std::string& line)>& on_line) {
  FileSource input(path);
  std::string piece(std::size_t{64} << 10U, '\0');
  std::string line;
  std::uint64_t number = 1;
  while (const std::size_t size = input.read(piece.data(), piece.size())) {
    for (const char byte : std::string_view(piece.data(), size)) {
      if (byte != '\n') {
        line += byte;
        continue;
      }
      on_line(line);
      line.clear();
      ++number;
    }
    if (line.size() > kMaxTextLineBytes) refuse_long_text_line(input.name(), number);
    flush_output();
  }
  if (!line.empty()) on_line(line);
}

// ispell's -w takes characters, and hunspell's takes nothing. It is the first with -a, and with -l
// unless an option or a file follows.
bool has_word_characters(std::span<const std::string> arguments) {
  if (has_any_of(arguments, {"-a"})) return true;
  const auto option = std::ranges::find(arguments, "-w");
  if (option == arguments.end() || option + 1 == arguments.end())
    return has_any_of(arguments, {"-l"}) && option == arguments.end();
  const std::string& next = *(option + 1);
  std::error_code ignored;
  const bool is_option =
      next.size() == 2 && next.front() == '-' && absl::ascii_isalpha(next.back());
  return has_any_of(arguments, {"-l"}) && !is_option && !fs::is_regular_file(next, ignored);
}

class IspellCommand final : public Command {
 public:
  explicit IspellCommand(std::span<const std::string> given)
      : is_pipe_(has_any_of(given, {"-a"})), takes_word_characters_(has_word_characters(given)) {}

 private:
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Check spelling with the options of hunspell and ispell",
        "Without a mode, it answers standard input as with -a, but takes no commands.\n\n"
        "Example: minlex -d en_US -l -H index.html");
    arguments.flag("-a", is_ignored_, "Speak ispell's pipe protocol, for an editor");
    arguments.flag("-l", lists_words_, "Print the misspelt words");
    arguments.flag("-L", lists_lines_, "Print the lines that have any");
    if (!takes_word_characters_)
      arguments.flag("-w", lists_word_lines_, "Print the lines that start with one");
    arguments.flag("-G", wants_right_, "Print the right words or lines instead");
    arguments.flag("-s", lists_stems_, "Print each word's stems");
    arguments.flag("-m", lists_analyses_, "Print each word's analyses");
    arguments.flag("-D", shows_dictionaries_,
                   "Print the folders that are searched, and their dictionaries");
    arguments.flag("-v", only_version_, "Print the protocol's version line");
    arguments.optional(
        "FILE", files_,
        "Texts (default: standard input). Without -d, the first may be a minlex dictionary");
    arguments.optional("-d", names_,
                       std::string(NamedDictionaries::kHelp) +
                           "\n(default: $MINLEX_DICTIONARY, $DICTIONARY or the locale's)");
    preferences_.declare_words(arguments);
    preferences_.declare_costs(arguments);
    arguments.optional("-i,--encoding", encoding_, "Of the input and the output (default: UTF-8)");
    arguments.flag("-t", is_tex_, "The input is TeX");
    arguments.flag("-H", is_html_, "The input is HTML");
    arguments.flag("-X", is_xml_, "The input is XML");
    arguments.flag("-B,-C,-P,-S,-n,-x", is_ignored_, "Accepted from editors, and ignored");
    arguments.optional(takes_word_characters_ ? "-T,-w,-W" : "-T,-W", ignored_,
                       "Likewise. For hunspell, -w takes no value, and\nprints the lines that "
                       "start with a misspelt word",
                       "VALUE");
  }

  Exit run() override {
    if (only_version_) {
      print_line(version_line());
      return Exit::kYes;
    }
    std::erase(files_, "");  // Emacs passes an empty argument.
    const Recoding recoding(encoding_);
    if (shows_dictionaries_) show_search_path();
    const std::vector<std::string> names = split_names(choose_names());
    const std::vector<DictionarySource> sources = find_dictionaries(names);
    is_hunspells_ = !sources.front().is_compiled;
    if (shows_dictionaries_) {
      show_sources(sources);
      if (files_.empty()) return Exit::kYes;
    }
    const std::optional<Listing::Kind> kind = kind_of_listing();
    if (!kind && !is_pipe_ && !files_.empty()) {
      throw Error(ErrorCode::kInvalidArgument,
                  "there is no interactive mode; use -l to check " + quote(files_.front()));
    }
    // An editor may keep this process for days, during which the file may be overwritten, so the
    // dictionary is copied to memory. It also takes any warning for a faulty answer.
    Speller speller = open_speller(
        sources,
        [&](const std::string& path) { return Dictionary::open(path, {.copy_to_memory = !kind}); },
        {.analyses = kind == Listing::Kind::kStems || kind == Listing::Kind::kAnalyses,
         .is_quiet = true});
    const std::string personal_list = choose_lists(names.front());
    speller.apply(preferences_.read());
    if (files_.empty()) files_ = {"-"};
    refuse_rereading_standard_input(std::ranges::count(files_, "-"));
    if (kind) return list(speller, *kind, recoding);
    talk(speller, personal_list, recoding);
    return Exit::kYes;
  }

  // ispell gives -m, -s and -L other meanings, which editors pass along with -a.
  std::optional<Listing::Kind> kind_of_listing() const {
    if (lists_lines_ && !is_pipe_) return Listing::Kind::kLines;
    if (lists_word_lines_) return Listing::Kind::kLinesByFirstWord;
    if (lists_words_) return Listing::Kind::kWords;
    if (is_pipe_) return std::nullopt;
    if (lists_stems_) return Listing::Kind::kStems;
    if (lists_analyses_) return Listing::Kind::kAnalyses;
    return wants_right_ ? std::optional(Listing::Kind::kWords) : std::nullopt;
  }

  Markup markup_of(const fs::path& file) const {
    const fs::path ending = is_hunspells_ ? file.extension() : "";
    if (is_tex_ || is_html_ || is_xml_) {
      if (is_tex_) return Markup::kTex;
      return is_html_ ? Markup::kHtml : Markup::kXml;
    }
    if (ending == ".html" || ending == ".htm" || ending == ".xhtml") return Markup::kHtml;
    if (ending == ".xml") return Markup::kXml;
    return ending == ".tex" ? Markup::kTex : Markup::kText;
  }

  Exit list(const Speller& speller, Listing::Kind kind, const Recoding& recoding) const {
    Exit status = Exit::kYes;
    for (const std::string& path : files_) {
      TextFile file;
      try {
        file = read_document(path, recoding.encoding(), markup_of(path));
      } catch (const Error& error) {
        print_message("minlex: " + what_in_flags(error));
        status = Exit::kError;
      }
      const Listing listing{kind, wants_right_,
                            is_hunspells_ && files_.size() > 1 ? printable(path) + ": " : ""};
      print_listing(speller, file.text, {markup_of(path)}, listing,
                    [&](std::string_view line) { print_line(recoding.encoded(line)); });
    }
    return status;
  }

  void talk(const Speller& speller, const std::string& personal_list,
            const Recoding& recoding) const {
    PipeSession session(speller, personal_list, [&](const std::string& word) {
      return recoding.decoded(recoding.encoded(word)) == word;
    });
    print_line(is_pipe_ ? version_line() : "minlex " + std::string(kVersion));
    flush_output();
    for (const std::string& path : files_) {
      session.set_markup(markup_of(path));
      for_each_input_line(path, [&](const std::string& bytes) {
        const std::string line = recoding.decoded(bytes);
        std::string answer = is_pipe_ ? session.answer(line) : session.check(line);
        if (answer.empty()) return;
        assert(answer.ends_with('\n'));
        answer.pop_back();
        print_line(recoding.encoded(answer));
      });
    }
  }

  std::string choose_names() {
    if (!names_.empty()) return names_;
    if (files_.empty() ||
        !(is_dictionary_file(files_.front()) || is_dictionary_file(files_.front() + ".dawg")))
      return default_dictionary();
    std::string first = std::move(files_.front());
    files_.erase(files_.begin());
    return first;
  }

  // Returns the list that words are saved to. It need not exist yet. With one of Hunspell's
  // dictionaries, that program's own lists are read too.
  std::string choose_lists(const std::string& first_name) {
    std::vector<std::string>& lists = preferences_.lists();
    const auto is_there = [](const fs::path& path) {
      std::error_code ignored;
      return fs::exists(path, ignored);
    };
    if (const std::string named = environment_variable("WORDLIST");
        lists.empty() && is_hunspells_ && !named.empty())
      lists = {named};
    if (lists.empty()) lists = {default_personal_list(first_name)};
    const fs::path at_home = fs::path(environment_variable("HOME")) / lists.front();
    if (is_hunspells_ && !is_there(lists.front()) && is_there(at_home)) lists.front() = at_home;
    std::string saved = lists.front();
    if (!is_there(saved)) lists.erase(lists.begin());
    const std::string own = ".hunspell_" + fs::path(first_name).filename().string();
    for (const fs::path& folder : {fs::path(environment_variable("HOME")), fs::path()}) {
      if (is_hunspells_ && is_there(folder / own)) lists.push_back(folder / own);
    }
    return saved;
  }

  // These two print to standard error, under Hunspell's headings, which editors look for.
  static void show_search_path() {
    std::string path = ".";
    for (const fs::path& folder : dictionary_folders()) path += ':' + printable(folder.string());
    print_message("SEARCH PATH:\n" + path +
                  "\nAVAILABLE DICTIONARIES (path is not mandatory for -d option):");
    for (const std::string& name : available_dictionaries()) print_message(printable(name));
  }

  static void show_sources(const std::vector<DictionarySource>& sources) {
    for (const DictionarySource& source : sources) {
      print_message("LOADED DICTIONARY:");
      fs::path first = source.files.front();
      if (first.extension() == ".dic")
        print_message(printable(first.replace_extension(".aff").string()));
      for (const std::string& path : source.files) print_message(printable(path));
    }
  }

  bool is_pipe_;
  bool takes_word_characters_;  // Whether -w is ispell's option, and not hunspell's.
  bool is_hunspells_ = false;   // Whether the first dictionary is.
  std::string names_;
  std::vector<std::string> files_;
  std::string encoding_;
  PreferenceOptions preferences_;
  bool lists_words_ = false;
  bool lists_lines_ = false;
  bool lists_word_lines_ = false;
  bool wants_right_ = false;
  bool lists_stems_ = false;
  bool lists_analyses_ = false;
  bool shows_dictionaries_ = false;
  bool only_version_ = false;
  bool is_tex_ = false;
  bool is_html_ = false;
  bool is_xml_ = false;
  bool is_ignored_ = false;
  std::vector<std::string> ignored_;
};

}  // namespace

bool is_ispell_call(std::span<const std::string> arguments) {
  return has_any_of(arguments, {"-a", "-l", "-v", "-vv", "-d", "-D", "-L", "-G", "-w", "-s", "-m",
                                "-t", "-H", "-X", "-p", "-i"}) &&
         arguments.front().starts_with('-');
}

Exit run_as_ispell(std::span<const std::string> arguments) {
  CommandSet set{"minlex"};
  set.commands.push_back({"-a", std::make_unique<IspellCommand>(arguments)});
  std::vector<std::string> all{"-a"};
  all.insert(all.end(), arguments.begin(), arguments.end());
  return parse_and_run(set, all);
}

}  // namespace minlex::cli
