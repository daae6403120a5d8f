// The subcommands of `minlex query` that add and remove words.

#include "base/internal/flag_terms.h"
#include "cli/net/commands.h"
#include "cli/net/write_command.h"
#include "cli/options/list_options.h"
#include "cli/options/writing_options.h"
#include "compiler/internal/table_rows.h"
#include "store/internal/encoding.h"

namespace minlex::cli {
namespace {

// The words of a write: its arguments, or else the word list or table on standard input.
class GivenRows {
 public:
  void declare(Arguments& arguments) {
    arguments.words("WORD", words_, "Words; with none, standard input is a word list");
    arguments.flag("--weights", reading_.weights,
                   "It is a table of words and counts, which `add` adds to the weights");
    arguments.flag("--values", reading_.values,
                   "It is a table of words and values, which `add` sets");
    declare_columns(arguments, reading_.columns);
    repeats_.declare_repeats(arguments, "rows");
    declare_list_options(arguments, reading_.input);
  }

  bool has_counts() const { return reading_.weights || !reading_.columns.weight.empty(); }
  bool has_values() const { return reading_.values || !reading_.columns.value.empty(); }

  // All of the input is read before anything is sent, so that a bad line changes nothing.
  std::vector<TableRow> read(const Client& client, const std::string& name) {
    const bool is_table = has_counts() || has_values() || !reading_.columns.empty();
    InputOptions& input = reading_.input;
    std::vector<TableRow> rows;
    rows.reserve(words_.size());
    for (const std::string& word : words_) rows.push_back({word});
    if (!rows.empty()) {
      if (!is_table && !input.as_words && (input.encoding + input.comments).empty()) return rows;
      throw Error(
          ErrorCode::kInvalidArgument,
          "the options for lists and tables are for standard input; give no WORD with them");
    }
    input.raw = !client.dictionary(name).info().is_nfc_text;
    if (!is_table) {
      read_word_list("-", input,
                     [&](std::string_view word) { rows.push_back({std::string(word)}); });
      return rows;
    }
    reading_.repeats = repeats_.repeats();
    reading_.vocabulary = flag_term;
    reading_.on_note = reading_.on_warning = [](const std::string& text) { print_message(text); };
    return read_table_rows("-", reading_);
  }

 private:
  std::vector<std::string> words_;
  CompileOptions reading_;
  WritingOptions repeats_;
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
    given_.declare(arguments);
    if (!adds_) return;
    arguments.nonempty("--weight", weight_, "Set each word's weight");
    arguments.nonempty("--add-weight", add_weight_,
                       "Add this to each word's weight; it may be negative");
    arguments.optional("--value", value_, "Set each word's value");
  }

  WriteResult write(const Client& client, const std::string& name,
                    const WriteTerms& terms) override {
    const std::optional<WordEntry> model = entry_of_options();
    rows_ = given_.read(client, name);
    for (const TableRow& row : rows_) {
      if (!std::in_range<std::int64_t>(row.count))
        throw Error(ErrorCode::kBadInput, "the count of " + quote(row.word) + " is 2^63 or more");
    }
    const bool is_split = end_of_batch(0) != rows_.size();
    const std::string list_id = is_split ? id_of_list(terms.request_id) : "";
    WriteResult total;
    std::size_t done = 0;
    try {
      do {
        const std::size_t end = end_of_batch(done);
        const std::string id =
            list_id.empty() ? std::string(terms.request_id) : fmt::format("{}/{}", list_id, done);
        const auto since =
            done == 0 || !terms.if_unchanged_since ? terms.if_unchanged_since : total.revision;
        const WriteResult result =
            RemoteStore(client).write(name, batch_of(done, end, model), {id, since});
        total = {result.revision, total.added + result.added, total.removed + result.removed,
                 result.is_repeat};
        done = end;
      } while (done < rows_.size());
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
    if ((given_.has_counts() && !add_weight_.empty()) || (given_.has_values() && value_)) {
      throw Error(ErrorCode::kInvalidArgument,
                  "the table has what --add-weight or --value would give; leave that option out");
    }
    const bool has_table_entries = adds_ && (given_.has_counts() || given_.has_values());
    if (weight_.empty() && add_weight_.empty() && !value_ && !has_table_entries)
      return std::nullopt;
    WordEntry entry{.value = value_};
    if (!weight_.empty()) entry.weight = number_in<std::uint64_t>("--weight", weight_);
    if (!add_weight_.empty())
      entry.add_weight = number_in<std::int64_t>("--add-weight", add_weight_);
    return entry;
  }

  // The id covers the whole list, so that the batches which it shares with another list are not
  // taken for repeats.
  std::string id_of_list(std::string_view request_id) const {
    if (request_id.empty()) return {};
    std::uint64_t digest = store::checksum_of(request_id);
    for (const TableRow& row : rows_)
      digest =
          store::checksum_of(fmt::format("{} {} {}\n{}", digest, row.count, row.word, row.value));
    return fmt::format("{:016x}", digest);
  }

  std::size_t end_of_batch(std::size_t first) const {
    std::size_t end = first;
    for (std::size_t bytes = 0; end < std::min(rows_.size(), first + kMaxBatchWords); ++end) {
      bytes += rows_[end].word.size() + (value_ ? *value_ : rows_[end].value).size();
      if (bytes > kMaxBatchBytes && end != first) break;
    }
    return end;
  }

  WriteBatch batch_of(std::size_t first, std::size_t end, std::optional<WordEntry> model) const {
    WriteBatch batch;
    for (const TableRow& row : std::span(rows_).subspan(first, end - first)) {
      if (!model) {
        (adds_ ? batch.add : batch.remove).emplace_back(row.word);
        continue;
      }
      WordEntry& entry = batch.entries.emplace_back(*model);
      entry.word = row.word;
      if (given_.has_counts()) entry.add_weight = static_cast<std::int64_t>(row.count);
      if (given_.has_values()) entry.value = row.value;
    }
    return batch;
  }

  bool adds_;
  GivenRows given_;
  std::vector<TableRow> rows_;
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
