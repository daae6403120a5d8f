#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <span>
#include <string>
#include <vector>

// Each prints rows of a Markdown table. A `stem` names a Hunspell dictionary without .aff or .dic.
namespace minlex::bench {

using Words = std::vector<std::string>;

void compare_checking(const std::string& dawg, const std::string& stem,
                      const std::string& more_words);
void compare_suggesting(const std::string& dawg, const std::string& weighted_dawg,
                        const std::string& stem, const std::string& language,
                        const std::string& misspellings);
void compare_completing(const std::string& dawg);
// Times checking the words, and suggesting for some of the wrong ones.
void compare_speed(const std::string& dawg, const std::string& stem, const std::string& words_file);
// Prints the number of the forms' readings, and the least nanoseconds to get those of one form.
void time_analyzing(const std::string& dawg, const std::string& forms_file);
// Prints the changes that fit the default costs to the tuning halves. Each language has three
// files: its dictionary without weights, the same with them, and its misspellings.
void tune_costs(std::span<const std::string> files);

// The jobs take turns, so that noise hits them alike. Gives each one's median, in seconds.
inline std::vector<double> time_in_turn(int rounds,
                                        const std::vector<std::function<void()>>& jobs) {
  std::vector<std::vector<double>> times(jobs.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      const auto start = std::chrono::steady_clock::now();
      jobs[job]();
      times[job].push_back(
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& samples : times) {
    std::ranges::sort(samples);
    medians.push_back(samples[samples.size() / 2]);
  }
  return medians;
}

}  // namespace minlex::bench
