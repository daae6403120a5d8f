// The subcommand `check` with dictionaries that are files.

#include <filesystem>
#include <optional>

#include "cli/check/check_job.h"
#include "cli/commands/commands.h"
#include "cli/dictionaries/named_dictionaries.h"

namespace minlex::cli {
namespace {

class CheckCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.optional("DICT", names_,
                       std::string(NamedDictionaries::kHelp) +
                           ".\nLeave it out to use those of minlex.toml; then\nthe default PATH is "
                           "the current folder");
    job_.declare(arguments);
    dictionaries_.declare_options(arguments);
  }

  Exit run() override {
    if (!names_ || is_path(*names_)) {
      job_.paths().insert(job_.paths().begin(), names_.value_or("."));
      names_.reset();
      if (job_.paths().front() == ".")
        require_dictionaries(job_.projects().of_folder(std::filesystem::current_path()).settings());
    }
    std::shared_ptr<const Lexicon> named;
    if (names_) named = dictionaries_.open(split_names(*names_), {}, job_.reads_standard_input());
    return job_.run([&](const Settings& settings) {
      if (named) return named;
      require_dictionaries(settings);
      return dictionaries_.open(settings.dictionaries, settings.folder(),
                                job_.reads_standard_input());
    });
  }

  // The first argument is a path if settings name the dictionaries, and it is there and is not one.
  bool is_path(const std::string& argument) {
    std::error_code ignored;
    if (argument != "-" &&
        (!std::filesystem::exists(argument, ignored) || is_dictionary_file(argument)))
      return false;
    if (job_.projects().of_folder(absolute_and_normal(argument)).settings().dictionaries.empty())
      return false;
    if (!std::filesystem::is_directory(argument, ignored) || !names_dictionary(argument))
      return true;
    throw Error(ErrorCode::kInvalidArgument,
                quote(argument) + " is both a folder and a dictionary; write ./" +
                    printable(argument) + " for the folder, or give the dictionary's path");
  }

  static void require_dictionaries(const Settings& settings) {
    if (!settings.dictionaries.empty()) return;
    const std::string place =
        settings.file.empty() ? "a minlex.toml" : printable(settings.file.string());
    throw Error(ErrorCode::kInvalidArgument,
                "DICT is required, unless " + place +
                    R"( has a line such as dictionaries = ["en_US"]; see `minlex check --help`)");
  }

  std::optional<std::string> names_;
  CheckJob job_;
  NamedDictionaries dictionaries_;
};

}  // namespace

std::unique_ptr<Command> make_check() { return std::make_unique<CheckCommand>(); }

}  // namespace minlex::cli
