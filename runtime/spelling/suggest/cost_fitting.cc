#include "runtime/spelling/internal/cost_fitting.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include "base/internal/utf8.h"
#include "runtime/spelling/suggest/suggest.h"

namespace minlex::spelling {
namespace {

// Returns the logarithm of the probability that the costs give the right words.
double likelihood_of(const Language& language, const EditCosts& costs,
                     std::span<const KnownMistake> mistakes) {
  // A candidate whose score is this much higher is e times less probable.
  constexpr double kTemperature = 12;
  // No mistake counts for more than this, as some have no spelling in common with their right word.
  constexpr double kLeastProbability = 0.02;
  constexpr std::size_t kCandidates = 10;
  const PersonalWords none;
  const ErrorModel model(language, costs);
  Budget unlimited;
  double sum = 0;
  for (const KnownMistake& mistake : mistakes) {
    const std::vector<Candidate> found =
        suggest(Checker(language, none), model, mistake.wrong, kCandidates, unlimited);
    double of_right = 0;
    double of_all = found.empty() ? 1 : 0;
    for (const Candidate& candidate : found) {
      const double odds = std::exp((found.front().score - candidate.score) / kTemperature);
      of_all += odds;
      of_right += std::ranges::count(mistake.right, candidate.word) != 0 ? odds : 0;
    }
    sum += std::log((of_right / of_all) + kLeastProbability);
  }
  return sum;
}

// The first four bound the search. Lists of mistakes have few of the kinds that the others are for.
bool is_fitted(int EditCosts::* cost) {
  return cost != &EditCosts::margin && cost != &EditCosts::reach &&
         cost != &EditCosts::reach_at_start && cost != &EditCosts::reach_per_letter &&
         cost != &EditCosts::letter_case && cost != &EditCosts::missing_mark &&
         cost != &EditCosts::rep && cost != &EditCosts::map && cost != &EditCosts::by_ear &&
         cost != &EditCosts::by_ear_letter;
}

// Adds the places where two words differ. After a difference, they are taken up again at the
// nearest letters that agree.
void add_differences(std::u32string_view typed, std::u32string_view meant,
                     std::map<Replacement, int>& counts) {
  constexpr std::size_t kMostLetters = 3;
  // Returns how many letters of each differ.
  const auto difference = [&]() -> std::pair<std::size_t, std::size_t> {
    for (std::size_t total = 1; total <= 2 * kMostLetters; ++total) {
      for (std::size_t from = total - std::min(total, kMostLetters);
           from <= std::min(total, kMostLetters); ++from) {
        if (from <= typed.size() && total - from <= meant.size() &&
            typed.substr(from, 2) == meant.substr(total - from, 2))
          return {from, total - from};
      }
    }
    return {0, 0};
  };
  while (typed != meant) {
    std::size_t from = 1;
    std::size_t to = 1;
    if (typed.substr(0, 1) != meant.substr(0, 1)) {
      std::tie(from, to) = difference();
      if (from + to == 0) return;
      ++counts[{to_utf8(typed.substr(0, from)), to_utf8(meant.substr(0, to))}];
    }
    typed.remove_prefix(from);
    meant.remove_prefix(to);
  }
}

}  // namespace

std::size_t KnownMistake::rank_in(const std::vector<std::string>& suggestions) const {
  const auto found = std::ranges::find_first_of(suggestions, right);
  return found == suggestions.end() ? SIZE_MAX
                                    : static_cast<std::size_t>(found - suggestions.begin());
}

EditCosts fit_named_costs(std::span<const MistakeSample> samples, EditCosts costs) {
  // Moving a cost by this much must make the mistakes e times as probable, and by twice as much e^4
  // times.
  constexpr double kUsualMove = 15;
  std::deque<Language> languages;
  for (const MistakeSample& sample : samples) languages.emplace_back(sample.dictionary);
  const EditCosts first = costs;
  const auto merit = [&] {
    double sum = 0;
    for (std::size_t index = 0; index < samples.size(); ++index)
      sum +=
          samples[index].weight * likelihood_of(languages[index], costs, samples[index].mistakes);
    for (const NamedCost& named : named_costs())
      sum -= std::pow((costs.*named.cost - first.*named.cost) / kUsualMove, 2);
    return sum;
  };
  double best = merit();
  const auto tries = [&](int& cost, int step) {
    const int before = std::exchange(cost, std::clamp(cost + step, 1, kMostCost));
    const double now = merit();
    if (now <= best) cost = before;
    best = std::max(best, now);
    return cost != before;
  };
  for (const int step : {12, 6, 3}) {
    for (const NamedCost& named : named_costs()) {
      if (!is_fitted(named.cost)) continue;
      int& cost = costs.*named.cost;
      // `rarity` is a factor, and the others are terms.
      const int size = named.cost == &EditCosts::rarity ? 1 : step;
      const int direction = tries(cost, -size) ? -size : size;
      while (tries(cost, direction)) continue;
    }
  }
  return costs;
}

EditCosts learn_edits(const MistakeSample& sample, EditCosts costs) {
  constexpr std::size_t kMostTried = 100;
  constexpr std::size_t kMostMistakesForAnEdit = 1000;
  constexpr double kLeastGain = 3;
  const Language language(sample.dictionary);
  std::map<Replacement, int> counts;
  for (const KnownMistake& mistake : sample.mistakes)
    add_differences(to_characters(language.casing.lower(mistake.wrong)),
                    to_characters(language.casing.lower(mistake.right.front())), counts);
  std::vector<std::pair<Replacement, int>> shared(counts.begin(), counts.end());
  // A file of costs could not hold an edit with its own marks.
  std::erase_if(shared, [](const auto& edit) {
    return edit.second < 2 || edit.first.from == "0" || edit.first.to == "0" ||
           (edit.first.from + edit.first.to).find_first_of("#^$_\t") != std::string::npos;
  });
  std::ranges::sort(shared, std::greater(),
                    [](const auto& edit) { return std::tie(edit.second, edit.first); });
  shared.resize(std::min(shared.size(), kMostTried));
  for (const auto& [change, count] : shared) {
    std::vector<KnownMistake> affected;
    for (const KnownMistake& mistake : sample.mistakes) {
      if (affected.size() < kMostMistakesForAnEdit &&
          language.casing.lower(mistake.wrong).find(change.from) != std::string::npos)
        affected.push_back(mistake);
    }
    double best = likelihood_of(language, costs, affected) + kLeastGain;
    EditCosts tried = costs;
    tried.edits.push_back({change});
    for (const int cost : {75, 55, 35, 20}) {
      tried.edits.back().cost = cost;
      if (const double now = likelihood_of(language, tried, affected); now > best) {
        best = now;
        costs = tried;
      }
    }
  }
  return costs;
}

}  // namespace minlex::spelling
