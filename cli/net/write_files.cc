// The subcommands of `minlex query` that create, replace, drop and download a dictionary.

#include "base/system/internal/standard_input.h"
#include "cli/net/commands.h"
#include "cli/net/write_command.h"
#include "minlex/compile.h"

namespace minlex::cli {
namespace {

class CreateCommand final : public WriteCommand {
  void declare_write(Arguments& arguments) override {
    arguments.describe("Create a live dictionary, empty or from a file", kPrintsRevision);
    arguments.optional("FILE", file_, "A compiled dictionary to start from");
    arguments.flag("--ids", traits_.ids, "Give the words of an empty one ids");
    arguments.flag("--weights", traits_.weights, "Give them weights");
    arguments.flag("--values", traits_.values, "Give them values");
    arguments.flag("--raw", traits_.raw, "Take any bytes for a word");
  }
  bool is_for_a_new_dictionary() const override { return true; }

  WriteResult write(const Client& client, const std::string& name,
                    const WriteTerms& terms) override {
    if (!file_) return RemoteStore(client).create(name, traits_, terms);
    if (traits_.ids || traits_.weights || traits_.values || traits_.raw) {
      throw Error(ErrorCode::kInvalidArgument,
                  "--ids, --weights, --values and --raw are for an empty dictionary; compile the "
                  "file with them");
    }
    return RemoteStore(client).create(name, Dictionary::open(path_to_read(*file_)), terms);
  }

  std::optional<std::string> file_;
  DictionaryTraits traits_;
};

class ReplaceCommand final : public WriteCommand {
  void declare_write(Arguments& arguments) override {
    arguments.describe(
        "Put a file in the place of a live dictionary",
        fmt::format("If the dictionary has had writes, it needs --if-unchanged-since or "
                    "--discard-writes.\n{}",
                    kPrintsRevision));
    arguments.required("FILE", file_, "A compiled dictionary");
    arguments.flag("--discard-writes", discards_, "Give up the writes that it has had");
  }

  WriteResult write(const Client& client, const std::string& name,
                    const WriteTerms& terms) override {
    try {
      return RemoteStore(client).replace(
          name, Dictionary::open(path_to_read(file_)),
          discards_ ? EarlierWrites::kDiscard : EarlierWrites::kRefuse, terms);
    } catch (const CallError& error) {
      if (error.status() != StatusCode::kAborted || terms.if_unchanged_since) throw;
      throw CallError(error.status(),
                      std::string(error.what()) + " (--if-unchanged-since or --discard-writes)");
    }
  }

  std::string file_;
  bool discards_ = false;
};

class DropCommand final : public WriteCommand {
  void declare_write(Arguments& arguments) override {
    arguments.describe("Delete a live dictionary", kPrintsRevision);
  }

  WriteResult write(const Client& client, const std::string& name,
                    const WriteTerms& terms) override {
    return RemoteStore(client).drop(name, terms);
  }
};

class DownloadCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Save a dictionary as an ordinary file",
        "For a live dictionary, it prints the revision of the last write that the file holds.");
    server_.declare_name(arguments);
    arguments.required("NAME", name_, "The dictionary's name there");
    arguments.required("-o,--output", output_, "The file to write");
    declare_min_revision(arguments, min_revision_);
    server_.declare_options(arguments);
  }

  Exit run() override {
    const DictionarySnapshot snapshot =
        RemoteStore(server_.connect()).snapshot(name_, min_revision_);
    save(snapshot.file, output_);
    if (snapshot.revision != 0 && output_ != "-") print_line(std::to_string(snapshot.revision));
    return Exit::kYes;
  }

  ServerAddress server_;
  std::string name_;
  std::string output_;
  std::uint64_t min_revision_ = 0;
};

}  // namespace

void add_file_writes(std::vector<NamedCommand>& commands) {
  commands.push_back({"create", std::make_unique<CreateCommand>()});
  commands.push_back({"replace", std::make_unique<ReplaceCommand>()});
  commands.push_back({"drop", std::make_unique<DropCommand>()});
  commands.push_back({"download", std::make_unique<DownloadCommand>()});
}

}  // namespace minlex::cli
