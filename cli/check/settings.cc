#include "cli/check/settings.h"

#include <re2/re2.h>
#include <toml++/toml.h>

#include <algorithm>

#include "compiler/input/internal/lines.h"
#include "compiler/input/internal/text_file.h"

namespace minlex::cli {
namespace {

constexpr std::string_view kKeys =
    "dictionaries, word-lists, words, exclude, ignore-patterns, min-word-length, "
    "skip-words-with-digits, doubled-words, markup and file-types";

class SettingsReader {
 public:
  explicit SettingsReader(const std::string& path) : name_(path) {
    settings_.file = std::filesystem::absolute(path).lexically_normal();
  }

  Settings read() && {
    const TextFile file = read_text_file(name_, "", "save the settings as plain text");
    toml::table table;
    try {
      table = toml::parse(file.text);
    } catch (const toml::parse_error& error) {
      throw_at_line(name_, error.source().begin.line,
                    printable(error.description()) + "; correct the TOML");
    }
    for (const auto& [key, value] : table) {
      key_ = key.str();
      read_key(value);
    }
    if (settings_.word_lists.empty())
      settings_.word_lists = {settings_.folder() / "minlex-words.txt"};
    return std::move(settings_);
  }

 private:
  void read_key(const toml::node& value) {
    if (key_ == "dictionaries") {
      settings_.dictionaries = texts(value);
    } else if (key_ == "word-lists") {
      for (const std::string& path : texts(value))
        settings_.word_lists.push_back((settings_.folder() / path).lexically_normal());
      settings_.names_word_lists = !settings_.word_lists.empty();
    } else if (key_ == "words") {
      settings_.words = texts(value);
    } else if (key_ == "exclude") {
      for (const std::string& pattern : texts(value))
        settings_.excludes.push_back(path_pattern(pattern));
    } else if (key_ == "ignore-patterns") {
      for (const std::string& pattern : texts(value)) add_ignore_pattern(pattern, value);
    } else if (key_ == "min-word-length") {
      const std::int64_t length = value.value_exact<std::int64_t>().value_or(-1);
      if (length < 0) refuse_type(value, "a whole number, such as 3");
      settings_.min_word_length = static_cast<std::uint64_t>(length);
    } else if (key_ == "skip-words-with-digits") {
      settings_.skips_words_with_digits = flag(value);
    } else if (key_ == "doubled-words") {
      settings_.finds_doubled_words = flag(value);
    } else if (key_ == "markup") {
      settings_.markup = markup(value);
    } else if (key_ == "file-types") {
      read_file_types(value);
    } else {
      refuse(value, "there is no key " + quote(key_) + "; the keys are " + std::string(kKeys));
    }
  }

  static PathPattern path_pattern(std::string_view text) {
    return PathPattern(text.substr(text.starts_with("./") ? 1 : 0));
  }

  void add_ignore_pattern(const std::string& pattern, const toml::node& where) {
    const auto compiled = std::make_shared<const re2::RE2>("(?m)" + pattern, re2::RE2::Quiet);
    if (!compiled->ok())
      refuse(where, quote(pattern) + " is not a pattern: " + printable(compiled->error()) +
                        "; use RE2's syntax, in 'single quotes'");
    settings_.ignore_patterns.push_back(compiled);
  }

  void read_file_types(const toml::node& value) {
    if (!value.is_table()) refuse_type(value, R"(a table, with lines such as "*.txt" = "rst")");
    std::vector<std::pair<std::string_view, const toml::node*>> entries;
    for (const auto& [pattern, name] : *value.as_table())
      entries.emplace_back(pattern.str(), &name);
    std::ranges::sort(entries, [](const auto& a, const auto& b) {
      return a.second->source().begin < b.second->source().begin;
    });
    for (const auto& [pattern, name] : entries)
      settings_.file_types.emplace_back(path_pattern(pattern), markup(*name));
  }

  std::vector<std::string> texts(const toml::node& value) const {
    constexpr const char* kWanted = R"(a list of texts that are not empty, such as ["one", "two"])";
    if (!value.is_array()) refuse_type(value, kWanted);
    std::vector<std::string> all;
    for (const toml::node& item : *value.as_array()) {
      if (all.emplace_back(item.value_exact<std::string>().value_or("")).empty())
        refuse_type(item, kWanted);
    }
    return all;
  }

  bool flag(const toml::node& value) const {
    if (!value.is_boolean()) refuse_type(value, "true or false");
    return value.value_or(false);
  }

  Markup markup(const toml::node& value) const {
    if (!value.is_string())
      refuse_type(
          value,
          R"(the name of a markup, such as "markdown"; a key after [file-types] belongs to it)");
    try {
      return markup_named(value.value_or(std::string_view()));
    } catch (const Error& error) {
      refuse(value, error.what());
    }
  }

  [[noreturn]] void refuse_type(const toml::node& value, const std::string& wanted) const {
    refuse(value, key_ + " takes " + wanted);
  }
  [[noreturn]] void refuse(const toml::node& where, const std::string& fault) const {
    throw_at_line(name_, where.source().begin.line, fault);
  }

  std::string name_;
  std::string key_;
  Settings settings_;
};

}  // namespace

Settings read_settings(const std::string& path) { return SettingsReader(path).read(); }

}  // namespace minlex::cli
