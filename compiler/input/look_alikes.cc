#include "compiler/input/look_alikes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <set>
#include <string>
#include <vector>

#include "compiler/input/internal/lines.h"

namespace minlex {
namespace {

struct Line {
  std::string_view text;
  std::uint64_t number;
};
using Sample = std::vector<Line>;

constexpr std::size_t kSampleLines = 200;
// Fewer lines than this prove little: two names may well both end in a number, or hold a comma and
// a space.
constexpr std::size_t kFewestTellingLines = 3;

Sample take_sample(std::string_view text, std::uint64_t number, std::string_view comments) {
  Sample sample;
  for (; !text.empty() && sample.size() < kSampleLines; ++number) {
    for (std::string_view rest = take_line(text); !rest.empty() && sample.size() < kSampleLines;) {
      const std::string_view line = trim(take_unicode_line(rest));
      if (!line.empty() && !is_comment(line, comments)) sample.push_back({line, number});
    }
  }
  return sample;
}

// Returns the first line that passes `test` if nearly all lines do, and otherwise null. The
// exceptions allow for a caption and a header row.
template <typename Test>
const Line* if_nearly_all(const Sample& sample, const Test& test) {
  const auto passes = [&](const Line& line) { return test(line.text); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(sample, passes));
  const std::size_t exceptions = sample.size() - count;
  const bool only_a_header = count >= 2 && exceptions == 1 && !passes(sample.front());
  if (count < 2 || (exceptions > sample.size() / 5 && !only_a_header)) return nullptr;
  return &*std::ranges::find_if(sample, passes);
}

// Accepts numbers such as 2315, 2,315, -3.21 and 1.5e-07.
bool is_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return is_digits(text.substr(0, 1)) && is_digits(text.substr(text.size() - 1)) &&
         text.find_first_not_of("0123456789.,e-") == std::string_view::npos;
}

// Looks for lines such as "the 2315", "the:2315" or "2315 the". The words must vary from line to
// line, so that a list of "route 66" and "route 67" passes as words.
const Line* find_number_column(const Sample& sample) {
  std::set<std::string_view> words;
  const Line* line = if_nearly_all(sample, [&](std::string_view text) {
    const std::size_t first = text.find(' ');
    const std::size_t last = text.find_last_of(" :");
    if (last == std::string_view::npos) return false;
    if (is_number(text.substr(last + 1)) && !is_digits(text.substr(0, last))) {
      words.insert(text.substr(0, last));
    } else if (first != std::string_view::npos && is_number(text.substr(0, first))) {
      words.insert(text.substr(first + 1));
    } else {
      return false;
    }
    return true;
  });
  return words.size() >= kFewestTellingLines && 2 * words.size() > sample.size() ? line : nullptr;
}

const Line* find_columns(const Sample& sample) {
  for (const char separator : {',', ';', '|'}) {
    const Line* line = if_nearly_all(sample, [&](std::string_view text) {
      const std::size_t place = text.find(separator);
      return place != std::string_view::npos &&
             (sample.size() >= kFewestTellingLines || text.substr(place + 1, 1) != " ");
    });
    if (line != nullptr) return line;
  }
  const Line* quoted = if_nearly_all(sample, [](std::string_view text) {
    return text.size() > 2 && text.front() == '"' && text.back() == '"';
  });
  return quoted != nullptr ? quoted : find_number_column(sample);
}

bool is_json(const Sample& sample) {
  const std::string_view first = sample.front().text;
  if (!first.starts_with('[') && !first.starts_with('{')) return false;
  std::string_view rest = trim(first.substr(1));
  if (rest.empty() && sample.size() > 1) rest = sample[1].text;
  return rest.starts_with('"') || (first.starts_with('[') && rest.starts_with('{'));
}

bool is_one_line_of_words(const Sample& sample) {
  const auto is_separator = [](char c) { return c == ',' || c == ';' || c == '|'; };
  return sample.size() == 1 && std::ranges::count_if(sample.front().text, is_separator) >= 3;
}

bool has_extension(std::string_view name, std::string_view extension) {
  std::string lower(name);
  std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
  if (lower.ends_with(".gz")) lower.resize(lower.size() - 3);
  return lower.ends_with(extension);
}

// A Hunspell .dic file has a count, and then stems of which a fair share carry flags. Microsoft
// Word's personal dictionaries are named .dic too and may start with a number, so the extension is
// evidence only if the count is about right.
bool is_hunspell_dic(std::string_view name, const Sample& sample) {
  const std::string_view first = sample.front().text;
  const std::string_view count = first.substr(0, first.find_first_of(" \t"));
  if (sample.size() < 2 || !is_digits(count) || count.starts_with('0')) return false;
  const bool is_whole = sample.size() < kSampleLines;
  const double stated = std::strtod(std::string(count).c_str(), nullptr);
  const auto stems = static_cast<double>(sample.size() - 1);
  const bool is_plausible = 4 * stated >= stems && (!is_whole || stated <= 100 + (2 * stems));
  if (is_plausible && has_extension(name, ".dic")) return true;
  const auto flagged = std::ranges::count_if(sample, [](const Line& line) {
    const std::size_t slash = line.text.find('/');
    return slash != std::string::npos && slash != 0 && !is_digits(line.text.substr(0, slash));
  });
  return is_digits(first) && 10 * static_cast<std::size_t>(flagged) >= sample.size();
}

bool is_hunspell_aff(std::string_view name, const Sample& sample) {
  const auto directives = std::ranges::count_if(sample, [](const Line& line) {
    const std::string_view start = line.text.substr(0, 4);
    return start == "SET " || start == "TRY " || start == "PFX " || start == "SFX ";
  });
  return has_extension(name, ".aff") ||
         (directives >= 4 && std::ranges::any_of(sample, [](const Line& line) {
            return line.text.starts_with("SFX ") || line.text.starts_with("PFX ");
          }));
}

}  // namespace

void refuse_look_alikes(std::string_view name, std::uint64_t first_line, std::string_view text,
                        std::string_view comments) {
  const Sample sample = take_sample(text, first_line, comments);
  if (sample.empty()) return;
  const auto refuse = [&](const Line& line, std::string_view what, const Remedy& remedy) {
    throw_at_line(name, line.number,
                  {fmt::format("this looks like {}, not one word a line", what), "; ", remedy,
                   ", or pass ", RemedySetting::kAsWords, " to take each line as it is"});
  };
  if (is_hunspell_dic(name, sample)) {
    refuse(sample.front(), "a Hunspell .dic file (a count, then stems with affix flags)",
           "put its .aff file beside it, under the same name, and compile it");
  }
  if (is_hunspell_aff(name, sample)) {
    refuse(sample.front(), "a Hunspell .aff file", "compile the .dic file beside it instead");
  }
  if (is_json(sample))
    refuse(sample.front(), "JSON",
           {"print its words, as `jq -r '.[]'` does, name the key of JSON Lines with ",
            RemedySetting::kWordColumn});
  if (is_one_line_of_words(sample)) {
    refuse(sample.front(), "a row of words", "split it, as `tr , '\\n'` does");
  }
  if (const Line* line = find_columns(sample)) {
    refuse(*line, fmt::format("columns of a table ({})", quote(line->text)),
           {"pass ", RemedySetting::kWeights, " for words and counts, ", RemedySetting::kValues,
            " for words and values, ", RemedySetting::kWordColumn, " for the words alone, or ",
            RemedySetting::kRecords, " for whole rows"});
  }
}

}  // namespace minlex
