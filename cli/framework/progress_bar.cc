#include "cli/framework/progress_bar.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "cli/framework/output.h"

namespace minlex::cli {
namespace {

constexpr const char* kClearLine = "\r\x1B[K";

}  // namespace

ProgressCallback ProgressBar::callback() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
  const char* terminal = std::getenv("TERM");
  if (::isatty(STDERR_FILENO) == 0) return {};
  if (terminal != nullptr && std::string_view(terminal) == "dumb") return {};
  return [this](std::string_view stage, std::uint64_t done, std::uint64_t total) {
    draw(stage, done, total);
  };
}

void ProgressBar::draw(std::string_view stage, std::uint64_t done, std::uint64_t total) {
  constexpr std::chrono::milliseconds kRedrawInterval{50};
  constexpr std::uint64_t kWidth = 30;
  const Clock::time_point now = Clock::now();
  if (stage == stage_ && now - last_drawn_ < kRedrawInterval) return;
  stage_ = stage;
  last_drawn_ = now;
  std::string line = fmt::format("{}{:<9}", kClearLine, stage);
  if (total != 0) {
    done = std::min(done, total);
    line += fmt::format("[{:<{}}] {:3}%", std::string(done * kWidth / total, '#'), kWidth,
                        done * 100 / total);
  } else if (done != 0) {
    line += fmt::format("{} MB", done / 1'000'000);
  }
  std::fputs(line.c_str(), stderr);
}

void ProgressBar::clear() noexcept {
  if (!stage_.empty()) std::fputs(kClearLine, stderr);
  stage_.clear();
}

void ProgressBar::warn(const std::string& message) {
  clear();
  print_message("minlex: warning: " + message);
}

void ProgressBar::finish(const std::string& path, const DictionaryInfo& info,
                         std::string_view changes) {
  clear();
  const std::chrono::duration<double> elapsed = Clock::now() - start_;
  const auto plural = [](std::uint64_t count) { return count == 1 ? "" : "s"; };
  const std::string rows =
      info.records ? fmt::format("{} record{}, ", *info.records, plural(*info.records)) : "";
  print_message(
      fmt::format("{}: {}{} word{}{}, {} state{}, {} transition{}, {} bytes, in {:.2f} s{}",
                  printable(path), rows, describe_word_count(info), plural(info.words), changes,
                  info.states, plural(info.states), info.transitions, plural(info.transitions),
                  info.bytes, elapsed.count(), notes_));
}

}  // namespace minlex::cli
