#include <fmt/format.h>

#include <future>
#include <map>

#include "bench/runtime/spelling/misspellings.h"
#include "runtime/spelling/internal/edit_costs.h"

namespace minlex::bench {
namespace {

using Costs = std::map<std::string_view, int>;

std::string as_file(const Costs& costs) {
  std::string text;
  for (const auto& [name, cost] : costs) text += fmt::format("{} {}\n", name, cost);
  return text;
}

// A point for the right word first, less for one further down, and a little off for the work.
double merit(Speller speller, const std::string& costs, const std::vector<KnownMistake>& mistakes) {
  constexpr double kStepsWorthAPoint = 1e6;
  speller.set_costs(costs, "costs");
  Budget work;
  double points = 0;
  for (const KnownMistake& mistake : mistakes) {
    const std::size_t rank = mistake.rank_in(speller.suggest(mistake.wrong, 5, &work));
    if (rank != SIZE_MAX) points += rank == 0 ? 1 : 0.6 - (0.05 * static_cast<double>(rank));
  }
  return 100 * (points - (static_cast<double>(work.spent()) / kStepsWorthAPoint)) /
         static_cast<double>(mistakes.size());
}

}  // namespace

// Changes one cost at a time, and keeps a change that gains more than a word or two.
void tune_costs(const std::string& dawg, const std::string& weighted_dawg,
                const std::string& misspellings) {
  constexpr double kLeastGain = 0.06;
  const Speller plain(Dictionary::open(dawg));
  const Speller weighted(Dictionary::open(weighted_dawg));
  const std::vector<KnownMistake> mistakes = read_mistakes(misspellings, Half::kTuning, plain);
  const auto merit_of = [&](const Costs& costs) {
    auto other =
        std::async(std::launch::async, [&] { return merit(plain, as_file(costs), mistakes); });
    const double with_weights = merit(weighted, as_file(costs), mistakes);
    return (0.6 * with_weights) + (0.4 * other.get());
  };
  Costs costs;
  const spelling::EditCosts usual;
  for (const spelling::NamedCost& named : spelling::named_costs())
    costs[named.name] = usual.*named.cost;
  double best = merit_of(costs);
  for (const int percent : {25, 12, 25, 6}) {
    for (auto& [name, cost] : costs) {
      for (const int sign : {-1, 1}) {
        const int before = cost;
        cost = std::max(0, cost + (sign * std::max(cost * percent / 100, 1 + (percent / 10))));
        const double now = merit_of(costs);
        if (now < best + kLeastGain) {
          cost = before;
          continue;
        }
        best = now;
        break;
      }
    }
    fmt::print(stderr, "merit {:.2f}\n", best);
  }
  fmt::print("{}", as_file(costs));
}

}  // namespace minlex::bench
