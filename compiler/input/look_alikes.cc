#include "compiler/input/look_alikes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "compiler/input/lines.h"

namespace minlex {
namespace {

struct Line {
  std::string_view text;
  std::uint64_t number;
};
using Sample = std::vector<Line>;

Sample take_sample(std::string_view text, std::uint64_t number) {
  constexpr std::size_t kSampleLines = 200;
  Sample sample;
  for (; !text.empty() && sample.size() < kSampleLines; ++number) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty()) sample.push_back({line, number});
  }
  return sample;
}

// The first line that passes `test`, if nearly all do. A title and a header row may differ.
template <typename Test>
const Line* if_nearly_all(const Sample& sample, const Test& test) {
  const auto passes = [&](const Line& line) { return test(line.text); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(sample, passes));
  const std::size_t exceptions = sample.size() - count;
  const bool only_a_header = count >= 2 && exceptions == 1 && !passes(sample.front());
  if (count < 2 || (exceptions > sample.size() / 5 && !only_a_header)) return nullptr;
  return &*std::ranges::find_if(sample, passes);
}

bool is_count(std::string_view text) {
  return is_digits(text.substr(0, 1)) &&
         text.find_first_not_of("0123456789.,e-") == std::string_view::npos;
}

// "the 2315" or "2315 the". Unlike in "route 66, route 67", the words differ from line to line.
const Line* find_count_column(const Sample& sample) {
  std::set<std::string_view> words;
  const Line* line = if_nearly_all(sample, [&](std::string_view text) {
    const std::size_t first = text.find(' ');
    const std::size_t last = text.rfind(' ');
    if (first == std::string_view::npos) return false;
    if (is_count(text.substr(last + 1))) {
      words.insert(text.substr(0, last));
    } else if (is_count(text.substr(0, first))) {
      words.insert(text.substr(first + 1));
    } else {
      return false;
    }
    return true;
  });
  return 2 * words.size() > sample.size() ? line : nullptr;
}

const Line* find_columns(const Sample& sample) {
  for (const char separator : {',', ';', '|'}) {
    const Line* line = if_nearly_all(
        sample, [&](std::string_view text) { return text.find(separator) != std::string::npos; });
    if (line != nullptr) return line;
  }
  const Line* quoted = if_nearly_all(sample, [](std::string_view text) {
    return text.size() > 2 && text.front() == '"' && text.back() == '"';
  });
  return quoted != nullptr ? quoted : find_count_column(sample);
}

// A count, then stems of which a fair share carry flags.
bool is_hunspell_dic(std::string_view name, const Sample& sample) {
  const std::string_view first = sample.front().text;
  if (sample.size() < 2 || !is_digits(first.substr(0, first.find_first_of(" \t")))) return false;
  if (name.ends_with(".dic")) return true;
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
  return name.ends_with(".aff") ||
         (directives >= 4 && std::ranges::any_of(sample, [](const Line& line) {
            return line.text.starts_with("SFX ") || line.text.starts_with("PFX ");
          }));
}

}  // namespace

void refuse_look_alikes(std::string_view name, std::uint64_t first_line, std::string_view text) {
  const Sample sample = take_sample(text, first_line);
  if (sample.empty()) return;
  const auto refuse = [&](const Line& line, std::string_view what, std::string_view remedy) {
    throw_at_line(name, line.number,
                  fmt::format("this looks like {}, not one word a line; {}, or pass --as-words to "
                              "take each line as it is",
                              what, remedy));
  };
  if (is_hunspell_dic(name, sample)) {
    refuse(sample.front(), "a Hunspell .dic file (a count, then stems with affix flags)",
           "expand it into its word forms first");
  }
  if (is_hunspell_aff(name, sample)) {
    refuse(sample.front(), "a Hunspell .aff file", "compile a list of word forms instead");
  }
  if (const Line* line = find_columns(sample)) {
    refuse(*line, fmt::format("columns of a table ({})", quote(line->text)),
           "keep only the words, as `cut` does");
  }
}

}  // namespace minlex
