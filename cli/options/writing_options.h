#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/framework/command.h"
#include "minlex/compile.h"

// The options shared by the subcommands that write a dictionary.
namespace minlex::cli {

class WritingOptions {
 public:
  void declare_layout(Arguments& arguments, const std::string& note) {
    std::vector<std::string> names;
    names.reserve(kLayoutNames.size());
    for (const auto& [name, kind] : kLayoutNames) names.emplace_back(name);
    arguments.choice("--layout", layout_, names, "How to store the automaton (" + note + ")");
  }
  void declare_repeats(Arguments& arguments, const std::string& inputs) {
    arguments.choice("--repeats", repeats_, {"refuse", "first", "last"},
                     "What to do when the " + inputs + " give a word two values");
  }

  std::optional<LayoutKind> layout() const {
    if (layout_.empty()) return std::nullopt;
    return layout_named(layout_);
  }
  Repeats repeats() const {
    if (repeats_ == "first") return Repeats::kFirst;
    return repeats_ == "last" ? Repeats::kLast : Repeats::kRefuse;
  }

 private:
  std::string layout_;
  std::string repeats_;
};

inline void declare_indexes(Arguments& arguments, ExtraIndexes& indexes) {
  arguments.flag("--fuzzy-index", indexes.fuzzy_index,
                 "Make `fuzzy` faster, in a file 2 to 3 times as large");
  arguments.flag("--miss-filter", indexes.miss_filter,
                 "Reject absent words faster, for 12 more bits a word");
}

void declare_workspace(Arguments& arguments, auto& options) {
  arguments.size("--memory", options.memory,
                 "The most to use, such as 256M (default: half of what there is)");
  arguments.optional("--temp-dir", options.temporary_folder,
                     "For what does not fit (default: $TMPDIR or /var/tmp)");
}

}  // namespace minlex::cli
