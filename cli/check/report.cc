#include "cli/check/report.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <boost/json.hpp>
#include <set>
#include <utility>

#include "cli/check/file_uri.h"
#include "cli/framework/output.h"
#include "minlex/unicode.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

namespace json = boost::json;

// JSON cannot hold bytes that are not UTF-8.
std::string as_text(const std::string& bytes) {
  return is_valid_utf8(bytes) ? bytes : printable(bytes);
}

const char* kind_of(const Fault& fault) {
  return fault.found.is_doubled ? "doubled-word" : "unknown-word";
}

json::array in_array(const std::vector<std::string>& texts) {
  json::array array;
  for (const std::string& text : texts) array.emplace_back(as_text(text));
  return array;
}

class TextReport final : public Report {
  void add(const std::string& file, const Fault& fault) override {
    if (file != file_) name_ = printable(file_ = file);
    std::string line =
        fmt::format("{}:{}:{}\t{}", name_, fault.found.line, fault.found.column, fault.found.word);
    if (fault.found.is_doubled) line += ' ' + fault.found.word;
    for (const std::string& suggestion : fault.suggestions) line += '\t' + printable(suggestion);
    print_line(line);
  }

  std::string file_;
  std::string name_;  // That, as it is printed.
};

class GccReport final : public Report {
  void add(const std::string& file, const Fault& fault) override {
    print_line(fmt::format("{}:{}:{}: error: {}", printable(file), fault.found.line,
                           fault.found.column, describe(fault.found, fault.suggestions)));
  }
};

class JsonReport final : public Report {
  void add(const std::string& file, const Fault& fault) override {
    print_line(json::serialize(json::object{{"file", as_text(file)},
                                            {"line", fault.found.line},
                                            {"column", fault.found.column},
                                            {"end_line", fault.end_line},
                                            {"end_column", fault.end_column},
                                            {"word", as_text(fault.found.word)},
                                            {"kind", kind_of(fault)},
                                            {"suggestions", in_array(fault.suggestions)}}));
  }
};

// The workflow commands of GitHub Actions.
class GithubReport final : public Report {
  void add(const std::string& file, const Fault& fault) override {
    const std::string name =
        absl::StrReplaceAll(escaped(as_text(file)), {{":", "%3A"}, {",", "%2C"}});
    print_line(
        fmt::format("::error file={},line={},col={},endLine={},endColumn={},title=minlex::{}", name,
                    fault.found.line, fault.found.column, fault.end_line, fault.end_column,
                    escaped(describe(fault.found, fault.suggestions))));
  }
  void add_failure(const std::string& message) override {
    print_line("::error title=minlex::" + escaped(message));
  }

  static std::string escaped(const std::string& text) {
    return absl::StrReplaceAll(text, {{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}});
  }
};

// SARIF 2.1.0. The results are printed as they come, one on each line.
class SarifReport final : public Report {
  void add(const std::string& file, const Fault& fault) override {
    print_line(std::exchange(has_started_, true) ? held_ + ',' : head());
    const json::object region{{"startLine", fault.found.line},
                              {"startColumn", fault.found.column},
                              {"endLine", fault.end_line},
                              {"endColumn", fault.end_column}};
    const json::object place{{"artifactLocation", json::object{{"uri", uri_of(file)}}},
                             {"region", region}};
    held_ = json::serialize(
        json::object{{"ruleId", kind_of(fault)},
                     {"level", "error"},
                     {"message", message_of(describe(fault.found, fault.suggestions))},
                     {"locations", json::array{json::object{{"physicalLocation", place}}}}});
  }

  void add_failure(const std::string& message) override {
    failures_.emplace_back(json::object{{"level", "error"}, {"message", message_of(message)}});
  }

  void finish() override {
    print_line(has_started_ ? held_ : head());
    const json::object invocation{{"executionSuccessful", failures_.empty()},
                                  {"toolExecutionNotifications", failures_}};
    print_line(R"(],"invocations":[)" + json::serialize(invocation) + "]}]}");
  }

  static std::string head() {
    return fmt::format(
        R"({{"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json","runs":[{{)"
        R"("tool":{{"driver":{{"name":"minlex","version":"{}","rules":[)"
        R"({{"id":"unknown-word","shortDescription":{{"text":"No dictionary has the word."}}}},)"
        R"({{"id":"doubled-word","shortDescription":{{"text":"The word repeats the one before it."}}}}]}}}},)"
        R"("columnKind":"unicodeCodePoints","results":[)",
        kVersion);
  }

  // In a message, braces mark arguments and brackets mark links.
  static json::object message_of(const std::string& text) {
    return {{"text",
             absl::StrReplaceAll(text, {{"{", "{{"}, {"}", "}}"}, {"[", "\\["}, {"]", "\\]"}})}};
  }

  bool has_started_ = false;
  std::string held_;  // The last result, until it is known whether a comma follows.
  json::array failures_;
};

class UniqueWordsReport final : public Report {
  void add(const std::string& /*file*/, const Fault& fault) override {
    std::string scratch;
    if (!fault.found.is_doubled) words_.emplace(to_nfc(fault.found.word, scratch));
  }
  void finish() override {
    for (const std::string& word : words_) print_line(word);
  }

  std::set<std::string> words_;
};

}  // namespace

std::string describe(const Misspelling& found, const std::vector<std::string>& suggestions) {
  std::string text =
      (found.is_doubled ? "Doubled word " : "Unknown word ") + quote(found.word) + '.';
  for (std::size_t index = 0; index < suggestions.size(); ++index) {
    if (index == 0)
      text += " Did you mean ";
    else
      text += index + 1 == suggestions.size() ? " or " : ", ";
    text += quote(suggestions[index]);
  }
  return suggestions.empty() ? text : text + '?';
}

std::unique_ptr<Report> make_report(std::string_view format) {
  if (format == "gcc") return std::make_unique<GccReport>();
  if (format == "json") return std::make_unique<JsonReport>();
  if (format == "sarif") return std::make_unique<SarifReport>();
  if (format == "github") return std::make_unique<GithubReport>();
  return std::make_unique<TextReport>();
}

std::unique_ptr<Report> make_unique_words_report() { return std::make_unique<UniqueWordsReport>(); }

}  // namespace minlex::cli
