#include "cli/ispell/ispell.h"

#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <filesystem>
#include <functional>

#include "base/system/internal/standard_input.h"
#include "cli/framework/output.h"
#include "cli/ispell/pipe_session.h"
#include "cli/options/preference_options.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/text_file.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

std::string environment_variable(const char* name) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread.
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Editors read the protocol's version from this line.
std::string version_line() {
  return std::string("@(#) International Ispell Version 3.1.20 (but really minlex ")
      .append(kVersion)
      .append(")");
}

// Calls `on_line` for each line of standard input. In this protocol only LF ends a line. The
// answers so far are flushed before each read, as the editor may be waiting for them.
void for_each_input_line(const std::function<void(const std::string& line)>& on_line) {
  FileSource input("-");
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

class IspellCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Check spelling for an editor, by ispell's pipe protocol",
                       "Example: minlex -a -d en.dawg -p my-words.txt");
    arguments.flag("-a", is_ignored_, "Speak the protocol on standard input and output");
    arguments.flag("-l", only_lists_, "Instead, print the misspelt words of the files");
    arguments.flag("-v", only_version_, "Instead, print the protocol's version line");
    arguments.optional(
        "FILE", files_,
        "Without -d, the first is the dictionary. The others are for -l (default: standard input)");
    arguments.optional("-d", dictionary_,
                       "The dictionary, where .dawg may be left out (default: $MINLEX_DICTIONARY)");
    preferences_.declare_words(arguments);
    preferences_.declare_costs(arguments);
    arguments.optional("-i,--encoding", encoding_, "Of the pipe (default: UTF-8)");
    arguments.flag("-m,-B,-C,-P,-S,-t,-n,-H,-x", is_ignored_, "Accepted from editors, and ignored");
    arguments.optional("-T,-w,-W", ignored_, "Likewise", "VALUE");
  }

  Exit run() override {
    if (only_version_) {
      print_line(version_line());
      return Exit::kYes;
    }
    check_encoding();
    // An editor may keep this process for days, during which the file may be overwritten, so the
    // dictionary is copied to memory.
    Speller speller(Dictionary::open(find_dictionary(), {.copy_to_memory = !only_lists_}));
    if (!only_lists_ && !files_.empty()) {
      throw Error(ErrorCode::kInvalidArgument,
                  "-a reads only standard input; use -l to check " + quote(files_.front()));
    }
    std::vector<std::string>& lists = preferences_.lists();
    if (lists.empty())
      lists = {fs::path(environment_variable("HOME")) /
               (".minlex_" + fs::path(dictionary_).stem().string())};
    const std::string personal_list = lists.front();
    // The personal list need not exist yet. It is created when the first word is saved.
    if (std::error_code ignored; !fs::exists(personal_list, ignored)) lists.erase(lists.begin());
    speller.apply(preferences_.read());
    if (only_lists_) return list_misspellings(speller);
    PipeSession session(speller, personal_list, [&](const std::string& word) {
      return recoded(recoded(word, "", encoding_), encoding_, "") == word;
    });
    print_line(version_line());
    flush_output();
    for_each_input_line([&](const std::string& line) {
      std::string answer = session.answer(recoded(line, encoding_, ""));
      if (answer.empty()) return;
      assert(answer.ends_with('\n'));
      answer.pop_back();
      print_line(recoded(answer, "", encoding_));
    });
    return Exit::kYes;
  }

  Exit list_misspellings(const Speller& speller) {
    if (files_.empty()) files_ = {"-"};
    refuse_rereading_standard_input(std::ranges::count(files_, "-"));
    for (const std::string& path : files_) {
      const TextFile file = read_text_file(path, encoding_, "save it as plain text");
      require_utf8(file);
      for (const Misspelling& one : speller.check(file.text))
        print_line(recoded(one.word, "", encoding_));
    }
    return Exit::kYes;
  }

  std::string find_dictionary() {
    if (dictionary_.empty() && !files_.empty()) {
      dictionary_ = files_.front();
      files_.erase(files_.begin());
    }
    if (dictionary_.empty()) dictionary_ = environment_variable("MINLEX_DICTIONARY");
    if (dictionary_.empty()) {
      throw Error(ErrorCode::kInvalidArgument,
                  "name a dictionary with -d, or in the variable MINLEX_DICTIONARY");
    }
    std::error_code ignored;
    const bool lacks_ending =
        !fs::is_regular_file(dictionary_, ignored) && fs::exists(dictionary_ + ".dawg", ignored);
    return lacks_ending ? dictionary_ + ".dawg" : dictionary_;
  }

  void check_encoding() {
    if (ucnv_compareNames(encoding_.c_str(), "UTF-8") == 0) encoding_.clear();
    UErrorCode status = U_ZERO_ERROR;
    if (!encoding_.empty()) ucnv_close(ucnv_open(encoding_.c_str(), &status));
    if (status > U_ZERO_ERROR) {
      throw Error(ErrorCode::kInvalidArgument, "unknown encoding " + quote(encoding_) +
                                                   "; name one such as UTF-8 or ISO-8859-2");
    }
  }

  // Converts text between two encodings, where an empty name means UTF-8. Characters that cannot be
  // converted are replaced, because the editor must always get an answer.
  static std::string recoded(const std::string& text, const std::string& from,
                             const std::string& to) {
    if (from == to) return text;
    const icu::UnicodeString characters(text.data(), static_cast<std::int32_t>(text.size()),
                                        from.empty() ? "UTF-8" : from.c_str());
    std::string result(4 * (text.size() + 1), '\0');
    const auto size = static_cast<std::size_t>(characters.extract(
        0, characters.length(), result.data(), static_cast<std::uint32_t>(result.size()),
        to.empty() ? "UTF-8" : to.c_str()));
    result.resize(std::min(size, result.size()));
    return result;
  }

  std::string dictionary_;
  std::vector<std::string> files_;
  std::string encoding_;
  PreferenceOptions preferences_;
  bool only_lists_ = false;
  bool only_version_ = false;
  bool is_ignored_ = false;
  std::vector<std::string> ignored_;
};

}  // namespace

bool is_ispell_call(std::span<const std::string> arguments) {
  const auto is_mode = [](const std::string& argument) {
    return argument == "-a" || argument == "-l" || argument == "-v" || argument == "-vv";
  };
  return !arguments.empty() && arguments.front().starts_with('-') &&
         std::ranges::any_of(arguments, is_mode);
}

Exit run_as_ispell(std::span<const std::string> arguments) {
  CommandSet set{"minlex"};
  set.commands.push_back({"-a", std::make_unique<IspellCommand>()});
  std::vector<std::string> all{"-a"};
  all.insert(all.end(), arguments.begin(), arguments.end());
  return parse_and_run(set, all);
}

}  // namespace minlex::cli
