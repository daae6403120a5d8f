// The subcommands of `minlex query` that add and remove words.

#include "cli/net/commands.h"
#include "cli/net/write_command.h"
#include "minlex/word_list.h"

namespace minlex::cli {
namespace {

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

}  // namespace

void add_word_writes(std::vector<NamedCommand>& commands) {
  commands.push_back({"add", std::make_unique<WordsCommand>(true)});
  commands.push_back({"remove", std::make_unique<WordsCommand>(false)});
}

}  // namespace minlex::cli
