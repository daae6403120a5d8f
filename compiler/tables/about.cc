#include "compiler/tables/about.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <map>

#include "base/internal/utf8.h"
#include "runtime/internal/file_parts.h"

namespace minlex {
namespace {

constexpr std::size_t kMostAboutBytes = 64 << 10;

// Accepts the shape of a BCP 47 tag, and also underscores, as in the names of Hunspell's files.
bool is_language_tag(const std::string& tag) {
  const std::vector<std::string> parts = absl::StrSplit(tag, absl::ByAnyChar("-_"));
  return std::ranges::all_of(parts[0], absl::ascii_isalpha) &&
         std::ranges::all_of(parts, [](const std::string& part) {
           return !part.empty() && part.size() <= 8 &&
                  std::ranges::all_of(part, absl::ascii_isalnum);
         });
}

bool is_one_line_of_text(std::string_view text) {
  return is_well_formed_utf8(text) && std::ranges::none_of(to_characters(text), [](char32_t c) {
           return is_control(c) || is_unicode_line_end(c);
         });
}

}  // namespace

TextPairs about_entries(const CompileOptions& options, const std::string& source_language) {
  if (!options.language.empty() && !is_language_tag(options.language)) {
    throw Error(ErrorCode::kInvalidArgument,
                {quote(options.language) + " is not a language tag", "; give ",
                 RemedySetting::kLanguage, " one such as de or pt-BR"});
  }
  const auto refuse = [](const std::string& fault) {
    throw Error(ErrorCode::kInvalidArgument, {fault, "; correct ", RemedySetting::kAbout});
  };
  std::map<std::string, std::string> entries;
  std::size_t bytes = options.language.size();
  for (const auto& [key, value] : options.about) {
    if (key.empty() || key.find('=') != std::string::npos)
      refuse(quote(key) + " is not a key, such as licence");
    if (!is_one_line_of_text(key) || !is_one_line_of_text(value))
      refuse("the key " + quote(key) + " and its value are not one line of UTF-8");
    if (entries.try_emplace(key, value).first->second != value)
      refuse("the key " + quote(key) + " has two values");
    bytes += key.size() + value.size();
  }
  if (bytes > kMostAboutBytes) refuse("the keys and values are over the limit of 64 KiB");
  if (!options.language.empty()) entries.emplace("", options.language);
  if (is_language_tag(source_language)) entries.emplace("", source_language);
  return {entries.begin(), entries.end()};
}

TextPairs merged_about_entries(std::span<const Dictionary> sources) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Dictionary& source : sources) {
    for (const auto& [key, value] : container_of(source).text_pairs(format::kAboutSection)) {
      if (std::ranges::count(values[key], value) == 0) values[key].push_back(value);
    }
  }
  TextPairs entries;
  for (const auto& [key, all] : values)
    entries.emplace_back(key, key.empty() && all.size() > 1 ? "mul" : absl::StrJoin(all, "; "));
  return entries;
}

}  // namespace minlex
