#pragma once

#include <string>
#include <vector>

#include "cli/framework/command.h"
#include "minlex/lexicon.h"

namespace minlex::cli {

// The options that name a user's own words and costs.
class PreferenceOptions {
 public:
  void declare_words(Arguments& arguments);
  void declare_costs(Arguments& arguments);

  std::vector<std::string>& lists() noexcept { return lists_; }
  // Entries that count as if a list held them.
  std::vector<std::string>& entries() noexcept { return entries_; }
  bool reads_standard_input() const;
  Preferences read() const;
  // Reads the files and applies them. Warns of each entry whose model is unknown.
  std::unique_ptr<Lexicon> apply_to(const Lexicon& lexicon) const;

 private:
  std::vector<std::string> lists_;
  std::vector<std::string> entries_;
  std::string costs_;
};

}  // namespace minlex::cli
