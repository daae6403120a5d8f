// Times grep beside RE2 on the same words in memory, and prints a table row for each pattern.
// Usage: DICT ROUNDS PATTERN...

#include "minlex/grep.h"

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <vector>

namespace minlex::bench {
namespace {

using Matches = std::vector<std::string>;

Matches match_each_word(const std::vector<std::string_view>& words, const std::string& pattern) {
  const RE2 regex(pattern);
  Matches matches;
  for (const std::string_view word : words) {
    if (RE2::FullMatch({word.data(), word.size()}, regex)) matches.emplace_back(word);
  }
  return matches;
}

// One search through all the lines, which can be the faster way to scan. The outer .* are left
// out, so that RE2 can skip ahead to a literal.
Matches search_lines(std::string_view text, std::string_view pattern) {
  const bool is_open_before = pattern.starts_with(".*");
  const bool is_open_after = pattern.ends_with(".*");
  pattern = pattern.substr(is_open_before ? 2 : 0);
  pattern.remove_suffix(is_open_after ? 2 : 0);
  const RE2 regex(
      fmt::format("(?m){}(?:{}){}", is_open_before ? "" : "^", pattern, is_open_after ? "" : "$"));
  Matches matches;
  re2::StringPiece found;
  for (std::size_t at = 0;
       regex.Match({text.data(), text.size()}, at, text.size(), RE2::UNANCHORED, &found, 1);) {
    const std::size_t start = text.rfind('\n', found.data() - text.data()) + 1;
    at = text.find('\n', start) + 1;
    matches.emplace_back(text.substr(start, at - 1 - start));
  }
  return matches;
}

// The median, in milliseconds. `answer` is set to the first answer, which all others must equal.
double time_of(const std::function<Matches()>& search, int rounds, std::optional<Matches>& answer) {
  std::vector<double> times;
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    const Matches matches = search();
    times.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
            .count());
    if (!answer) answer = matches;
    if (matches != answer) throw std::runtime_error("the contenders disagree");
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

void compare(const Dictionary& dictionary, int rounds, std::span<char* const> patterns) {
  std::string text;
  for (const std::string_view word : dictionary.words()) text.append(word).push_back('\n');
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < text.size(); at += words.back().size() + 1) {
    words.emplace_back(&text[at], text.find('\n', at) - at);
  }
  for (const std::string pattern : patterns) {
    std::optional<Matches> answer;
    const auto ours = [&] {
      const WordRange range = grep(dictionary, pattern);
      return Matches(range.begin(), WordRange::end());
    };
    const double time = time_of(ours, rounds, answer);
    const double by_word = time_of([&] { return match_each_word(words, pattern); }, rounds, answer);
    const double by_line = time_of([&] { return search_lines(text, pattern); }, rounds, answer);
    fmt::print("| `{}` | {} | {:.2f} ms | {:.1f}x | {:.1f}x |\n", pattern,
               answer.value_or(Matches()).size(), time, by_word / time, by_line / time);
  }
}

}  // namespace
}  // namespace minlex::bench

// NOLINTNEXTLINE(bugprone-exception-escape): ending with its message is what is wanted.
int main(int argc, char** argv) {
  if (argc < 4) return 2;
  minlex::bench::compare(minlex::Dictionary::open(argv[1]), std::stoi(argv[2]),
                         {argv + 3, argv + argc});
}
