#include <fmt/format.h>

#include "bench/runtime/spelling/trials.h"
#include "minlex/fuzzy.h"
#include "runtime/internal/file_parts.h"

namespace minlex::bench {
namespace {

constexpr std::size_t kTop = 10;

// At its best: the weights are read in order, and only the top is sorted.
std::vector<Completion> enumerate_and_sort(const Dictionary& dictionary,
                                           const std::string& prefix) {
  std::vector<Completion> all;
  const Weights& weights = stored_weights(dictionary);
  std::uint64_t id = 0;
  for (const std::string_view word : dictionary.with_prefix(prefix)) {
    if (all.empty()) id = dictionary.id(word).value_or(0);
    all.push_back({std::string(word), weights.of(id++)});
  }
  const auto top = all.begin() + static_cast<std::ptrdiff_t>(std::min(kTop, all.size()));
  std::partial_sort(all.begin(), top, all.end(), [](const Completion& a, const Completion& b) {
    return a.weight != b.weight ? a.weight > b.weight : a.word < b.word;
  });
  all.erase(top, all.end());
  return all;
}

}  // namespace

void compare_completing(const std::string& dawg) {
  const Dictionary dictionary = Dictionary::open(dawg);
  using Answers = std::vector<std::vector<Completion>>;
  const auto for_each_letter = [](Answers& answers, const auto& top) {
    answers.clear();
    for (char letter = 'a'; letter <= 'z'; ++letter) answers.push_back(top(std::string(1, letter)));
  };
  Answers ours;
  Answers sorted;
  const std::vector<double> times =
      time_in_turn(9, {[&] {
                         for_each_letter(ours, [&](const std::string& prefix) {
                           return complete(dictionary, prefix, {kTop});
                         });
                       },
                       [&] {
                         for_each_letter(sorted, [&](const std::string& prefix) {
                           return enumerate_and_sort(dictionary, prefix);
                         });
                       }});
  if (ours != sorted) throw std::runtime_error("the completions differ");
  fmt::print("| {} | {:.1f} µs | {:.0f}x |\n", dictionary.size(), 1e6 * times[0] / 26,
             times[1] / times[0]);
}

}  // namespace minlex::bench
