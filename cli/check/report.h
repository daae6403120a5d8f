#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/matches.h"

// Prints what `check` finds.
namespace minlex::cli {

struct Fault {
  Misspelling found;
  std::uint64_t end_line = 0;  // These two are of the character after the word.
  std::uint64_t end_column = 0;
  std::vector<std::string> suggestions;
};

// Returns a sentence such as: Unknown word "teh". Did you mean "the"?
std::string describe(const Misspelling& found, const std::vector<std::string>& suggestions = {});

class Report {
 public:
  virtual ~Report() = default;

  virtual void add(const std::string& file, const Fault& fault) = 0;
  // Says that a file could not be checked, besides the message on standard error.
  virtual void add_failure(const std::string& /*message*/) {}
  virtual void finish() {}
};

inline constexpr auto kFormats =
    std::to_array<std::string_view>({"text", "gcc", "json", "sarif", "github"});

std::unique_ptr<Report> make_report(std::string_view format);
// Prints each misspelt word once, in byte order.
std::unique_ptr<Report> make_unique_words_report();

}  // namespace minlex::cli
