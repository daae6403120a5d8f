// Run by spelling.py and hunspell.py, which compile the dictionaries and print the headings.

#include <fmt/format.h>

#include "bench/runtime/spelling/trials.h"

// NOLINTNEXTLINE(bugprone-exception-escape): ending with its message is what is wanted.
int main(int argc, char** argv) {
  using namespace minlex::bench;
  const Words given(argv + 1, argv + argc);
  const auto is = [&](std::string_view trial, std::size_t arguments) {
    return given.size() == arguments + 1 && given[0] == trial;
  };
  if (is("check", 3)) {
    compare_checking(given[1], given[2], given[3]);
  } else if (is("suggest", 5)) {
    compare_suggesting(given[1], given[2], given[3], given[4], given[5]);
  } else if (is("complete", 1)) {
    compare_completing(given[1]);
  } else if (is("speed", 3)) {
    compare_speed(given[1], given[2], given[3]);
  } else if (is("analyze", 2)) {
    time_analyzing(given[1], given[2]);
  } else if (!given.empty() && given[0] == "tune") {
    tune_costs(std::span(given).subspan(1));
  } else {
    fmt::print(stderr, "run this through `scripts/bench --spelling`\n");
    return 2;
  }
}
