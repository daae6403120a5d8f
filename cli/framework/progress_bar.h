#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/internal/flag_terms.h"
#include "minlex/compile.h"

namespace minlex::cli {

// Shows progress on standard error if that is a terminal. The destructor clears the line.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  // Returns the function that draws the bar, or an empty one if there is no terminal to draw on.
  ProgressCallback callback();

  // Routes the progress, warnings and notes of a job's `options` to this bar. The notes are
  // appended to the line that finish() prints.
  void listen_to(auto& options) {
    options.on_progress = callback();
    options.vocabulary = flag_term;
    options.on_warning = [this](const std::string& message) { warn(message); };
    options.on_note = [this](const std::string& note) { notes_ += "; " + note; };
  }

  // Replaces the bar with one line about the dictionary that was written.
  void finish(const std::string& path, const DictionaryInfo& info, std::string_view changes = {});

 private:
  using Clock = std::chrono::steady_clock;

  void draw(std::string_view stage, std::uint64_t done, std::uint64_t total);
  void warn(const std::string& message);
  void clear() noexcept;

  Clock::time_point start_ = Clock::now();
  Clock::time_point last_drawn_;
  std::string notes_;
  std::string stage_;  // Empty while nothing is drawn.
};

}  // namespace minlex::cli
