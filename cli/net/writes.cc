// The subcommands of `minlex query` that change a dictionary, and the one that downloads it.

#include <fmt/format.h>

#include <charconv>

#include "base/system/internal/standard_input.h"
#include "cli/framework/output.h"
#include "cli/net/commands.h"
#include "cli/net/server_address.h"
#include "minlex/compile.h"
#include "minlex/remote_store.h"

namespace minlex::cli {
namespace {

constexpr const char* kPrintsRevision =
    "It prints the write's revision, which --min-revision takes.";

template <typename Number>
Number number_in(const std::string& option, const std::string& text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  throw Error(ErrorCode::kInvalidArgument,
              fmt::format("{}: {} is not a whole number from {} to {}", option, quote(text),
                          std::numeric_limits<Number>::min(), std::numeric_limits<Number>::max()));
}

// A subcommand that sends one dictionary a write, and prints its revision.
class WriteCommand : public Command {
 protected:
  virtual void declare_write(Arguments& arguments) = 0;
  virtual WriteResult write(const Client& client, const std::string& name,
                            const WriteTerms& terms) = 0;
  virtual bool is_for_a_new_dictionary() const { return false; }

 private:
  void declare(Arguments& arguments) final {
    server_.declare_name(arguments);
    arguments.required("NAME", name_, "The dictionary's name there");
    declare_write(arguments);
    arguments.nonempty("--request-id", request_id_,
                       "Apply this request once, however often it is sent");
    if (!is_for_a_new_dictionary())
      arguments.nonempty("--if-unchanged-since", since_,
                         "Refuse if it was written after this revision");
    server_.declare_options(arguments);
  }

  Exit run() final {
    WriteTerms terms{request_id_};
    if (!since_.empty())
      terms.if_unchanged_since = number_in<std::uint64_t>("--if-unchanged-since", since_);
    const WriteResult result = write(server_.connect(), name_, terms);
    print_line(std::to_string(result.revision));
    if (result.is_repeat && !request_id_.empty())
      print_message("that request had been applied before");
    return Exit::kYes;
  }

  ServerAddress server_;
  std::string name_;
  std::string request_id_;
  std::string since_;
};

class WordsCommand final : public WriteCommand {
 public:
  explicit WordsCommand(bool adds) : adds_(adds) {}

 private:
  void declare_write(Arguments& arguments) override {
    arguments.describe(
        adds_ ? "Add words to a live dictionary" : "Remove words from a live dictionary",
        fmt::format(
            "Up to 10,000 words and 1,000,000 bytes are one batch, which is applied whole or "
            "not at all.\n{}",
            kPrintsRevision));
    arguments.words("WORD", words_, "Words; with none, standard input is a word list");
    arguments.optional("--encoding", encoding_, "Standard input's encoding, if not UTF-8");
    if (!adds_) return;
    arguments.nonempty("--weight", weight_, "Set each word's weight");
    arguments.nonempty("--add-weight", add_weight_,
                       "Add this to each word's weight; it may be negative");
    arguments.optional("--value", value_, "Set each word's value");
  }

  WriteResult write(const Client& client, const std::string& name,
                    const WriteTerms& terms) override {
    const std::optional<WordEntry> model = entry_of_options();
    // The whole list is read first, so that a bad line changes nothing.
    if (words_.empty()) {
      read_word_list("-",
                     {.encoding = encoding_, .raw = !client.dictionary(name).info().is_nfc_text},
                     [&](std::string_view word) { words_.emplace_back(word); });
    } else if (!encoding_.empty()) {
      throw Error(ErrorCode::kInvalidArgument, "--encoding is for standard input; leave it out");
    }
    WriteResult total;
    std::size_t done = 0;
    try {
      do {
        const std::size_t first = done;
        const std::size_t end = end_of_batch(first);
        const std::string id = first == 0 || terms.request_id.empty()
                                   ? std::string(terms.request_id)
                                   : fmt::format("{}/{}", terms.request_id, first);
        const auto since =
            first == 0 || !terms.if_unchanged_since ? terms.if_unchanged_since : total.revision;
        const WriteResult result =
            RemoteStore(client).write(name, batch_of(first, end, model), {id, since});
        total = {result.revision, total.added + result.added, total.removed + result.removed,
                 result.is_repeat};
        done = end;
      } while (done < words_.size());
    } catch (const Error&) {
      if (done != 0)
        print_message(fmt::format("the first {} words were written, up to revision {}", done,
                                  total.revision));
      throw;
    }
    print_message(fmt::format("{}: {} {}", printable(name), adds_ ? total.added : total.removed,
                              adds_ ? "added" : "removed"));
    return total;
  }

  std::optional<WordEntry> entry_of_options() const {
    if (weight_.empty() && add_weight_.empty() && !value_) return std::nullopt;
    WordEntry entry{.value = value_};
    if (!weight_.empty()) entry.weight = number_in<std::uint64_t>("--weight", weight_);
    if (!add_weight_.empty())
      entry.add_weight = number_in<std::int64_t>("--add-weight", add_weight_);
    return entry;
  }

  std::size_t end_of_batch(std::size_t first) const {
    std::size_t end = first;
    for (std::size_t bytes = 0; end < std::min(words_.size(), first + kMaxBatchWords); ++end) {
      bytes += words_[end].size() + (value_ ? value_->size() : 0);
      if (bytes > kMaxBatchBytes && end != first) break;
    }
    return end;
  }

  WriteBatch batch_of(std::size_t first, std::size_t end, std::optional<WordEntry> model) const {
    WriteBatch batch;
    for (const std::string& word : std::span(words_).subspan(first, end - first)) {
      if (model) {
        batch.entries.emplace_back(*model).word = word;
      } else {
        (adds_ ? batch.add : batch.remove).emplace_back(word);
      }
    }
    return batch;
  }

  bool adds_;
  std::vector<std::string> words_;
  std::string encoding_;
  std::string weight_;
  std::string add_weight_;
  std::optional<std::string> value_;
};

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

void add_writes(std::vector<NamedCommand>& commands) {
  commands.push_back({"add", std::make_unique<WordsCommand>(true)});
  commands.push_back({"remove", std::make_unique<WordsCommand>(false)});
  commands.push_back({"create", std::make_unique<CreateCommand>()});
  commands.push_back({"replace", std::make_unique<ReplaceCommand>()});
  commands.push_back({"drop", std::make_unique<DropCommand>()});
  commands.push_back({"download", std::make_unique<DownloadCommand>()});
}

}  // namespace minlex::cli
