// The subcommand that describes a dictionary.

#include <fmt/format.h>

#include <array>

#include "cli/framework/output.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

// Returns the members of a JSON object that describe records, each after a comma.
std::string record_columns_in_json(const DictionaryInfo& info) {
  const auto list_of = [](const std::vector<std::string>& titles) {
    std::string list;
    for (const std::string& title : titles) list += (list.empty() ? "" : ", ") + in_json(title);
    return list;
  };
  if (!info.records) return {};
  return fmt::format(R"(, "search_columns": [{}], "filter_columns": [{}])",
                     list_of(info.search_columns), list_of(info.filter_columns));
}

class InfoCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  struct Fact {
    std::string_view key;
    std::string value;
    bool is_string = false;
  };

  void declare_query(Arguments& arguments) override {
    arguments.describe("Print a dictionary's counts, size, format and checksum",
                       "Example: minlex info words.dawg --json");
    arguments.flag("--json", json_, "Print one JSON object");
  }

  Exit query(const Lexicon& lexicon) override {
    const DictionaryInfo& info = lexicon.info();
    std::vector<Fact> facts{
        {"words", json_ && info.words == kUncountable ? "null" : describe_word_count(info)},
        {"states", std::to_string(info.states)},
        {"transitions", std::to_string(info.transitions)},
        {"bytes", std::to_string(info.bytes)},
        {"layout", std::string(info.layout), true},
        {"format_version", std::to_string(info.format_version)},
        {"ids", info.has_ids ? "true" : "false"},
        {"normalization", info.is_nfc_text ? "nfc" : "none", true},
        {"finite", info.is_finite ? "true" : "false"},
        {"weights", info.has_weights ? "true" : "false"},
        {"spelling_rules", info.has_spelling_rules ? "true" : "false"},
        {"values", info.has_values ? "true" : "false"},
        {"checksum", fmt::format("{:016x}", info.checksum), true},
        {"fuzzy_index", info.has_fuzzy_index ? "true" : "false"},
        {"miss_filter", info.has_miss_filter ? "true" : "false"},
        {"analyses", info.has_analyses ? "true" : "false"},
    };
    if (info.records) facts.push_back({"records", std::to_string(*info.records)});
    for (const auto& [key, count] : source().more_facts())
      facts.push_back({key, std::to_string(count)});
    json_ ? print_json(info, facts) : print_lines(info, facts);
    return Exit::kYes;
  }

  static void print_lines(const DictionaryInfo& info, const std::vector<Fact>& facts) {
    for (const Fact& fact : facts) print_line(fact.key, fact.value);
    for (const std::string& title : info.search_columns)
      print_line("search_column", printable(title));
    for (const std::string& title : info.filter_columns)
      print_line("filter_column", printable(title));
    if (!info.language.empty()) print_line("language", printable(info.language));
    for (const auto& [key, value] : info.about)
      print_line("about", printable(fmt::format("{}={}", key, value)));
  }

  static void print_json(const DictionaryInfo& info, const std::vector<Fact>& facts) {
    std::string members;
    for (const Fact& fact : facts) {
      // None of these holds a user's text, so none needs escaping.
      members += fmt::format(R"({0}"{1}": {3}{2}{3})", members.empty() ? "" : ", ", fact.key,
                             fact.value, fact.is_string ? "\"" : "");
    }
    std::string about;
    for (const auto& [key, value] : info.about)
      about += fmt::format("{}{}: {}", about.empty() ? "" : ", ", in_json(key), in_json(value));
    print_line(fmt::format(R"({{{}, "language": {}, "about": {{{}}}}})",
                           members + record_columns_in_json(info),
                           info.language.empty() ? "null" : in_json(info.language), about));
  }

  bool knows_records() const override { return true; }

  bool json_ = false;
};

}  // namespace

void add_info(const QueryCommands& commands) { commands.add<InfoCommand>("info"); }

}  // namespace minlex::cli
