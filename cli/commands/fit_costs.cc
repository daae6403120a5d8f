#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "cli/commands/commands.h"
#include "cli/dictionaries/named_dictionaries.h"
#include "cli/framework/output.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/internal/text_file.h"
#include "runtime/spelling/internal/cost_fitting.h"

namespace minlex::cli {
namespace {

using spelling::KnownMistake;

constexpr std::size_t kMostPairs = 2000;
constexpr std::size_t kFewestToHoldBack = 100;

std::string field_of(std::string_view text) {
  text = trim(text);
  if (text.size() >= 2 && text.starts_with('"') && text.ends_with('"'))
    text = text.substr(1, text.size() - 2);
  return composed(std::string(trim(text)));
}

// Returns no right word if the line has none.
KnownMistake read_pair(std::string_view line) {
  for (const std::string_view separator : {"\t", "->", ";", ",", " "}) {
    const std::size_t at = line.find(separator);
    if (at == std::string_view::npos) continue;
    KnownMistake mistake{field_of(line.substr(0, at))};
    const std::vector<std::string> words =
        absl::StrSplit(field_of(line.substr(at + separator.size())), absl::ByAnyChar(",;\t"),
                       absl::SkipWhitespace());
    for (const std::string& word : words) mistake.right.push_back(field_of(word));
    return mistake;
  }
  return {};
}

std::vector<KnownMistake> read_pairs(const TextFile& file) {
  std::vector<KnownMistake> mistakes;
  std::string_view rest = file.text;
  for (std::uint64_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = trim(take_line(rest));
    if (line.find_first_not_of(",;\"") == std::string_view::npos || line.starts_with('#')) continue;
    const KnownMistake& mistake = mistakes.emplace_back(read_pair(line));
    if (mistake.wrong.empty() || mistake.right.empty())
      throw_at_line(file.name, number,
                    quote(line) + " is not a pair; write a misspelling, a tab and the right word");
  }
  return mistakes;
}

// Spreads the choice over the list, which is often sorted.
void keep_at_most(std::size_t most, std::vector<KnownMistake>& mistakes) {
  if (mistakes.size() <= most) return;
  for (std::size_t index = 1; index < most; ++index)
    mistakes[index] = mistakes[index * mistakes.size() / most];
  mistakes.resize(most);
}

// Moves the mistakes of every fifth right word out, so that no word is in both parts.
std::vector<KnownMistake> hold_back(std::vector<KnownMistake>& mistakes) {
  std::ranges::sort(mistakes, {},
                    [](const KnownMistake& one) { return std::tie(one.right, one.wrong); });
  std::vector<KnownMistake> kept;
  std::vector<KnownMistake> held;
  for (std::size_t index = 0, words = 0; index < mistakes.size(); ++index) {
    words += index != 0 && mistakes[index].right != mistakes[index - 1].right ? 1 : 0;
    (words % 5 == 4 ? held : kept).push_back(mistakes[index]);
  }
  mistakes = std::move(kept);
  return held;
}

std::ptrdiff_t count_right_first(const Speller& speller,
                                 const std::vector<KnownMistake>& mistakes) {
  return std::ranges::count_if(mistakes, [&](const KnownMistake& mistake) {
    return mistake.rank_in(speller.suggest(mistake.wrong, 1)) == 0;
  });
}

class FitCostsCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Print edit costs that fit known misspellings",
        "Pass the result to `suggest --costs`, or store it with `compile --costs`. Of 100\n"
        "pairs or more, a fifth is held back to say how much the costs gain.\n\n"
        "Example: minlex fit-costs en_US pairs.tsv > costs.txt");
    arguments.required("DICT", name_, "The dictionary, by path or by name");
    arguments.required("PAIRS", pairs_, "Lines of a misspelling, a tab and the right word");
    arguments.optional("--encoding", encoding_, "Their encoding, if not UTF-8 or UTF-16");
  }

  Exit run() override {
    const auto open_file = [&](const std::string& path) {
      return FileOptions().open(path, pairs_ == "-");
    };
    Speller speller = open_speller(find_dictionaries({&name_, 1}), open_file);
    const TextFile file = read_text_file(pairs_, encoding_, "save the pairs as plain text");
    require_utf8(file);
    spelling::MistakeSample sample{speller.dictionary(), read_pairs(file)};
    const std::size_t given = sample.mistakes.size();
    const auto is_known = [&](const std::string& word) { return speller.check(word).empty(); };
    std::erase_if(sample.mistakes, [&](const KnownMistake& mistake) {
      return speller.accepts(mistake.wrong) || std::ranges::none_of(mistake.right, is_known);
    });
    if (sample.mistakes.empty()) {
      throw Error(ErrorCode::kBadInput, printable(file.name) +
                                            ": no pair has a word that the dictionary refuses and "
                                            "then one that it accepts; put the misspelling first");
    }
    const std::size_t usable = sample.mistakes.size();
    keep_at_most(kMostPairs, sample.mistakes);
    const std::vector<KnownMistake> held =
        usable < kFewestToHoldBack ? std::vector<KnownMistake>() : hold_back(sample.mistakes);
    print_message(fmt::format(
        "{}: fitting to {} of {} pairs; {} more are held back, and {} have a misspelling that is "
        "right or a word that is unknown",
        printable(file.name), sample.mistakes.size(), given, held.size(), given - usable));

    const std::string costs = spelling::write_costs(spelling::fit_named_costs(
        {&sample, 1}, spelling::learn_edits(sample, spelling::stored_costs(sample.dictionary))));
    for (std::string_view rest = costs; !rest.empty();) print_line(take_line(rest));
    const std::vector<KnownMistake>& tested = held.empty() ? sample.mistakes : held;
    const std::ptrdiff_t before = count_right_first(speller, tested);
    speller.set_costs(costs, "costs");
    print_message(
        fmt::format("right word first, of the {} pairs {}: {} before, {} with these costs",
                    tested.size(), held.empty() ? "that were fitted" : "held back", before,
                    count_right_first(speller, tested)));
    return Exit::kYes;
  }

  std::string name_;
  std::string pairs_;
  std::string encoding_;
};

}  // namespace

std::unique_ptr<Command> make_fit_costs() { return std::make_unique<FitCostsCommand>(); }

}  // namespace minlex::cli
